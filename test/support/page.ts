import { readFileSync } from "node:fs";
import { onTestFinished } from "vitest";
import { launchBrowser } from "../../bench/browser.js";
import { sourceOf } from "../../src/formats/files.js";
import { importProfiles } from "../../src/upkeep/stored-profiles.js";
import { EXAMPLE } from "./files.js";
import { api, freshStore } from "./store.js";

export const PHONE = { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true };

/** The page on a fresh server, with the example network unless another is given. `trouble` gathers errors, and requests to other hosts. */
export async function open(context, variables = {}, network?, screen = {}) {
  const browser = await launchBrowser();
  if (!browser) {
    console.warn(`Skipped "${context.task.name}": no Chromium or Chrome is installed.`);
    context.skip();
  }
  onTestFinished(() => browser.close());
  const store = await freshStore(network ?? readFileSync(EXAMPLE.network));
  if (!network) await importProfiles(store, "speeds", sourceOf(EXAMPLE.speeds), () => undefined);
  const server = await api(store, variables);
  const trouble = [];
  const visit = async (address, options) => {
    const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en-GB", ...options });
    page.setDefaultTimeout(20_000);
    page.on("console", (message) => message.type() === "error" && trouble.push(message.text()));
    page.on("pageerror", (error) => trouble.push(error.message));
    page.on(
      "request",
      (request) =>
        request
          .url()
          .replace(/^blob:/, "")
          .startsWith(server.url) || trouble.push(request.url()),
    );
    await page.goto(address);
    return page;
  };
  const page = await visit(server.url, screen);
  return {
    page,
    server,
    trouble,
    visit,
    button: (name) => page.getByRole("complementary").getByRole("button", { name, exact: true }),
    tab: (name) => page.getByRole("navigation").getByText(name).click(),
  };
}

/** With the mouse, to a point of the target given as shares of its width and height. */
export async function drag(page, from, to, [across, down] = [0.5, 0.5]) {
  await from.hover();
  await page.mouse.down();
  const { x, y, width, height } = await to.boundingBox();
  await page.mouse.move(x + across * width, y + down * height, { steps: 5 });
  await page.mouse.up();
}

/** How many pixels a page is wider than its screen. */
export const overflowOf = (page) =>
  page.evaluate((width) => document.documentElement.scrollWidth - width, page.viewportSize().width);

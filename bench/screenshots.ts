import type { Page } from "playwright-core";
import { packagePath } from "../src/package-path.js";
import { launchBrowser } from "./browser.js";
import { timed } from "./parts.js";
import { markdownTable, quantile } from "./table.js";

const SCREENS: Record<string, { width: number; height: number }> = {
  laptop: { width: 1440, height: 900 },
  tablet: { width: 820, height: 1180 },
};

async function settled(page: Page): Promise<void> {
  await page.locator(".depot").first().waitFor();
  await page.locator(".leaflet-tile-loaded").first().waitFor();
  await page.getByText("Loading roads").waitFor({ state: "hidden" });
}

/** The milliseconds between frames while the map is dragged. */
async function framesWhileDragging(page: Page): Promise<number[]> {
  await page.evaluate(
    "window.frameTimes = []; (function note(time) { if (time) frameTimes.push(time); requestAnimationFrame(note); })()",
  );
  await page.mouse.move(500, 100);
  await page.mouse.down();
  await page.mouse.move(800, 400, { steps: 90 });
  const times = await page.evaluate<number[]>("frameTimes");
  await page.mouse.up();
  return times.slice(1).map((time, before) => time - times[before]);
}

/** Opens plans by their addresses, and writes pictures of them to bench/results. */
export async function photograph(url: string, plans: Record<string, string>): Promise<void> {
  const browser = await launchBrowser();
  if (!browser) return console.log("No Chromium is installed, so the page was not measured.");
  const rows: string[][] = [];
  for (const [name, id] of Object.entries(plans)) {
    for (const [screen, viewport] of Object.entries(SCREENS)) {
      const page = await browser.newPage({ viewport });
      const [, seconds] = await timed(() => page.goto(`${url}/#/plans/${id}`).then(() => settled(page)));
      await page.waitForTimeout(400);
      await page.screenshot({ path: packagePath("bench", "results", `${name}-${screen}.png`) });
      const frames = await framesWhileDragging(page);
      rows.push([
        name,
        screen,
        `${seconds.toFixed(1)} s`,
        ...[0.5, 0.95].map((share) => `${quantile(frames, share).toFixed(0)} ms`),
      ]);
      await page.getByLabel("Timeline").getByRole("button", { name: "truck-2", exact: true }).click();
      await page.waitForTimeout(1500);
      await page.screenshot({ path: packagePath("bench", "results", `${name}-${screen}-route.png`) });
      await page.close();
    }
  }
  await browser.close();
  console.log(
    markdownTable([["plan", "screen", "roads and routes drawn", "median frame in a drag", "95th percentile"], ...rows]),
  );
}

import { mkdirSync } from "node:fs";
import { join } from "node:path";
import type { Browser, BrowserContextOptions, Page } from "playwright-core";
import { packagePath } from "../../src/package-path.js";
import { launchBrowser } from "../browser.js";
import { inWorkshop } from "../parts.js";
import { serve, succeed } from "../processes.js";
import { markdownTable } from "../table.js";
import { kampenDay } from "./kampen-day.js";

const PHONE: BrowserContextOptions = { viewport: { width: 390, height: 844 }, isMobile: true, hasTouch: true };
const SCREENS: Record<string, BrowserContextOptions> = {
  laptop: { viewport: { width: 1440, height: 900 }, locale: "en-GB" },
  tablet: { viewport: { width: 820, height: 1180 }, locale: "nl-NL" },
  phone: { ...PHONE, locale: "nl-NL" },
};
const FOLDER: string = packagePath("bench", "results");

/** Goes through a day in Kampen on each kind of screen, and writes pictures and the printed sheets to bench/results. */
export function pictures(data: string): Promise<void> {
  return inWorkshop(async ({ environment }) => {
    const browser = await launchBrowser();
    if (!browser) return console.log("No Chromium is installed.");
    const file = join(data, "roads", "osm", "kampen.osm.pbf");
    await succeed(["network", "import", file], environment);
    await succeed(["speeds", "simulate"], environment);
    const server = await serve(environment);
    mkdirSync(FOLDER, { recursive: true });
    try {
      const day = kampenDay(file, 48);
      const rows: string[][] = [];
      for (const screen of Object.keys(SCREENS)) rows.push(...(await walk(browser, server.url, screen, day)));
      console.log(markdownTable([["picture", "pixels too wide"], ...rows]));
    } finally {
      await Promise.all([browser.close(), server.stop()]);
    }
  });
}

async function walk(
  browser: Browser,
  url: string,
  screen: string,
  day: ReturnType<typeof kampenDay>,
): Promise<string[][]> {
  const page = await browser.newPage(SCREENS[screen]);
  const rows: string[][] = [];
  const shoot = async (name: string, shown: Page = page): Promise<void> => {
    await shown.waitForTimeout(1500);
    await shown.screenshot({ path: join(FOLDER, `${screen}-${name}.png`), fullPage: shown === page });
    const tooWide = await shown.evaluate<number>(
      "document.documentElement.scrollWidth - visualViewport.width * visualViewport.scale",
    );
    rows.push([`${screen}-${name}`, String(Math.round(tooWide))]);
  };
  const press = (name: RegExp): Promise<void> =>
    page.getByRole("complementary").getByRole("button", { name }).first().click();
  const fill = (label: RegExp, text: string): Promise<void> =>
    page.getByLabel(label).locator("visible=true").first().fill(text);
  await page.goto(url);
  await page
    .locator('input[type="file"]')
    .setInputFiles({ name: "orders-dinsdag.xlsx", mimeType: "", buffer: day.workbook });
  await page.getByLabel(/(Meaning of|Betekenis van) Dolly/).selectOption("delivery");
  await fill(/^(Date|Datum)$/, new Date(Date.now() + 7 * 86_400_000).toISOString().slice(0, 10));
  await fill(/^(Time limit|Rekentijd)/, "3");
  await fill(/^(Depot's address|Adres van het depot)/, day.depot);
  await fill(/^(Names or plates|Namen of)/, "Wagen 1, Wagen 2, Wagen 3, Wagen 4, Wagen 5");
  await fill(/^(Shift from|Dienst van)/, "7:30");
  await fill(/^Capaci.*kg/, "3000");
  await fill(/^Capaci.*\((?!kg)/, "22");
  await page.evaluate('document.querySelector("aside").scrollTo(0, 0)');
  await shoot("orders");
  await fill(/^Tijdvenster, (row|rij) 4$/, "10:00-12:00");
  await press(/^(Plan|Plannen)$/);
  await page.locator(".depot").waitFor();
  await shoot("plan");
  await press(/^Wagen 1/);
  await press(/^2\. /);
  await page.getByLabel(/^(Move to|Verplaats naar)/).selectOption("Wagen 2");
  await page.getByRole("heading", { name: "Wagen 2" }).waitFor();
  await press(/^(Best places|Beste plekken)/);
  await page.locator(".card .choice").first().waitFor();
  await shoot("route");
  await press(/^(Undo|Herstel)/);
  await press(/(All routes|Alle routes)/);
  await press(/^(Make pages|Maak pagina)/);
  const driver = await browser.newPage({ ...PHONE, locale: SCREENS[screen].locale });
  await driver.goto((await page.getByRole("link", { name: /Wagen 1$/ }).getAttribute("href")) as string);
  await driver
    .getByRole("button", { name: /Done|Klaar/ })
    .first()
    .click();
  await shoot("driver", driver);
  await page.locator(".timeline .done").waitFor();
  await press(/^(New order|Nieuwe order)/);
  await fill(/^(Address|Adres)$/, day.spare);
  await page.locator(".stop, .depot").first().dblclick({ force: true });
  await shoot("new-order");
  const [, id] = page.url().split("#/plans/");
  await driver.setContent(
    await (
      await fetch(`${url}/v1/plans/${id}/export?format=html&language=${SCREENS[screen].locale?.slice(0, 2)}`)
    ).text(),
  );
  await driver.pdf({ path: join(FOLDER, `${screen}-sheets.pdf`), format: "A4" });
  await page.getByRole("navigation").getByRole("button").nth(1).click();
  await shoot("earlier");
  return rows;
}

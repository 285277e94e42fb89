import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { file } from "../support/files.js";
import { drawMap, osmXml, placeAt, shortCut } from "../support/osm.js";
import { open } from "../support/page.js";
import { FORMS } from "../support/spreadsheets.js";

const NAME = "Café <b>één</b>";
const ORDERS = [
  ["Nummer", "Soort", "Naam", "X", "Y", "Levering", "Van", "Tot", "Lostijd"],
  ["0", "depot", "Haven", 92260, 433887, 0, "06:00", "20:00", 30],
  ["1", "order", NAME, 108274, 447257, 2.5, "08:00", "12:00", 15],
  ["2", "order", "Leiden", 92133, 462329, 4, "13:00", "17:00", 15],
  ["3", "order", "Te zwaar", 94317, 452840, 99, "08:00", "17:00", 15],
];

test("a planner uploads a Dutch spreadsheet, plans, selects a route and downloads its sheet", async (context) => {
  const { page, trouble, button, tab } = await open(context);
  await page.locator('input[type="file"]').setInputFiles(file("ritten.csv", FORMS["Windows-1252"](ORDERS)));
  await page.getByLabel("Capacity").fill("10");
  await button("Plan").click();
  await page.getByText("the delivery is 99, the capacity is 10").waitFor();
  await button("Compare with a plan that ignores traffic").click();
  await page.getByText("Late orders").waitFor();
  await page.getByLabel("Timeline").getByRole("button", { name: "truck-1" }).press("Enter");
  await button(`1. ${NAME}`).click();
  await page.locator(".truck").waitFor();
  const [download] = await Promise.all([page.waitForEvent("download"), button("CSV").click()]);
  expect(download.suggestedFilename()).toMatch(/^truck-1-[\d-]+\.csv$/);
  expect(readFileSync(await download.path(), "utf8")).toContain(`truck-1,1,order,1,${NAME},08:00-12:00`);

  await page.reload();
  await button("truck-1").waitFor();
  await tab("Earlier");
  await page.getByRole("cell", { name: "done" }).first().waitFor();
  await tab("Network");
  await page.getByText("1, in use").waitFor();
  expect(trouble).toEqual([]);
});

test("a planner gives a shipment, lunch and an open end, and sees them in the route", async (context) => {
  const { page, trouble, button } = await open(context);
  const rows = [
    ...ORDERS.slice(0, 4),
    ["4", "laden", "Gouda", 108274, 447257, 1, "", "", 10],
    ["4", "lossen", "Zoetermeer", 94317, 452840, 1, "", "", 10],
  ];
  await page.locator('input[type="file"]').setInputFiles(file("ritten.csv", FORMS["Windows-1252"](rows)));
  await page.getByText("More rules").click();
  await page.getByLabel("Lunch (min)").fill("30");
  await page.getByLabel("Lunch starts from").fill("12:30");
  await page.getByLabel("and by").fill("12:45");
  await page.getByLabel("End at the last stop").check();
  await button("Plan").click();
  await button("truck-1").click();
  const panel = page.getByRole("complementary");
  await panel.getByText(/break.* 12:/).waitFor();
  expect(await panel.innerText()).toMatch(/Haven(?!.*Haven).*pickup.*delivery/is);
  expect(trouble).toEqual([]);
});

test("a planner stops a search, finds a path and closes a road", async (context) => {
  const { page, trouble, button, tab } = await open(context);
  await button("Use the example day").click();
  await page.getByLabel("Time limit").fill("3600");
  await button("Plan").click();
  await page.getByText("35 orders on").waitFor();
  await button("Stop and keep the best").click();
  await page.getByText("Stopped early").waitFor();

  const { x, y } = await page.locator(".depot").boundingBox();
  await tab("Path");
  for (const at of [6, 13]) await page.mouse.click(x + at, y + at);
  await page.getByText(/for \d+\.\d km/).waitFor();
  await page.getByRole("img", { name: "Minutes, by departure" }).waitFor();
  for (const end of ["From", "To"])
    expect(await page.getByLabel(end, { exact: true }).inputValue()).toMatch(/^\d+,\d+$/);
  await page.getByLabel("From", { exact: true }).fill("junction:Den Haag");
  await page.getByLabel("To", { exact: true }).fill("junction:Utrecht");
  await page.getByLabel("Time of day").click();
  await page.getByText(/for 69\.\d km/).waitFor();
  await page.getByRole("img", { name: "Minutes, by departure" }).waitFor();

  await tab("Road");
  await page.getByLabel("give its id").fill("s1");
  await page.keyboard.press("Enter");
  await page.getByRole("img", { name: "km/h" }).waitFor();
  await button("Close this road").click();
  await button("Reopen").click();
  expect(trouble).toEqual([]);
});

test("the map stays where the planner put it, whichever panel opens", async (context) => {
  const { page, trouble, button, tab } = await open(context);
  await page.locator('input[type="file"]').setInputFiles(file("ritten.csv", FORMS["Windows-1252"](ORDERS)));
  await page.getByLabel("Capacity").fill("10");
  await button("Plan").click();
  await button("truck-1").click();
  await button(`1. ${NAME}`).waitFor();
  const map = page.getByRole("application");
  const depot = async () => {
    // The page's effects run after the next paint.
    for (let frame = 0; frame < 3; frame++) await page.evaluate(() => new Promise(requestAnimationFrame));
    return page.locator(".depot").boundingBox();
  };
  const fitted = await depot();
  const panned = { ...fitted, x: fitted.x + 80 };
  await map.press("ArrowLeft");
  await expect.poll(depot, { timeout: 20_000 }).toEqual(panned);

  for (const name of ["Earlier", "Road", "Network", "Path"]) {
    await tab(name);
    if (name === "Path") await page.locator(".depot").waitFor({ state: "detached" });
    else expect(await depot(), `in ${name}`).toEqual(panned);
    await tab("Plan");
    expect(await depot(), `after ${name}`).toEqual(panned);
  }

  await tab("Road");
  await map.click({ position: { x: 5, y: 100 } });
  expect(await depot(), "after a click beside the roads").toEqual(panned);
  expect(trouble).toEqual([]);
});

test("the routes leave the map as the path panel opens, so that none takes a click meant for a path", async (context) => {
  const { page, button } = await open(context);
  await page.locator('input[type="file"]').setInputFiles(file("ritten.csv", FORMS["Windows-1252"](ORDERS)));
  await button("Plan").click();
  await page.locator(".depot").waitFor();
  const pathTab = page.getByRole("navigation").getByText("Path");
  const depotsLeft = await pathTab.evaluate(
    (tab) =>
      new Promise((resolve) => {
        const countDepots = () => resolve(document.querySelectorAll(".depot").length);
        new MutationObserver(countDepots).observe(tab, { attributes: true });
        tab.click();
      }),
  );
  expect(depotsLeft).toBe(0);
});

test("a panel that is chosen the moment the page appears stays open", async (context) => {
  const { page } = await open(context);
  await page.addInitScript(() => {
    const observer = new MutationObserver(() => {
      const tab = document.querySelector("nav button:last-child");
      if (!tab) return;
      observer.disconnect();
      tab.click();
    });
    observer.observe(document, { childList: true, subtree: true });
  });
  await page.reload();
  await page.locator(".leaflet-tile-loaded").first().waitFor();
  expect(await page.getByRole("complementary").getAttribute("aria-label")).toBe("Network");
});

test("abroad, a planner gives the lorry's size, limits a road, and reads the network's own clock", async (context) => {
  const origin = { lon: -54.6, lat: -20.45 };
  const { page, trouble, button, tab } = await open(context, {}, osmXml(drawMap(shortCut(), origin)));
  const [south, north] = [0, 200].map((meters) => Object.values(placeAt(0, meters, origin)));
  await tab("Network");
  await page.getByText("America/Campo_Grande").first().waitFor();

  await tab("Road");
  await page.getByLabel("give its id").fill("10");
  await page.keyboard.press("Enter");
  await page.getByLabel("Such as: no lorry").fill("no weight>7,5t");
  await button("Save the rules").click();
  await expect
    .poll(() => page.getByLabel("Such as: no lorry").inputValue(), { timeout: 20_000 })
    .toBe("no weight>7.5t");

  await tab("Path");
  await page.getByLabel("From", { exact: true }).fill(south.join());
  await page.getByLabel("To", { exact: true }).fill(north.join());
  await page.getByLabel("Time of day").click();
  await page.getByText("for 0.2 km").waitFor();

  await tab("Plan");
  const rows = [
    ["type", "lon", "lat", "window_start", "window_end"],
    ["depot", ...south, "", ""],
    ["order", ...north, "09:00", "09:00"],
  ];
  await page.locator('input[type="file"]').setInputFiles(file("day.csv", rows.join("\n")));
  await page.getByText("More rules").click();
  await page.getByLabel("Weight (kg)").fill("18000");
  await button("Plan").click();
  await button("truck-1").click();
  await page.getByRole("complementary").getByText("09:00").first().waitFor();
  expect(await page.getByRole("complementary").innerText()).toContain("3.2 km");
  expect(trouble).toEqual([]);
});

test("the page asks for a key, and lists the bad rows of a file", async (context) => {
  const { page } = await open(context, { SPITS_API_KEYS: "sesame" });
  await page.getByRole("textbox", { name: "API key" }).fill("sesame");
  await page.keyboard.press("Enter");
  await page
    .locator('input[type="file"]')
    .setInputFiles(file("ritten.csv", "soort;x;y\ndepot;hier;433887\norder;92260;daar"));
  await page.getByText("2 bad rows").waitFor();
  expect(await page.getByRole("listitem").allTextContents()).toEqual([
    'row 2, x "hier" is not a number',
    'row 3, y "daar" is not a number',
  ]);
});

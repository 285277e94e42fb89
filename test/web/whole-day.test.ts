import { readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { csvOf, HOUSES } from "../support/addresses.js";
import { drag, open, overflowOf, PHONE } from "../support/page.js";

const WORKBOOK = "test/fixtures/workbooks/addresses-openpyxl.xlsx";
/** It is ahead of the clock, so that a driver's report counts as on time. */
const DATE = "2099-03-03";
const SOON = { timeout: 20_000 };

test("a planner's whole day in Dutch, from the office's workbook to a replan", async (context) => {
  const { page, server, trouble, visit, button, tab } = await open(context, {}, undefined, { locale: "nl-NL" });
  await server.post("/v1/addresses/imports?name=bag.csv", csvOf(HOUSES));
  const [panel, list] = [page.getByRole("complementary"), page.getByRole("region", { name: "Orderlijst" })];
  const field = (name) => panel.getByLabel(name, { exact: true }).locator("visible=true");
  const upload = () => page.locator('input[type="file"]').setInputFiles(WORKBOOK);
  const shown = async () => (await server.get(`/v1/plans/${page.url().split("/").at(-1)}`)).body;
  const stops = () => panel.locator(".visit button").allTextContents();

  // A column is corrected, an address is put on the map, and a fleet is saved.
  await upload();
  await expect.poll(() => list.getByLabel("Betekenis van Dolly's").inputValue(), SOON).toBe("ignore");
  await list.getByLabel("Betekenis van Dolly's").selectOption({ label: "Levering" });
  await list.getByRole("button", { name: "zet op kaart" }).last().click();
  await page.getByRole("application").click();
  await expect.poll(() => list.getByRole("button", { name: "zet op kaart" }).count(), SOON).toBe(1);
  await field("Adres van het depot").fill("Zoetermeer");
  await field("Namen of kentekens").fill("Anna, Bram");
  await field("Dienst van").fill("7");
  await field("Capaciteit (kg)").fill("2000");
  await panel.getByLabel(/Capaciteit \(Dolly/i).fill("8");
  await field("Bewaar als").fill("Doordeweeks");
  await button("Bewaar het wagenpark").click();
  await button("Bewaard").waitFor();

  // All three are remembered. Two rows are corrected in place.
  await page.reload();
  await button("Bewaard").waitFor();
  await upload();
  await panel.getByText("1 foute rij").waitFor();
  expect(await list.getByLabel("Betekenis van Dolly's").inputValue()).toBe("delivery");
  await list.getByRole("button", { name: /Kerkstraat 12.*Leiden/ }).click();
  await list.getByLabel("Gewicht (kg), rij 3").fill("300");
  await page.keyboard.press("Enter");
  await panel.getByText("5 orders").waitFor();
  await field("Datum").fill(DATE);
  await field("Rekentijd (s)").fill("1");
  await button("Plannen").click();
  await button("Anna").click();
  const planned = [
    "depot",
    "1. Bakkerij Aar",
    "2. Slagerij Bes",
    "3. Café <b>één</b>",
    "4. Boekhandel Den",
    "5. Kiosk Els",
    "depot",
  ];
  await expect.poll(stops, SOON).toEqual(planned);
  await panel.getByText("1.550 van 2.000").waitFor();
  const depot = await page.locator(".depot").boundingBox();

  // The first stop is dragged behind the second, turns late, and is put back.
  await drag(
    page,
    panel.locator(".visit .grip").first(),
    panel.locator(".visit", { hasText: "Slagerij Bes" }),
    [0.5, 0.8],
  );
  await panel
    .locator(".stops .breaks", { hasText: "2. Bakkerij Aar" })
    .getByText(/min te laat/)
    .waitFor();
  await page.locator(".timeline .breaks").waitFor();
  expect((await shown()).plan.violations).toMatchObject([{ code: "late", stop: "1" }]);
  await button("Herstel").click();
  await expect.poll(stops, SOON).toEqual(planned);
  expect(await page.locator(".breaks").count()).toBe(0);

  // The route is locked, so a new order goes to the other vehicle and stays there.
  await button("Zet de route vast").click();
  await button("Maak de route los").waitFor();
  await button("← Alle routes").click();
  await button("Nieuwe order").click();
  await field("Klant").fill("Drogist Fen");
  await field("Adres").fill("curacaostr 8 leiden");
  await panel.getByText("Curaçaostraat 8, 2315 XX Leiden (huis)").waitFor();
  await field("Lossen (kg)").fill("80");
  await field("Venster van").fill("14");
  await button("Zet op de beste plek").click();
  await panel.getByRole("heading", { name: "Bram" }).waitFor();
  await button("← Alle routes").click();
  await button("Verbeter de rest").click();
  await expect.poll(shown, SOON).toMatchObject({ kind: "improvement", plan: { summary: { vehicles: 2 } } });

  // A driver says on a phone that the first stop is done.
  await button("Maak pagina's voor hun telefoon").click();
  const address = await panel.getByRole("link", { name: "Pagina van Anna" }).getAttribute("href");
  const phone = await visit(address, { ...PHONE, locale: "nl-NL" });
  const first = phone.getByRole("listitem").filter({ hasText: "Bakkerij Aar" });
  expect(await first.innerText()).toMatch(/Kerkstr. 12-a, GOUDA.*08:00-09:00.*Lossen: 600 kg, 2 .*Achterom/s);
  expect(await first.getByRole("link", { name: "Navigeer" }).getAttribute("href")).toMatch(/^geo:52\.01\d+,4\.70\d+/);
  await first.getByRole("button", { name: "Klaar" }).tap();
  await phone.getByText("1 van 5 klaar").waitFor();
  expect(await overflowOf(phone)).toBe(0);
  await page.getByTitle(/^Bakkerij Aar: klaar om/).waitFor();

  // The replan starts from that report.
  await field("Het is nu").fill("9.45");
  await button("Herplan vanaf nu").click();
  await expect.poll(shown, SOON).toMatchObject({ kind: "replan", status: "done" });
  const [{ at }] = (await server.get(`/v1/plans/${(await shown()).id}/dispatch`)).body.reports;
  expect((await shown()).plan.routes.find(({ vehicle }) => vehicle === "Anna").stops[1]).toMatchObject({
    id: "1",
    departure: at,
  });
  await button("Stuur ze deze").click();
  await button("Stuur ze deze").waitFor({ state: "hidden" });
  expect(await page.locator(".depot").boundingBox(), "the map has not moved").toMatchObject({ x: depot.x });

  const [download] = await Promise.all([page.waitForEvent("download"), button("Ritlijsten").click()]);
  expect(readFileSync(await download.path(), "utf8")).toMatch(/Anna, dinsdag 3 maart 2099.*Spui 70, Den Haag/s);
  await tab("Eerder");
  await panel.getByRole("row", { name: /3 mrt 2099, addresses-openpyxl.xlsx herpland/ }).waitFor();
  expect(trouble).toEqual([]);
}, 180_000);

/** The example's order list and fleet, planned on the server and opened on the page. */
async function openExample(context, screen?) {
  const opened = await open(context, {}, undefined, screen);
  const { page, server } = opened;
  await server.call("PUT", "/v1/fleets/example", readFileSync("examples/fleet.json"));
  const query = `fleet=example&date=${DATE}&timeLimitSeconds=1&wait=60`;
  const { body: record } = await server.post(`/v1/plans?${query}`, readFileSync("examples/order-list.csv"));
  await page.goto(`${server.url}/#/plans/${record.id}`);
  await page.locator(".depot").waitFor();
  return { ...opened, record, panel: page.getByRole("complementary") };
}

test("a planner finds a customer, drags stops between vehicles, and plans around a closure", async (context) => {
  const { page, panel, server, record, trouble, button } = await openExample(context);
  await page.locator(".label.town").getByText("Utrecht").waitFor();
  expect(await page.locator(".label.large").allTextContents(), "the example's towns have one size").toEqual([]);
  await page.locator(".label.number").getByText("A12").first().waitFor();
  await page
    .locator(".leaflet-control-scale")
    .getByText(/^\d+ km$/)
    .waitFor();

  await panel.getByLabel("Find a customer").fill("silver schoon");
  await page.keyboard.press("Enter");
  await button("Take off").click();
  await page.locator(".sign.unassigned").waitFor();
  await button("Best places").click();
  await panel.locator(".card .choice").first().click();
  await page.locator(".sign.unassigned").waitFor({ state: "detached" });

  const timeline = page.getByLabel("Timeline");
  const [from, to] = [0, 1].map((row) => timeline.getByRole("button").nth(row));
  const counts = () => Promise.all([from, to].map((row) => row.locator(".movable").count()));
  const [fromCount, toCount] = await counts();
  await drag(page, from.locator(".movable").first(), to, [0.98, 0.5]);
  await expect.poll(counts, SOON).toEqual([fromCount - 1, toCount + 1]);
  await page.keyboard.press("Control+z");
  await expect.poll(counts, SOON).toEqual([fromCount, toCount]);

  const { links } = record.plan.routes[0].stops[2].leg;
  const linkId = links[links.length >> 1].slice(0, -1);
  await server.post("/v1/closures", { linkId, start: `${DATE}T00:00`, end: `${DATE}T23:00` });
  await page.goto(`${server.url}/#/plans/${record.id}`);
  await panel.getByText("A closure has come to lie on this plan").waitFor();
  await button("Plan around it").click();
  await expect.poll(() => page.url(), SOON).not.toContain(record.id);
  expect((await server.get(`/v1/plans/${page.url().split("/").at(-1)}/closures`)).body.items).toEqual([]);
  expect(trouble).toEqual([]);
});

test("the map has the same labels in whichever order its tiles arrive", async (context) => {
  const { page } = await openExample(context);
  const labelsAfter = async (delayOf) => {
    let tile = 0;
    await page.route(`**/network/map?*date=${DATE}`, (request) =>
      sleep(delayOf(tile++)).then(() => request.continue()),
    );
    await page.reload();
    await page.locator(".depot").waitFor();
    await page.locator(".label.number span").first().waitFor();
    await page.getByText("Loading roads…").waitFor({ state: "hidden" });
    expect(tile).toBeGreaterThan(1);
    await page.unrouteAll({ behavior: "wait" });
    return page.locator(".label").allTextContents();
  };
  expect(await labelsAfter((tile) => 150 * tile)).toEqual(await labelsAfter((tile) => 1500 - 150 * tile));
});

test("the map says that it is loading when another day's plan is opened", async (context) => {
  const { page, server, record } = await openExample(context);
  const note = page.getByText("Loading roads…");
  await page.goto(`${server.url}/?anew`);
  await page.locator(".label.number span").first().waitFor();
  await note.waitFor({ state: "hidden" });
  const held = [];
  await page.route(`**/network/map?*date=${DATE}`, (request) => held.push(request));
  await page.goto(`${server.url}/?anew#/plans/${record.id}`);
  await page.locator(".depot").waitFor();
  await expect.poll(() => held.length).toBeGreaterThan(0);
  await expect.poll(() => note.isVisible()).toBe(true);
});

test("on a phone no panel is wider than the screen, and an upload leaves the form alone", async (context) => {
  const { page, panel, trouble, button, tab } = await openExample(context, PHONE);
  await button("lorry 1").click();
  await panel.locator(".visit button").nth(1).click();
  await button("Change").click();
  expect(await overflowOf(page)).toBe(0);
  for (const name of ["Earlier", "Road", "Path", "Network", "Plan"]) {
    await tab(name);
    expect(await overflowOf(page), name).toBe(0);
  }
  await button("← All routes").click();
  await panel.getByRole("link", { name: "New plan" }).click();
  await panel.getByLabel("Capacity").fill("6000");
  await page.locator('input[type="file"]').setInputFiles("examples/order-list.csv");
  await panel.getByText("Without a capacity, a vehicle holds any load (pallets)").waitFor();
  expect([await panel.getByLabel("Capacity (kg)").inputValue(), await overflowOf(page)]).toEqual(["6000", 0]);
  expect(trouble).toEqual([]);
});

import { expect, test } from "vitest";
import { csvOf, HOUSES } from "../support/addresses.js";
import { drawMap, osmXml, shortCut } from "../support/osm.js";
import { api, ask, freshStore } from "../support/store.js";

const finderOn = (get) => async (text) => (await get(`/v1/addresses?q=${encodeURIComponent(text)}`)).body;

test("lists are imported, replaced and removed, and a corrected place outlives them", async () => {
  const { get, post, call } = await api(await freshStore());
  const find = finderOn(get);
  expect((await find("Spui 70")).fault).toMatch(/no addresses have been imported/);
  expect((await post("/v1/addresses/imports?name=bag.csv", csvOf(HOUSES))).body).toMatchObject({
    houses: 13,
    towns: 5,
  });
  expect(await find("spui 70 den haag")).toMatchObject({ items: [{ match: "house", x: 81_500 }] });
  expect((await get("/v1/addresses?q=Kerkstraat+12&language=nl")).body).toMatchObject({
    items: [{ x: 108_300 }, { x: 92_150 }],
    fault: expect.stringMatching(/kan .* of .* zijn/),
  });

  await post("/v1/addresses/corrections", { address: "Spui 70, Den Haag", location: { x: 81_550, y: 454_950 } });
  // What was only taken for a house says nothing about that house.
  await post("/v1/addresses/corrections", { address: "Berkstrat 99, Gouda", location: { x: 100_000, y: 450_000 } });
  expect((await post("/v1/addresses/imports?name=bag.csv", "straat;x;y\nSpui;hier;1")).status).toBe(400);
  const { answers } = (
    await post("/v1/addresses/searches", { addresses: ["2511 BT 70", "BERKSTRAT 99 GOUDA", "Berkstraat 99, Gouda"] })
  ).body;
  expect(answers.map(({ items: [{ x, corrected }] }) => [x, corrected])).toEqual([
    [81_550, true],
    [100_000, true],
    [108_000, undefined],
  ]);

  await post("/v1/addresses/imports?name=bag.csv", csvOf([HOUSES[0], HOUSES[11].with(6, 81_400)]));
  expect((await get("/v1/addresses/lists")).body.items).toMatchObject([{ name: "bag.csv", houses: 1 }]);
  expect((await find("Spui 70, Den Haag")).items[0].x).toBe(81_550);
  await call("DELETE", "/v1/addresses/corrections?address=2511BT+70");
  expect((await find("Spui 70, Den Haag")).items[0].x).toBe(81_400);
  expect((await call("DELETE", "/v1/addresses/lists/bag.csv")).status).toBe(204);
  expect(await ask("MATCH (page:AddressPage) RETURN count(page) AS count")).toEqual([{ count: 0 }]);
});

test("a network brings its addresses along, unless told not to", async () => {
  const { get, post } = await api(await freshStore());
  const map = osmXml(
    drawMap(shortCut({}, { "addr:street": "Kade", "addr:housenumber": "4", "addr:city": "Voorbeeld" })),
  );
  for (const flag of ["dryRun", "skipAddresses"]) await post(`/v1/network/imports?${flag}=true`, map);
  expect((await get("/v1/addresses/lists")).body.items).toEqual([]);
  expect((await post("/v1/network/imports", map)).body.addresses).toMatchObject({ name: "network", houses: 1 });
  expect((await finderOn(get)("Kade 4, Voorbeeld")).items).toMatchObject([{ match: "house" }]);
  expect((await get("/v1/addresses/towns")).body.towns).toMatchObject([{ name: "Voorbeeld" }]);
});

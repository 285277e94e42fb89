import { expect, test } from "vitest";
import { FORK, THURSDAY } from "../support/fork.js";
import { drawMap, osmXml, placeAt, shortCut } from "../support/osm.js";
import { api, freshStore } from "../support/store.js";

const CAMPO_GRANDE = { lon: -54.6, lat: -20.45 };
const LOCALE = { crs: "EPSG:32721", timeZone: "America/Campo_Grande", country: "BR" };
const MAP = osmXml(drawMap(shortCut(), CAMPO_GRANDE));
const [SOUTH, NORTH] = [10, 190].map((north) => placeAt(0, north, CAMPO_GRANDE));

test("a network abroad plans, closes roads and learns speeds by its own clock", async () => {
  const { get, post } = await api(await freshStore());
  expect((await post("/v1/network/imports", MAP)).body.locale).toEqual(LOCALE);
  const closure = { linkId: "10", start: `${THURSDAY}T11:00Z`, end: `${THURSDAY}T09:00` };
  expect((await post("/v1/closures", closure)).body).toMatchObject({
    start: `${THURSDAY}T07:00:00-04:00`,
    end: `${THURSDAY}T09:00:00-04:00`,
  });
  await post("/v1/measurements", [{ linkId: "10", direction: "forward", time: "2025-09-06T12:00Z", speedKmh: 5 }]);
  await post("/v1/jobs/refresh/runs?wait=30");
  expect((await get("/v1/speeds/links/10")).body.directions[0].zones).toMatchObject([{ days: "sat", start: "08:00" }]);

  const { id, plan } = (
    await post("/v1/plans?wait=30", {
      date: THURSDAY,
      depots: [{ id: "depot", location: SOUTH }],
      vehicles: [{ id: "truck", shift: ["08:00", "12:00"] }],
      orders: [{ id: "shop", location: NORTH }],
    })
  ).body;
  expect(plan.locale).toEqual(LOCALE);
  expect(plan.routes[0].stops[1].arrival).toBeGreaterThan(9 * 3600);
  const { features } = (await get(`/v1/plans/${id}/export?format=geojson`)).body;
  const [lon, lat] = features.find(({ geometry }) => geometry.type === "LineString").geometry.coordinates[0];
  expect({ lon, lat }).toEqual({ lon: expect.closeTo(SOUTH.lon, 5), lat: expect.closeTo(SOUTH.lat, 5) });
});

test("its export comes back unchanged, and its next release keeps the locale that was given", async () => {
  const { get, post } = await api(await freshStore());
  await post("/v1/network/imports?timeZone=America/Sao_Paulo", MAP);
  const same = { revision: 1, locale: { ...LOCALE, timeZone: "America/Sao_Paulo" } };
  expect((await post("/v1/network/imports", (await get("/v1/network/export")).body)).body).toMatchObject(same);
  expect((await post("/v1/network/imports", MAP)).body).toMatchObject(same);
});

test("a move to another country needs confirming, and a rollback brings the old locale back", async () => {
  const { get, post } = await api(await freshStore(FORK));
  expect((await post("/v1/network/imports", MAP)).status).toBe(409);
  await post("/v1/network/imports?confirm=true", MAP);
  expect((await get("/v1/network")).body.locale).toEqual(LOCALE);
  await post("/v1/network/rollback");
  expect((await get("/v1/network")).body.locale).toEqual({
    crs: "EPSG:28992",
    timeZone: "Europe/Amsterdam",
    country: "NL",
  });
});

import { describe, expect, test } from "vitest";
import { geodesic } from "../../bench/road-rules/signs.js";
import { readLinks } from "../../src/formats/network/read-links.js";
import { fastestPath, loadNetwork, plan } from "../../src/index.js";
import { readNetworkFile } from "../../src/upkeep/network-file.js";
import { file, source } from "../support/files.js";
import { FORK, THURSDAY } from "../support/fork.js";
import { drawMap, osmFile, osmNetwork, osmXml, placeAt, shortCut } from "../support/osm.js";

const BERLIN = { lon: 13.4, lat: 52.5 };
const NEW_YORK = { lon: -74, lat: 40.7 };

async function read(from, options = {}) {
  const links = [];
  return { ...(await readLinks(from, options, (link) => links.push(link))), links };
}
const readAt = (origin, options?, drawing = shortCut()) =>
  read(source("map.osm", osmXml(drawMap(drawing, origin))), options);

test.each([
  ["Berlin", BERLIN, "EPSG:32633", "Europe/Berlin", "DE"],
  ["New York", NEW_YORK, "EPSG:32618", "America/New_York", "US"],
  ["Campo Grande", { lon: -54.6, lat: -20.45 }, "EPSG:32721", "America/Campo_Grande", "BR"],
  ["Sydney", { lon: 151.1, lat: -33.85 }, "EPSG:32756", "Australia/Sydney", "AU"],
  ["Tromsø", { lon: 18.95, lat: 69.66 }, "EPSG:32634", "Europe/Oslo", "NO"],
  ["Antwerp", { lon: 4.42, lat: 51.2 }, "EPSG:32631", "Europe/Brussels", "BE"],
])("a day in %s is planned in its own locale, with true lengths", async (_, origin, crs, timeZone, country) => {
  const [from, to] = [placeAt(50, 0, origin), placeAt(650, 0, origin)];
  const { routes, locale } = await plan(
    { depots: [{ id: "d", location: from }], vehicles: [{ id: "v" }], orders: [{ id: "o", location: to }] },
    { network: await osmNetwork(shortCut(), origin), iterations: 10, threads: 1 },
  );
  expect(locale).toEqual({ crs, timeZone, country });
  expect(routes[0].stops[1].leg.distanceMeters / geodesic(from, to)).toBeCloseTo(1, 2.5);
});

test("a Dutch network that reaches into Germany stays in RD and on Dutch clocks", async () => {
  const road = { nodes: { 1: [0, 0], 2: [30_000, 0], 3: [60_000, 0] }, ways: { 10: [[1, 2]], 11: [[2, 3]] } };
  expect((await readAt({ lon: 6.1, lat: 51.36 }, {}, road)).locale).toEqual({
    crs: "EPSG:28992",
    timeZone: "Europe/Amsterdam",
    country: "NL",
  });
});

test("what the user gives overrules what was found, and x and y are then in that system", async () => {
  const given = { crs: "EPSG:25833", timeZone: "UTC", country: "DE-BY" };
  const { locale, links } = await readAt(BERLIN, given);
  expect([locale, links[0].geometry.slice(0, 2)]).toEqual([
    given,
    [expect.closeTo(391_390, -1), expect.closeTo(5_817_855, -1)],
  ]);
});

test.each([
  ["at sea", { lon: -45, lat: 30 }, {}, /lies in no country.*--country and --time-zone/],
  ["with an unknown clock", BERLIN, { timeZone: "Europe/Bonn" }, /"Europe\/Bonn" is no time zone/],
  ["in an unknown country", BERLIN, { country: "XX" }, /"XX" is no country/],
  ["in an unknown system", BERLIN, { crs: "EPSG:1" }, /EPSG:1\b/],
])("a network %s is refused with the flag that mends it", (_, origin, options, message) =>
  expect(readAt(origin, options)).rejects.toThrow(message),
);

test("a network across two clocks asks which one to follow", async () => {
  const road = {
    nodes: { 1: [0, 0], 2: [1000, 0], 3: [99_000, 0], 4: [100_000, 0] },
    ways: { 10: [[1, 2]], 11: [[3, 4]] },
  };
  await expect(readAt({ lon: -7.6, lat: 38.9 }, {}, road)).rejects.toThrow(/several time zones.*--time-zone/);
});

test("a table in another country's metres is read with its system, and warned about without", async () => {
  const table = source("links.csv", "id,from_x,from_y,to_x,to_y\na,391390,5817855,392390,5817855");
  expect((await read(table, { crs: "25833" })).locale).toEqual({
    crs: "EPSG:25833",
    timeZone: "Europe/Berlin",
    country: "DE",
  });
  expect((await readNetworkFile(table)).report.warnings.join()).toContain("--crs");
  expect((await readNetworkFile(source("links.csv", FORK))).report.warnings).toEqual([]);
});

test.each([
  [BERLIN, 100],
  [{ lon: 2.3, lat: 48.8 }, 80],
  [NEW_YORK, 89],
])("at %j, a main road without a sign has a limit of %i km/h", async (origin, maxSpeedKmh) => {
  expect((await readAt(origin, {}, shortCut({ highway: "primary" }))).links[0]).toMatchObject({ maxSpeedKmh });
});

describe("in New York", () => {
  const ends = { from: placeAt(0, 0, NEW_YORK), to: placeAt(0, 200, NEW_YORK) };

  test("its own holidays have a Sunday's traffic, and Dutch ones do not", async () => {
    const speeds = file("speeds.csv", "link_id,days,start,end,speed_kmh\n10,mon-fri,07:00,09:00,5");
    const network = await loadNetwork(osmFile(shortCut(), NEW_YORK), { speeds });
    const seconds = async (date) =>
      Math.round((await fastestPath(network, { ...ends, date, depart: "08:00" })).arrival - 8 * 3600);
    const [thursday, thanksgiving, kingsDay] = await Promise.all([THURSDAY, "2026-11-26", "2026-04-27"].map(seconds));
    expect([thursday, thanksgiving, kingsDay]).toEqual([144, 36, 144]);
  });

  test("the clocks change on its own date", async () => {
    const network = await osmNetwork(shortCut(), NEW_YORK);
    const elapsed = async (date) => (await fastestPath(network, { ...ends, date, depart: "08:00" })).departure / 3600;
    expect([await elapsed("2026-03-08"), await elapsed("2026-03-29")]).toEqual([7, 8]);
  });
});

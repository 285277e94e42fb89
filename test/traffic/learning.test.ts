import { describe, expect, test } from "vitest";
import { readNetworkFile } from "../../src/upkeep/network-file.js";
import { learnFromFiles } from "../../src/upkeep/traffic/from-files.js";
import { floorIndex } from "../../src/util/arrays.js";
import { lonLatOf, measured, siteTable, speedValue, travelTimeFile, valuesFile } from "../support/datex.js";
import { source } from "../support/files.js";
import { times } from "../support/generate.js";

/** Two carriageways 20 m apart in links of 1 km, a ramp off the eastbound one, and a street. */
const ROADS = [
  "id,road_class,oneway,speed_kmh,from_x,from_y,to_x,to_y",
  ...times(6, (km) => `east${km},motorway,1,100,${100_000 + 1000 * km},450000,${101_000 + 1000 * km},450000`),
  ...times(6, (km) => `west${km},motorway,1,100,${101_000 + 1000 * km},450020,${100_000 + 1000 * km},450020`),
  "ramp,motorway_link,1,50,102000,450000,103000,449970",
  "street,residential,0,30,100000,451000,101000,451000",
].join("\n");
const { graph } = await readNetworkFile(source("links.csv", ROADS));

async function learn(...contents) {
  const { speeds, report, matches } = await learnFromFiles(
    contents.map((content) => source("measured", content)),
    graph,
    new Map(),
  );
  const kmh = (id, weekday, hour) => {
    const profile = speeds.get(id)?.forward;
    return profile?.values[floorIndex(profile.starts, 86_400 * weekday + 3600 * hour)] || "off-peak";
  };
  return { speeds, report, matches, kmh };
}

const TUESDAY = 1;
const on = (...rows) => measured("east2", ...rows);

describe("learning", () => {
  test("averages travel time, not speed", async () => {
    const { kmh } = await learn(on(["2025-09-02 08:00", 30, 100], ["2025-09-02 08:01", 90, 100]));
    expect(kmh("east2", TUESDAY, 8)).toBeCloseTo(45, 0);
    expect([kmh("east2", TUESDAY, 8.25), kmh("east2", 5, 8), kmh("east3", TUESDAY, 8)]).toEqual([
      "off-peak",
      "off-peak",
      "off-peak",
    ]);
  });

  test("goes by the Dutch clock, and takes a holiday for a Sunday", async () => {
    const { kmh } = await learn(on(["2025-07-01T06:00:00Z", 40, 100], ["2025-12-25T07:00:00Z", 60, 100]));
    expect([kmh("east2", TUESDAY, 8), kmh("east2", 6, 8)].map(Math.round)).toEqual([expect.closeTo(41, -1), 60]);
  });

  test("leans on the prior while data is thin", async () => {
    const [thin, thick] = await Promise.all(
      [1, 100].map(async (count) => (await learn(on(["2025-09-02 08:00", 30, count]))).kmh("east2", TUESDAY, 8)),
    );
    expect([thin, thick]).toEqual([46.2, 30.2]);
  });

  test("lets old weeks fade", async () => {
    expect(
      (await learn(on(["2025-01-07 08:00", 30, 100], ["2025-09-02 08:00", 90, 100]))).kmh("east2", TUESDAY, 8),
    ).toBeGreaterThan(85);
  });

  test("contains an outlier, but not a daily jam", async () => {
    const minutes = (crawling) =>
      times(15, (minute) => [`2025-09-02 08:${String(minute).padStart(2, "0")}`, minute < crawling ? 2 : 100]);
    expect((await learn(on(...minutes(1)))).kmh("east2", TUESDAY, 8)).toBeGreaterThan(85);
    expect((await learn(on(...minutes(8)))).kmh("east2", TUESDAY, 8)).toBeLessThan(10);
  });

  test("joins quarters with like speeds", async () => {
    const { speeds } = await learn(
      on(
        ...times(16, (quarter) => [
          `2025-09-06 1${quarter >> 2}:${15 * (quarter % 4) || "00"}`,
          quarter < 8 ? 80 + (quarter % 3) : 40,
          100,
        ]),
      ),
    );
    expect(speeds.get("east2").forward.values.map(Math.round)).toEqual([0, 81, 40, 0]);
  });

  test("does not depend on order or on data that comes twice", async () => {
    const rows = times(40, (at) => [`2025-09-${10 + (at % 15)} 08:${10 + at}`, 30 + at]);
    const [once, twice] = [await learn(on(...rows)), await learn(on(...rows.toReversed()), on(...rows.slice(5)))];
    expect(twice.speeds).toEqual(once.speeds);
    expect(twice.report).toMatchObject({ used: 40, duplicates: 35 });
  });

  test("reports what it drops", async () => {
    const { report } = await learn(
      `${on(["2025-09-02 08:00", -1], ["2025-09-02 08:01", 50, 0], ["2025-09-02 08:02", 999])}\nnowhere,forward,2025-09-02 08:00,50\neast1,backward,2025-09-02 08:00,50`,
    );
    expect([report.used, report.dropped]).toEqual([
      0,
      {
        "no vehicles, or an error marker": 2,
        "faster than 250 km/h": 1,
        "the network has no such link": 1,
        "against the direction of a one-way link": 1,
      },
    ]);
  });
});

describe("sites", () => {
  const at = (x, y, more = {}) =>
    JSON.stringify([{ siteId: "s", x, y, time: "2025-09-02T08:00", speedKmh: 30, count: 100, ...more }]);
  const matchOf = async (...place) => {
    const { status, links } = (await learn(at(...place))).matches.get("s");
    return [status, ...links.map(({ linkId }) => linkId).sort()];
  };

  test("a heading picks the carriageway, and a class the road", async () => {
    expect(await matchOf(101_500, 450_015, { heading: 90 })).toEqual(["matched", "east1"]);
    expect(await matchOf(102_300, 449_995, { heading: 90, roadClass: "motorway_link" })).toEqual(["matched", "ramp"]);
    expect(await matchOf(101_000, 450_001)).toEqual(["matched", expect.stringMatching(/^east[01]$/)]);
  });

  test("an ambiguous site is listed, not guessed", async () => {
    expect(await matchOf(101_500, 450_010)).toEqual(["ambiguous", "east1", "west1"]);
    expect(await matchOf(100_500, 451_000)).toEqual(["ambiguous", "street", "street"]);
    expect((await learn(at(101_500, 450_010))).speeds.size).toBe(0);
  });

  test("a detector informs its own carriageway for 1.5 km", async () => {
    expect([...(await learn(at(102_500, 450_000, { heading: 90 }))).speeds.keys()].sort()).toEqual([
      "east0",
      "east1",
      "east2",
      "east3",
      "east4",
    ]);
  });
});

describe.each([2, 3])("DATEX II version %d", (version) => {
  const table = siteTable(version, {
    point: lonLatOf(101_500, 450_012),
    stretch: [lonLatOf(100_100, 450_000), lonLatOf(102_000, 450_000)],
  });
  const learnFrom = (...values) => learn(valuesFile(version, values), table);

  test("takes the speeds for all vehicles, weighed by lane, and the first bearing", async () => {
    const { kmh, matches } = await learnFrom(
      speedValue(1, 5),
      { index: 2, flow: 300 },
      speedValue(3, 100),
      { index: 4, flow: 100 },
      speedValue(5, 20),
    );
    expect(matches.get("loop").links).toEqual([{ linkId: "east1", direction: "forward" }]);
    // 50 km/h, and as much of the prior.
    expect(kmh("east1", TUESDAY, 8)).toBe(66.7);
  });

  test.each([
    [speedValue(3, -1)],
    [speedValue(3, 0, 'numberOfInputValuesUsed="0"')],
    [speedValue(3, 9, 'numberOfInputValuesUsed="0"')],
    [speedValue(3, 9, "", "<dataError>true</dataError>")],
  ])("never makes a jam of a marker: %#", async (value) => {
    const { report, speeds } = await learnFrom(value);
    expect([report.dropped, speeds.size]).toEqual([{ "no vehicles, or an error marker": 1 }, 0]);
  });

  test("spreads a travel time over its stretch, and passes over the reference value", async () => {
    const { kmh, matches } = await learn(table, travelTimeFile(version, 136.8));
    expect(matches.get("cameras").links.map(({ linkId }) => linkId)).toEqual(["east0", "east1"]);
    expect([kmh("east0", TUESDAY, 8), kmh("east2", TUESDAY, 8)]).toEqual([66.7, "off-peak"]);
  });
});

test("an entity is never expanded", () =>
  expect(
    learn('<!DOCTYPE d [<!ENTITY a "aaaa">]><d2LogicalModel><siteMeasurements>&a;</siteMeasurements></d2LogicalModel>'),
  ).rejects.toThrow(/not well-formed XML/));

test("a Dexter export is merged over lanes, and finds its site by its short name", async () => {
  const { lon, lat } = lonLatOf(101_500, 450_002);
  const rows = [
    [300, 100, "anyVehicle"],
    [100, 20, "anyVehicle"],
    [50, 5, "vrachtwagen"],
    [0, -1, "anyVehicle"],
  ].map((row) => ["2025-09-02 08:00:00;2025-09-02 09:00:00;0131hrr0107ra", ...row].join(";"));
  const header =
    "start_meetperiode;eind_meetperiode;naam_meetlocatie_mst;gem_intensiteit;gem_snelheid;voertuigcategorie";
  const { kmh } = await learn(
    [header, ...rows].join("\n"),
    `id_meetlocatie,lat,lon\nRWS01_MONIBAS_0131hrr0107ra,${lat},${lon}`,
  );
  expect([8, 8.75, 9].map((hour) => kmh("east1", TUESDAY, hour))).toEqual([51.6, 51.6, "off-peak"]);
});

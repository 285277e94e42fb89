import { expect, test } from "vitest";
import { readMeasurements } from "../../src/formats/measurements/read-measurements.js";
import { SiteMatcher } from "../../src/traffic/matching/site-matcher.js";
import { readNetworkFile } from "../../src/upkeep/network-file.js";
import { learnFromFiles } from "../../src/upkeep/traffic/from-files.js";
import { degrees, lonLatOf, measured, speedValue, tag, valuesFile } from "../support/datex.js";
import { source, zipOf } from "../support/files.js";

/** Each road is an id, a class, whether it is one-way, its number, and points in metres from one origin. */
async function graphOf(...roads) {
  const rows = roads.map(([id, roadClass, oneway, number, ...points]) => {
    const line = points.map(([x, y]) => `${100_000 + x} ${450_000 + y}`).join();
    return `${id},${roadClass},${oneway},${number},100,"LINESTRING(${line})"`;
  });
  return (
    await readNetworkFile(source("net.csv", ["id,road_class,oneway,road_number,speed_kmh,wkt", ...rows].join("\n")))
  ).graph;
}

const siteAt = (id, x, y, more = {}) => ({ id, line: [100_000 + x, 450_000 + y], ...more });
const labels = ({ status, links }) =>
  status === "matched"
    ? links.map(({ linkId, direction }) => linkId + (direction === "forward" ? "+" : "-")).join()
    : status;
const linksOf = (graph, site, neighbours = []) => labels(new SiteMatcher(graph, [site, ...neighbours]).match(site));
const learn = (graph, ...contents) =>
  learnFromFiles(
    contents.map((content) => source("measured", content)),
    graph,
    new Map(),
  );

const DUAL = await graphOf(
  ["east", "motorway", 1, "A13", [0, 0], [2000, 0]],
  ["west", "motorway", 1, "A13", [2000, 25], [0, 25]],
);
const TWO_WAY = await graphOf(["road", "primary", 0, "N210", [0, 0], [0, 3000]]);

test("a side does not overrule the carriageway that a site lies on, but decides between two that are as near", () => {
  expect(linksOf(DUAL, siteAt("s", 1000, 0, { side: 300 }))).toBe("east+");
  expect(linksOf(DUAL, siteAt("s", 1000, 12, { side: 300 }))).toBe("west+");
  expect(linksOf(DUAL, siteAt("s", 1000, 12))).toBe("ambiguous");
});

test("a vw in an id is any connecting road, so a parallel carriageway beats a ramp further off", async () => {
  const graph = await graphOf(
    ["parallel", "motorway", 1, "A4", [0, 0], [2000, 0]],
    ["exit", "motorway_link", 1, "", [0, -27], [2000, -27]],
  );
  expect(linksOf(graph, siteAt("RWS01_MONIBAS_0041vwx0100ra", 1000, 0))).toBe("parallel+");
});

test("the road number in a name picks between two roads", async () => {
  const graph = await graphOf(
    ["n210", "primary", 1, "N210", [0, 0], [2000, 0]],
    ["n211", "primary", 1, "N211", [0, 12], [2000, 12]],
  );
  expect(["N210", "N211"].map((road) => linksOf(graph, siteAt("s", 1000, 6, { name: `${road} hmp 3.2 Re` })))).toEqual([
    "n210+",
    "n211+",
  ]);
});

test("the kilometres of its neighbours give a site on a two-way road its direction", () => {
  const post = (km, side) => siteAt(`${km}${side}`, 0, 1000 * km, { name: `N210 hmp ${km.toFixed(1)} ${side}` });
  const neighbours = [post(0.5, "Re"), post(2.5, "Li")];
  expect(["Re", "Li"].map((side) => linksOf(TWO_WAY, post(1.5, side), neighbours))).toEqual(["road+", "road-"]);
  expect(linksOf(TWO_WAY, post(1.5, "Re"))).toBe("ambiguous");
});

test("a stretch follows its points, whatever is shorter and wherever its chord heads", async () => {
  const graph = await graphOf(
    ["bypass", "motorway", 1, "", [0, 0], [2000, 0]],
    ["town1", "secondary", 1, "", [0, 0], [1000, 400]],
    ["town2", "secondary", 1, "", [1000, 400], [2000, 0]],
    ["bend", "primary", 1, "", [2000, 0], [2000, -1000], [1500, -1000], [1500, -300]],
  );
  const along = (...points) =>
    linksOf(graph, { id: "s", line: points.flatMap(([x, y]) => [100_000 + x, 450_000 + y]) });
  expect(along([0, 0], [1000, 400], [2000, 0])).toBe("town1+,town2+");
  expect(along([2000, 0], [2000, -1000], [1500, -1000], [1500, -300])).toBe("bend+");
});

/** A version 3 table without lane numbers. Its indices are a flow and a speed for each of two lanes. */
function tableV3(side) {
  const index = (number) =>
    tag(
      `measurementSpecificCharacteristics index="${number}"`,
      tag(
        "measurementSpecificCharacteristics",
        side ? tag("measurementSide", side) : "",
        tag("specificMeasurementValueType", number % 2 ? "trafficFlow" : "trafficSpeed"),
      ),
    );
  const place = tag("pointByCoordinates", tag("pointCoordinates", degrees(lonLatOf(100_000, 451_000))));
  return tag(
    "payload",
    tag('measurementSite id="loop"', ...[1, 2, 3, 4].map(index), tag("measurementSiteLocation", place)),
  );
}

test("version 3 gives its side per lane, and a table without one keeps what an earlier one said", async () => {
  const matchAfter = async (...tables) => labels((await learn(TWO_WAY, ...tables)).matches.get("loop"));
  expect(await matchAfter(tableV3("southBound"))).toBe("road-");
  expect(await matchAfter(tableV3())).toBe("ambiguous");
  expect(await matchAfter(tableV3("southBound"), tableV3())).toBe("road-");
});

async function readingsIn(...contents) {
  const { readings, dropped } = await readMeasurements(
    contents.map((content) => source("measured", content)),
    async () => new Map(),
  );
  return { readings: [...readings.values()].flatMap((each) => [...each]), dropped: Object.fromEntries(dropped) };
}

test("where lanes have no numbers, a speed is weighed by the flow before it", async () => {
  const values = [{ index: 1, flow: 300 }, speedValue(2, 100), { index: 3, flow: 100 }, speedValue(4, 20)];
  expect((await readingsIn(tableV3(), valuesFile(3, values))).readings[0].speedKmh).toBeCloseTo(50);
});

const dexter = (start, end) => `id_meetlocatie;start_meetperiode;eind_meetperiode;gem_snelheid\ns;${start};${end};40`;

test("two hours of an export are dropped and said, but the hour in which the clock goes back is one hour", async () => {
  expect(await readingsIn(dexter("2025-09-02 07:00", "2025-09-02 09:00"))).toEqual({
    readings: [],
    dropped: { "a period of more than an hour": 1 },
  });
  const { readings } = await readingsIn(dexter("2025-10-26 02:00", "2025-10-26 03:00"));
  expect(readings.map(({ minutes }) => minutes)).toEqual([15, 15, 15, 15]);
});

test("a zip is read as the files in it", async () => {
  const csv = dexter("2025-09-02 07:00", "2025-09-02 07:15");
  expect(await readingsIn(zipOf({ "leesmij.txt": "hallo", "export/data.csv": csv }))).toEqual(await readingsIn(csv));
  await expect(readingsIn(zipOf({ "leesmij.txt": "hallo" }))).rejects.toThrow("holds no CSV");
});

test("a date with slashes is read in the one way that it, or else its file, allows", async () => {
  const datesIn = async (...dates) =>
    (await readingsIn(measured("a", ...dates.map((date) => [`${date} 08:35`, 30])))).readings.map(({ time }) =>
      new Date(1000 * time).toISOString().slice(0, 10),
    );
  expect(await datesIn("02/09/2025", "16/09/2025")).toEqual(["2025-09-02", "2025-09-16"]);
  expect(await datesIn("9/2/2025", "9/16/2025")).toEqual(["2025-09-02", "2025-09-16"]);
  await expect(datesIn("02/09/2025", "03/09/2025")).rejects.toThrow("could be read in two ways");
});

test("the streets that its name runs between give a site on a two-way road its direction", async () => {
  const rows = [
    "road,Zeeweg,100000,450000,100000,453000",
    "a,Duinlaan,100000,450500,100400,450500",
    "b,2e Leyweg,100000,452500,100400,452500",
  ];
  const { graph } = await readNetworkFile(source("net.csv", ["id,name,from_x,from_y,to_x,to_y", ...rows].join("\n")));
  const names = [
    "Zeeweg van Duinlaan - 2e Leyweg",
    "N200 van 2e leyweg naar Elders thv hmp 3",
    "Zeeweg van Hier naar Daar",
  ];
  expect(names.map((name) => linksOf(graph, siteAt("s", 0, 1500, { name })))).toEqual(["road+", "road-", "ambiguous"]);
});

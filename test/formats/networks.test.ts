import { readdirSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { sourceOf } from "../../src/formats/files.js";
import { readLinks } from "../../src/formats/network/read-links.js";
import { readNetworkFile } from "../../src/upkeep/network-file.js";
import { geoPackage, osmPbf, shapefile } from "../support/binary-maps.js";
import { folder, publicData, source } from "../support/files.js";
import { FORK } from "../support/fork.js";
import { osmXml } from "../support/osm.js";

async function read(from, options = {}) {
  const links = [];
  const report = await readLinks(from, options, (link) => links.push(link));
  return { links: links.sort((a, b) => a.id.localeCompare(b.id)), report };
}

describe("NWB", () => {
  const features = [
    [
      { WVK_ID: 1, JTE_ID_BEG: 10, JTE_ID_END: 11, RIJRICHTNG: "H", BST_CODE: "HR", WEGBEHSRT: "R" },
      [170_000, 440_000, 170_300, 440_400],
    ],
    [
      { WVK_ID: 2, JTE_ID_BEG: 11, JTE_ID_END: 12, RIJRICHTNG: "T", BST_CODE: "RB", WEGBEHSRT: "P" },
      [170_300, 440_400, 170_300, 440_600],
    ],
    [
      { WVK_ID: 3, JTE_ID_BEG: 12, JTE_ID_END: 13, RIJRICHTNG: "O", BST_CODE: "RB", WEGBEHSRT: "G" },
      [170_300, 440_600, 170_400, 440_600],
    ],
    [
      { WVK_ID: 4, JTE_ID_BEG: 12, JTE_ID_END: 14, RIJRICHTNG: "B", BST_CODE: "FP", WEGBEHSRT: "G" },
      [170_300, 440_600, 170_200, 440_600],
    ],
  ];
  const pairs = (line) => [line.slice(0, 2), line.slice(2)];
  const csv = [
    `${Object.keys(features[0][0])},WKT`,
    ...features.map(
      ([fields, line]) =>
        `${Object.values(fields)},"MULTILINESTRING ((${pairs(line).map((point) => point.join(" "))}))"`,
    ),
  ].join("\n");
  const member = ([fields, line]) =>
    `<wfs:member><n:wegvakken>${Object.entries(fields)
      .map(([key, value]) => `<n:${key.toLowerCase()}>${value}</n:${key.toLowerCase()}>`)
      .join("")}` +
    `<n:geom><gml:LineString srsName="urn:ogc:def:crs:EPSG::28992"><gml:posList>${line.join(" ")}</gml:posList></gml:LineString></n:geom></n:wegvakken></wfs:member>`;
  const forms = {
    CSV: () => csv,
    GeoJSON: () =>
      JSON.stringify({
        type: "FeatureCollection",
        features: features.map(([properties, line]) => ({
          type: "Feature",
          properties,
          geometry: { type: "LineString", coordinates: pairs(line) },
        })),
      }),
    GML: () =>
      `<wfs:FeatureCollection xmlns:wfs="w" xmlns:n="n" xmlns:gml="g">${features.map(member).join("")}</wfs:FeatureCollection>`,
    GeoPackage: () => geoPackage(join(folder(), "nwb.gpkg"), features),
    shapefile: () => Buffer.from(zipSync(shapefile("Wegvakken/Wegvakken", features))),
  };

  test.each(Object.entries(forms))("as %s is recognised by its content", async (format, content) => {
    const { links, report } = await read(source("upload", content()));
    expect(report).toMatchObject({ format: `${format} (NWB)`, read: 4, skipped: { "a cycle path": 1 } });
    expect(links).toMatchObject([
      { id: "1", from: "10", to: "11", roadClass: "motorway", oneway: 1, lengthMeters: 500 },
      { id: "2", roadClass: "primary", oneway: -1 },
      { id: "3", roadClass: "residential", oneway: 0 },
    ]);
  });

  test.each(Object.entries(forms))("as %s is refused when it is cut off", async (_, content) => {
    const whole = Buffer.from(content());
    await expect(read(source("upload", whole.subarray(0, whole.length - 30)))).rejects.toMatchObject({
      name: "InputError",
      message: expect.stringContaining("upload"),
    });
  });

  test("takes its speed limits from the separate file, averaged by time", async () => {
    const speedLimits = source("limits.csv", "WVK_ID;VAN;NAAR;MAXSHD\n2;0;100;30\n2;100;200;60\n3;0;100;NVT");
    expect((await read(source("nwb.csv", csv), { speedLimits })).links.map(({ maxSpeedKmh }) => maxSpeedKmh)).toEqual([
      100, 40, 30,
    ]);
  });

  test("makes a road with a known limit of 80 km/h faster than one of 50, whatever their classes", async () => {
    const rows = [4, 3].map((frc) => `${frc},1,2,B,RB,G,${frc},"LINESTRING(170000 440000,171000 44000${frc})"`);
    const roads = source(
      "nwb.csv",
      ["WVK_ID,JTE_ID_BEG,JTE_ID_END,RIJRICHTNG,BST_CODE,WEGBEHSRT,FRC,WKT", ...rows].join("\n"),
    );
    const speedLimits = source("limits.csv", "WVK_ID;VAN;NAAR;MAXSHD\n3;0;1000;50\n4;0;1000;80");
    const [street, road] = (await read(roads, { speedLimits })).links;
    expect(road.speedKmh).toBeGreaterThan(street.speedKmh);
  });

  test("as a GeoPackage may have curves for its lines", async () => {
    const curves = geoPackage(join(folder(), "nwb.gpkg"), features, "MULTICURVE");
    expect((await read(source("upload", curves))).links).toEqual((await read(source("nwb.csv", csv))).links);
  });
});

describe("OpenStreetMap", () => {
  const nodes = [1, 2, 3, 4, 5].map((id) => ({ id, lon: 4.3 + id / 1000, lat: 52 + (id % 2) / 1000 }));
  const xml = (ways) => osmXml({ nodes, ways });
  const street = { id: 9, refs: [2, 5], tags: { highway: "residential" } };

  test.each([
    ["osm", xml],
    ["osm.pbf", (ways) => osmPbf({ nodes, ways })],
  ])("a way in .%s is split where another meets it", async (_, write) => {
    const { links, report } = await read(
      source("upload", write([{ id: 7, refs: [1, 2, 3, 4], tags: { highway: "primary" } }, street])),
    );
    expect(links.map(({ from, to, geometry }) => [from, to, geometry.length / 2])).toEqual([
      ["1", "2", 2],
      ["2", "4", 3],
      ["2", "5", 2],
    ]);
    expect(Math.round(links[0].geometry[0] / 1000)).toBe(80);
    expect(report.locale).toEqual({ crs: "EPSG:28992", timeZone: "Europe/Amsterdam", country: "NL" });
  });

  test.each([
    [{ oneway: "yes" }, { oneway: 1 }],
    [{ oneway: "true" }, { oneway: 1 }],
    [{ oneway: "-1" }, { oneway: -1 }],
    [{ junction: "roundabout" }, { oneway: 1 }],
    [{ highway: "motorway" }, { oneway: 1 }],
    [{ highway: "motorway", oneway: "no" }, { oneway: 0 }],
    [{ maxspeed: "30 mph" }, { maxSpeedKmh: 48, speedKmh: 48 }],
    [{ access: "no", hgv: "designated" }, { id: "7" }],
    [{ hgv: "no" }, { id: "7", roadRules: "no lorry" }],
    [{ motor_vehicle: "no" }, { id: "9" }],
    [{ highway: "cycleway" }, { id: "9" }],
  ])("the tags %j give %j", async (tags, link) => {
    expect(
      (await read(source("map.osm", xml([{ id: 7, refs: [1, 2], tags: { highway: "primary", ...tags } }, street]))))
        .links[0],
    ).toMatchObject(link);
  });
});

test("any line file is read with a mapping of its columns and values", async () => {
  const feature = {
    type: "Feature",
    properties: { NR: 5, SOORT: "snelweg", RICHTING: "J" },
    geometry: {
      type: "LineString",
      coordinates: [
        [4.3, 52],
        [4.31, 52],
      ],
    },
  };
  const from = source("roads.geojson", { type: "FeatureCollection", features: [feature] });
  const { links } = await read(from, {
    columns: "id=NR,road_class=SOORT,oneway=RICHTING",
    values: "road_class:snelweg=motorway,oneway:J=1",
  });
  expect(links).toMatchObject([{ id: "5", roadClass: "motorway", oneway: 1, lengthMeters: expect.closeTo(687, -1) }]);
  await expect(read(from, { columns: "id=NUMMER" })).rejects.toThrow(/no column "NUMMER"\. It has: id, NR, SOORT/);
});

test("a report names the islands", async () => {
  const { report } = await readNetworkFile(
    source("links.csv", `${FORK}i,I1,I2,residential,0,30,100,"LINESTRING(99500 450300,99600 450300)"\n`),
  );
  expect(report).toMatchObject({
    links: 7,
    junctions: 8,
    lengthKm: 46.1,
    components: 2,
    islands: [{ links: 1, linkId: "i" }],
  });
});

test("a gzipped file that is cut off is refused", () =>
  expect(read(source("links.csv.gz", gzipSync(FORK).subarray(0, 120)))).rejects.toThrow(
    /links\.csv\.gz: the compressed data is cut off/,
  ));

describe("real files", () => {
  test("the four forms of Wageningen 2023 give one network", async (context) => {
    const names = ["Roads-c.gml", "wageningen-2023.csv", "wageningen-2023.geojson", "wageningen-2023.gpkg"];
    const [first, ...others] = await Promise.all(
      names.map(async (name) => (await read(sourceOf(publicData(context, `roads/nwb/${name}`)))).links),
    );
    expect(first.length).toBeGreaterThan(250);
    for (const links of others) expect(links).toEqual(first);
  });

  test("every small one is read", async (context) => {
    const paths = ["roads/nwb", "roads/osm"].flatMap((name) =>
      readdirSync(publicData(context, name)).map((entry) => join(publicData(context, name), entry)),
    );
    for (const path of paths.filter((name) => /\.(shp|gml|osm|pbf)$/.test(name))) {
      const { report } = await readNetworkFile(sourceOf(path));
      expect([path, report.links > 100, report.cutOffJunctions < report.junctions]).toEqual([path, true, true]);
    }
  });
});

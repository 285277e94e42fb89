/** A small valid file in each binary or XML format, for bench/corruptions to damage. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { writeArrayFile } from "../../src/formats/array-file.js";
import { packagePath } from "../../src/package-path.js";
import { geoPackage, osmPbf, shapefile } from "./binary-maps.js";
import { measured, siteTable, speedValue, tag, travelTimeFile, valuesFile } from "./datex.js";
import { folder, zipOf } from "./files.js";
import { drawMap, osmXml } from "./osm.js";
import { period, publication, record } from "./situations.js";

const ROADS = [1, 2, 3].map((id) => [
  {
    WVK_ID: id,
    JTE_ID_BEG: id,
    JTE_ID_END: id + 1,
    RIJRICHTNG: "B",
    STT_NAAM: "Spui",
    WPSNAAM: "Gouda",
    E_HNR_LNKS: 1,
    L_HNR_LNKS: 9,
  },
  [100_000 + 100 * id, 450_000, 100_050 + 100 * id, 450_020, 100_100 + 100 * id, 450_000],
]);
const HOUSES = [1, 2].map((number) => [
  { straat: "Spui", huisnummer: number, plaats: "Gouda" },
  [108_300 + number, 447_300],
]);
const ADDRESS = { "addr:street": "Spui", "addr:housenumber": "7", "addr:city": "Gouda" };
const MAP = drawMap({
  nodes: {
    1: [0, 0, { place: "town", name: "Gouda" }],
    2: [0, 100, { barrier: "gate", maxheight: "3" }],
    3: [0, 200, ADDRESS],
    4: [700, 0],
    5: [700, 200],
  },
  ways: {
    10: [[1, 2, 3], { name: "Spui", maxspeed: "30", "hgv:conditional": "no @ (07:00-12:00)" }],
    20: [[1, 4, 5], { oneway: "yes", maxweight: "7.5", ref: "N11" }],
    30: [[5, 3], { route: "ferry", motor_vehicle: "yes", duration: "00:10" }],
    40: [[2, 4, 5, 2], { highway: "footway", ...ADDRESS }],
  },
  turns: [[10, 1, 20, { restriction: "no_left_turn" }]],
});
const PRJ = 'PROJCS["RD_New",GEOGCS["GCS_Amersfoort"]]';

const fields = (values) =>
  Object.entries(values)
    .map(([name, value]) => tag(name, value))
    .join("");
const pairsOf = (line) => line.flatMap((x, at) => (at % 2 === 0 ? [[x, line[at + 1]]] : []));

function gml(system, geometry) {
  const member = ([values, line]) =>
    tag(
      "member",
      tag("road", fields(values), tag("geom", tag(`LineString srsName="${system}" srsDimension="2"`, geometry(line)))),
    );
  return tag("FeatureCollection", ...ROADS.map(member));
}

const GEOJSON = JSON.stringify({
  crs: { properties: { name: "EPSG:28992" } },
  features: ROADS.map(([properties, line]) => ({
    properties,
    geometry: { type: "MultiLineString", coordinates: [pairsOf(line)] },
  })),
});

const bagObject = (kind, values) => tag(kind, fields({ beginGeldigheid: "2010-01-01", ...values }));
const BAG = tag(
  "bagStand",
  bagObject("Woonplaats", { identificatie: "t", naam: "Den Haag" }),
  bagObject("OpenbareRuimte", { identificatie: "s", naam: "Spui", WoonplaatsRef: "t" }),
  ...["a", "b"].map((id) =>
    bagObject("Nummeraanduiding", { identificatie: id, huisnummer: 70, postcode: "2511BT", OpenbareRuimteRef: "s" }),
  ),
  bagObject("Verblijfsobject", {
    NummeraanduidingRef: "a",
    punt: tag('Point srsDimension="3"', tag("pos", "81500 454900 0")),
  }),
  bagObject("Ligplaats", { NummeraanduidingRef: "b", posList: "81600 454900 81620 454900 81620 454910 81600 454900" }),
);

const PLACES = {
  point: { lon: 4.6, lat: 52 },
  stretch: [
    { lon: 4.6, lat: 52 },
    { lon: 4.61, lat: 52 },
  ],
};
const NIGHTS = tag("recurringTimePeriodOfDay", fields({ startTimeOfPeriod: "22:00:00", endTimeOfPeriod: "05:00:00" }));
const RECORDS = [
  record("line", { points: pairsOf(ROADS[0][1]), changedAt: "2026-12-17T05:00:00Z" }),
  record("nights", {
    points: [[100_000, 450_000]],
    bearing: 90,
    end: "2026-12-24T09:00:00Z",
    periods:
      period("validPeriod", "", "", NIGHTS, tag("applicableDay", "monday")) +
      period("exceptionPeriod", "2026-12-21T22:00:00Z", "2026-12-21T23:00:00Z"),
  }),
];

const workbook = (name) => readFileSync(packagePath("test", "fixtures", "workbooks", `${name}.xlsx`));

async function arrayFile() {
  const path = join(folder(), "arrays");
  await writeArrayFile(path, {
    name: "roads",
    points: Float64Array.of(1, 2, 3),
    more: [Int32Array.of(4), new SharedArrayBuffer(8)],
  });
  return readFileSync(path);
}

/** As `Intact` in bench/corruptions/cases.ts. */
export async function intactFiles() {
  const as = (format, readAs, ...contents) =>
    readAs.flatMap((kind) =>
      contents.map((content) => ({
        format,
        kind,
        files: Object.fromEntries(
          Object.entries(typeof content === "string" || Buffer.isBuffer(content) ? { upload: content } : content).map(
            ([name, bytes]) => [name, Buffer.from(bytes)],
          ),
        ),
      })),
    );
  const [maps, traffic, versions] = [["network", "addresses"], ["measurements"], [2, 3]];
  const roads = { ...shapefile("roads", ROADS), "roads.prj": PRJ };
  const values = (version) => valuesFile(version, [{ index: 2, flow: 600 }, speedValue(3, 80), speedValue(5, 100)]);
  const gpkg = (features, type) => geoPackage(join(folder(), "map.gpkg"), features, type);
  return [
    ...as("OSM PBF", maps, osmPbf(MAP)),
    ...as("OSM XML", maps, osmXml(MAP)),
    ...as("shapefile and dbf", maps, roads),
    ...as("shapefile and dbf", ["addresses"], shapefile("houses", HOUSES)),
    ...as("GeoPackage", maps, gpkg(ROADS), gpkg(ROADS, "MULTICURVE")),
    ...as("GeoPackage", ["addresses"], gpkg(HOUSES, "POINT")),
    ...as(
      "GML",
      maps,
      gml("urn:ogc:def:crs:EPSG::28992", (line) => tag("posList", line.join(" "))),
      gml("EPSG:25831", (line) =>
        tag(
          "coordinates",
          pairsOf(line)
            .map(([x, y]) => [x + 5e5, y + 53e5])
            .join(" "),
        ),
      ),
    ),
    ...as("GeoJSON", maps, GEOJSON),
    ...as("zip", maps, zipOf(roads), zipOf({ "map.osm.pbf": osmPbf(MAP) })),
    ...as("zip", traffic, zipOf({ "sites.xml": siteTable(2, PLACES), "values.xml.gz": gzipSync(values(2)) })),
    ...as(
      "gzip",
      maps,
      gzipSync(osmXml(MAP)),
      gzipSync(GEOJSON),
      gzipSync('id,town,wkt\n1,Gouda,"LINESTRING(4.6 52,4.61 52)"'),
    ),
    ...as("gzip", traffic, gzipSync(measured("a1", ["2025-09-04 08:00", 15, 3], ["13/09/2025 08:01", 20, 1]))),
    ...as("gzip", ["orders"], gzipSync(workbook("day-openpyxl"))),
    ...as("xlsx", ["orders", "fleet"], ...["libreoffice", "openpyxl", "xlsxwriter"].map((by) => workbook(`day-${by}`))),
    ...as("xlsx", ["orders"], workbook("formula-libreoffice")),
    ...as("DATEX II sites", traffic, ...versions.map((version) => siteTable(version, PLACES))),
    ...as(
      "DATEX II speeds",
      traffic,
      ...versions.flatMap((version) =>
        [values(version), travelTimeFile(version, 40)].map((upload) => ({
          upload,
          "sites.xml": siteTable(version, PLACES),
        })),
      ),
    ),
    ...as("DATEX II situations", ["situations"], ...versions.map((version) => publication(version, RECORDS))),
    ...as("BAG extract", ["addresses"], BAG, zipOf({ "VBO.zip": zipOf({ "VBO1.xml": BAG }) })),
    ...as("array file", ["arrays"], await arrayFile()),
  ];
}

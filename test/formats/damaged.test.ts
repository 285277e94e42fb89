/** Damage that once gave a wrong result without a word, or no answer at all. */
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { deflateSync, gzipSync, inflateSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import sqlite from "node-sqlite3-wasm";
import { expect, test } from "vitest";
import { READ_AS } from "../../bench/corruptions/read-as.js";
import { PAGE_KEYS } from "../../src/addresses/pages.js";
import { packagePath } from "../../src/package-path.js";
import { allTexts, textList } from "../../src/roads/text-list.js";
import { geoPackage, osmPbf, shapefile } from "../support/binary-maps.js";
import { tag } from "../support/datex.js";
import { folder, source, zipOf } from "../support/files.js";
import { times } from "../support/generate.js";
import { drawMap, osmXml, shortCut } from "../support/osm.js";

const LINKS = 'id,wkt\n1,"LINESTRING(100000 450000,100100 450000)"';
const ROAD = [[{ id: 1 }, [100_000, 450_000, 100_100, 450_000]]];
const WORKBOOK = readFileSync(packagePath("test", "fixtures", "workbooks", "day-xlsxwriter.xlsx"));
const MAP = drawMap(shortCut());

const replaced = (bytes, from, to) => Buffer.from(Buffer.from(bytes).toString("latin1").replace(from, to), "latin1");

function workbookWith(part, from, to) {
  const parts = unzipSync(WORKBOOK);
  return zipOf({ ...parts, [part]: replaced(parts[part], from, to) });
}

function pbfWith(from, to) {
  const whole = osmPbf(MAP);
  const header = whole.indexOf("OSMData") - 6;
  const packed = deflateSync(replaced(inflateSync(whole.subarray(whole.indexOf("x\x9c", header, "latin1"))), from, to));
  const varint = (value) => [128 + (value % 128), value >> 7];
  const start = [
    0,
    0,
    0,
    12,
    10,
    7,
    ...Buffer.from("OSMData"),
    24,
    ...varint(packed.length + 3),
    26,
    ...varint(packed.length),
  ];
  return Buffer.concat([whole.subarray(0, header), Buffer.from(start), packed]);
}

function shapefileWith(extension, change) {
  const files = shapefile("a", ROAD);
  change(files[`a.${extension}`]);
  return zipOf(files);
}

function geoPackageWith(sql) {
  const path = join(folder(), "a.gpkg");
  geoPackage(path, ROAD);
  const database = new sqlite.Database(path);
  database.exec(sql);
  database.close();
  return readFileSync(path);
}

const geoJson = (...coordinates) => JSON.stringify({ features: [{ geometry: { type: "LineString", coordinates } }] });
const SHEET = "xl/worksheets/sheet1.xml";

test.each([
  [
    "a changed digit in a zip",
    "network",
    () => replaced(zipSync({ "a.csv": Buffer.from(LINKS) }, { level: 0 }), "100100", "100900"),
    /wrong checksum/,
  ],
  [
    "a PBF block of no known type",
    "network",
    () => replaced(osmPbf(MAP), "OSMData", "OSMDada"),
    /unknown type "OSMDada"/,
  ],
  ["a PBF tag without a text", "network", () => pbfWith("\x12\x01\x04", "\x12\x01\x7f"), /a text that its block lacks/],
  ["a PBF list that runs past its way", "network", () => pbfWith("\x42\x04\x02", "\x42\x7f\x02"), /runs past the end/],
  ["an OSM way with a bad node", "network", () => osmXml(MAP).replace('ref="2"', 'ref="x"'), /no whole number.*id 10/],
  [
    "an OSM tag without a value",
    "network",
    () => osmXml(MAP).replace(' v="residential"', ""),
    /key or value is missing/,
  ],
  ["an OSM house beyond the pole", "addresses", () => osmXml(MAP).replace('lat="52"', 'lat="520"'), /no degrees/],
  [
    "a shape with too few points",
    "network",
    () => shapefileWith("shp", (shp) => shp.writeInt32LE(3, 148)),
    /feature 1: its shape is damaged/,
  ],
  [
    "a dbf with short rows",
    "network",
    () => shapefileWith("dbf", (dbf) => dbf.writeUInt16LE(1, 10)),
    /wider than its rows/,
  ],
  [
    "a geometry that is cut off",
    "network",
    () => geoPackageWith("UPDATE wegvakken SET geom = substr(geom, 1, 30)"),
    /feature 1: its geometry is damaged/,
  ],
  [
    "a layer that never ends",
    "network",
    () =>
      geoPackageWith(
        "DROP TABLE wegvakken; CREATE VIEW wegvakken AS WITH n(id) AS (SELECT 1 UNION ALL SELECT id FROM n) SELECT * FROM n WHERE id = 0",
      ),
    /may never end/,
  ],
  ["an empty coordinate", "network", () => geoJson([100_000, 450_000], ["", 450_000]), /each with two numbers/],
  [
    "a BAG number that is none",
    "addresses",
    () => tag("bagStand", tag("Nummeraanduiding", tag("huisnummer", "x"))),
    /has no house number/,
  ],
  [
    "a cell whose text is gone",
    "orders",
    () => workbookWith(SHEET, /t="s"><v>\d+/, 't="s"><v>9999'),
    /a text that the workbook lacks/,
  ],
  [
    "a sheet that is gone",
    "orders",
    () => workbookWith("xl/_rels/workbook.xml.rels", "sheet1", "sheet9"),
    /sheet .* is missing/,
  ],
  [
    "a merge above the first row",
    "orders",
    () => workbookWith(SHEET, "</sheetData>", '</sheetData><mergeCell ref="A0:A99"/>'),
    /A0:A99/,
  ],
  [
    "a number of endless digits",
    "orders",
    () => `id,x,y\n1,${"1".repeat(30_000)}x,1`,
    /row 2, x: has 30001 characters/,
  ],
  [
    "an OSM tag of endless blanks",
    "network",
    () => osmXml(drawMap(shortCut({ access: " ".repeat(30_000) }))),
    /too long/,
  ],
  [
    "a point that its projection cannot take",
    "network",
    () => geoJson([9e7, 9e7], [1, 1]).replace("{", '{"crs":{"properties":{"name":"EPSG:2057"}},'),
    /upload/,
  ],
])("%s is refused", (_, kind, make, message) =>
  expect(READ_AS[kind](source("upload", make()))).rejects.toThrow(message),
);

test("a zip may be gzipped, or have stray bytes behind it", async () => {
  const expected = await READ_AS.orders(source("upload", WORKBOOK));
  const stray = Buffer.concat([WORKBOOK, Buffer.from("\n</html>")]);
  for (const form of [stray, gzipSync(stray)]) expect(await READ_AS.orders(source("upload", form))).toEqual(expected);
  expect((await READ_AS.network(source("upload", gzipSync(zipOf({ "a.csv": LINKS }))))).report.links).toBe(1);
});

test("exceptions that each split every rule do not multiply without end", async () => {
  const exceptions = times(40, (at) => `yes @ (08:${10 + at}-09:00 AND weight<7)`).join("; ");
  const map = osmXml(drawMap(shortCut({ hgv: "no", "hgv:conditional": exceptions })));
  expect((await READ_AS.network(source("upload", map))).report.roadRules.links).toBe(1);
});

test("halves of a surrogate pair shift no later name, and no page's key holds one", () => {
  expect(allTexts(textList(["a\ud83d", "\ude9ab", "Spui"]))).toEqual(["a\ufffd", "\ufffdb", "Spui"]);
  expect(PAGE_KEYS.postcodes("1234𠀀a")).toBe("postcodes 1234𠀀");
});

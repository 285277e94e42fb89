import { zipSync } from "fflate";
import { describe, expect, test } from "vitest";
import { readMeasurements } from "../../src/formats/measurements/read-measurements.js";
import { readLinks } from "../../src/formats/network/read-links.js";
import { readProfiles } from "../../src/formats/profiles-csv.js";
import { readProblem } from "../../src/index.js";
import { RD } from "../../src/model/locale.js";
import { toPoint } from "../../src/model/projection.js";
import { file, source } from "../support/files.js";
import { FORMS } from "../support/spreadsheets.js";

const READERS = {
  orders: {
    rows: [
      ["id", "kind", "name", "x", "y", "delivery", "window_start", "window_end", "service_minutes"],
      ["0", "depot", "Haven", 92260.5, 433887, 0, "06:00", "24:00", 60],
      ["7", "order", "Café één", 106952, 428157.25, 12.5, "08:00", "12:30", 7.5],
    ],
    dutch: ["Nummer", "Soort", "Naam", "RD X", "RD Y", "Levering", "Van", "Tot", "Lostijd"],
    read: async (content) => (await readProblem(file("orders", content))).orders,
    expected: [
      {
        id: "7",
        name: "Café één",
        location: { x: 106952, y: 428157.25 },
        delivery: 12.5,
        serviceSeconds: 450,
        windows: [["08:00", "12:30"]],
      },
    ],
  },
  links: {
    rows: [
      ["id", "from", "to", "oneway", "speed_kmh", "name", "wkt"],
      ["l1", "a", "b", 1, 42.5, "Sluisweg één", "LINESTRING(100000 450000, 100300 450400)"],
    ],
    dutch: ["Id", "Van", "Naar", "Eenrichting", "Snelheid", "Naam", "Geometrie"],
    read: async (content) => {
      const links = [];
      await readLinks(source("links", content), {}, (link) => links.push(link));
      return links;
    },
    expected: [{ id: "l1", from: "a", to: "b", oneway: 1, speedKmh: 42.5, lengthMeters: 500, name: "Sluisweg één" }],
  },
  speeds: {
    rows: [
      ["link_id", "direction", "days", "start", "end", "speed_kmh"],
      ["één", "forward", "mon", "08:00", "09:30", 42.5],
    ],
    dutch: ["Wegvak", "Richting", "Dagen", "Van", "Tot", "Snelheid"],
    read: async (content) => [...(await readProfiles(source("speeds", content), "speeds"))],
    expected: [["één", { forward: { starts: [0, 28_800, 34_200], values: [0, 42.5, 0] } }]],
  },
  tolls: {
    rows: [
      ["link_id", "start", "end", "price_per_km"],
      ["één", "00:00", "24:00", 0.15],
    ],
    dutch: ["Wegvak", "Van", "Tot", "Tarief"],
    read: async (content) => [...(await readProfiles(source("tolls", content), "tolls"))],
    expected: [["één", { forward: { starts: [0], values: [0.15] }, backward: { starts: [0], values: [0.15] } }]],
  },
  measurements: {
    rows: [
      ["link_id", "direction", "time", "speed_kmh", "count"],
      ["één", "forward", "2025-07-01 08:00", 42.5, 3],
    ],
    dutch: ["Wegvak", "Richting", "Tijdstip", "Snelheid", "Aantal"],
    read: async (content) =>
      [...(await readMeasurements([source("measured", content)], async () => new Map())).readings].map(
        ([id, readings]) => [id, ...readings],
      ),
    expected: [["link:één+", { time: Date.UTC(2025, 6, 1, 6) / 1000, speedKmh: 42.5, weight: 3 }]],
  },
};

describe.each(Object.entries(READERS))("%s", (_, { rows, dutch, read, expected }) => {
  test.each(Object.entries(FORMS))("as %s", async (_, save) => {
    expect(await read(save(rows, dutch))).toMatchObject(expected);
  });
});

test("longitude and latitude give the place that RD does", async () => {
  const { depots } = await readProblem(
    file("orders.csv", "soort;lengtegraad;breedtegraad\ndepot;5,38720621;52,15517440"),
  );
  expect(toPoint(depots[0].location, RD)).toEqual({ x: expect.closeTo(155_000, 0), y: expect.closeTo(463_000, 0) });
});

test("all bad rows are listed at once, each with its cause", async () => {
  const text =
    "soort;x;y;levering;van;tot\ndepot;92260;433887\n;92260;433887;1.250\n\n;92260;433887;1;8:3;12:00\n;92260;ginds;1\n;92260;433887;1;12:00;08:00";
  const { faults } = await readProblem(file("orders.csv", text)).catch((error) => error);
  expect(faults.map(({ path, message }) => `${path}: ${message}`)).toEqual([
    'row 3, levering: "1.250" could mean 1250 or 1,250. Write one of those',
    'row 5, van: "8:3" is not a time. Write it as HH:MM, such as 08:30',
    'row 6, y: "ginds" is not a number',
    "row 7, tot: 08:00 is before the start, 12:00. For the next day write 24:00 and later",
  ]);
});

test("a workbook as Excel writes it: shared texts, built-in time formats, gaps and a formula's result", async () => {
  const texts = ["soort", "x", "y", "van", "tot", "depot"].map(
    (text) => `<si><r><t>${text[0]}</t></r><r><t>${text.slice(1)}</t></r></si>`,
  );
  const parts = {
    "[Content_Types].xml": "<Types/>",
    "xl/workbook.xml": '<workbook xmlns:r="r"><sheets><sheet name="a" r:id="rId1"/></sheets></workbook>',
    "xl/_rels/workbook.xml.rels":
      '<Relationships><Relationship Id="rId1" Target="/xl/worksheets/sheet1.xml"/></Relationships>',
    "xl/sharedStrings.xml": `<sst>${texts.join("")}</sst>`,
    "xl/styles.xml":
      '<styleSheet><cellStyleXfs><xf numFmtId="20"/></cellStyleXfs><cellXfs><xf numFmtId="0"/><xf numFmtId="20"/><xf numFmtId="2"/></cellXfs></styleSheet>',
    "xl/worksheets/sheet1.xml": `<worksheet><sheetData><row r="2">${[..."ACDEF"].map((column, at) => `<c r="${column}2" t="s"><v>${at}</v></c>`).join("")}</row>
      <row r="5"><c r="A5" t="s"><v>5</v></c><c r="C5"><f>1+92259</f><v>92260</v></c><c><v>433887</v></c><c s="1"><v>0.33333333333333331</v></c><c s="2"><v>17.3</v></c></row></sheetData></worksheet>`,
  };
  const workbook = Buffer.from(
    zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, Buffer.from(text)]))),
  );
  expect((await readProblem(file("orders.xlsx", workbook))).depots).toMatchObject([
    { id: "row-5", location: { x: 92260, y: 433887 }, window: ["08:00", "17:30"] },
  ]);
  await expect(readProblem(file("orders.xlsx", workbook.subarray(0, 300)))).rejects.toThrow(/not a whole xlsx file/);
});

test("a row of totals is no order, but a customer called Total is", async () => {
  const text =
    "nummer;soort;naam;x;y\n0;depot;;92260;433887\n;;Total;92260;433887\nTotaal;;;184520;867774\n;;Totaal:;;";
  const { orders } = await readProblem(file("orders.csv", text));
  expect(orders.map(({ name }) => name)).toEqual(["Total"]);
});

test("a file that mixes two encodings is refused, not garbled", async () => {
  const mixed = Buffer.concat([Buffer.from("naam;x;y\nCafé;1;2\n"), Buffer.from("Café;3;4\n", "latin1")]);
  await expect(readProblem(file("orders.csv", mixed))).rejects.toThrow(/not text in one encoding/);
});

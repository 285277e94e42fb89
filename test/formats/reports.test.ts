import { unzipSync } from "fflate";
import { SaxesParser } from "saxes";
import { describe, expect, test } from "vitest";
import { reportOf } from "../../src/formats/reports/reports.js";
import { workbookOf } from "../../src/formats/reports/workbook.js";
import { parseXml } from "../../src/formats/xml.js";
import { loadNetwork, plan } from "../../src/index.js";
import { mapGeometryOf } from "../../src/maps/courses.js";
import { RD } from "../../src/model/locale.js";
import { toPoint } from "../../src/model/projection.js";
import { file } from "../support/files.js";
import { ERRAND, FORK } from "../support/fork.js";
import { during, plane } from "../support/instances.js";

const NAME = '=HYPERLINK("x")<script>&';

describe("a plan with a hostile name", async () => {
  const network = await loadNetwork(file("links.csv", FORK));
  const made = await plan(
    { ...ERRAND, orders: [{ ...ERRAND.orders[0], name: NAME, location: { x: 120_400, y: 450_000 } }] },
    { network },
  );
  const report = (format, vehicle?) =>
    reportOf(made, format, vehicle, async (part) => mapGeometryOf(part, await network.roads()));
  const textsIn = (xml, tag) => {
    const texts = [];
    parseXml("report", xml, { open: () => undefined, close: (name, text) => name === tag && texts.push(text) });
    return texts;
  };

  test("in CSV it cannot become a formula", async () => {
    expect(await report("csv", "truck-1")).toContain(
      `truck-1,1,order,east,"'=HYPERLINK(""x"")<script>&",08:30-08:30,08:30:00,08:30:00,08:30:00,20.4,0,\n`,
    );
  });

  test("in xlsx it is a text", async () => {
    const sheet = Buffer.from(unzipSync(await report("xlsx"))["xl/worksheets/sheet1.xml"]).toString();
    expect([textsIn(sheet, "t").includes(NAME), textsIn(sheet, "f")]).toEqual([true, []]);
  });

  test("in SVG and HTML it is no markup, and the report fetches nothing", async () => {
    expect(textsIn(await report("svg"), "title")).toContain(NAME);
    expect(await report("html")).not.toMatch(/<script|src=|href="(?!data:)/);
  });

  test("its GeoJSON follows the roads, up to the stop and no further", async () => {
    const [route] = JSON.parse(await report("geojson")).features;
    const kilometres = route.geometry.coordinates.map(
      ([lon, lat]) => Math.round(toPoint({ lon, lat }, RD).x / 100) / 10,
    );
    expect(kilometres).toEqual([100, 110, 120, 120.4, 120.4, 120, 110, 100]);
  });
});

describe("a plan with a carrier's rules, on the third day", async () => {
  const vehicle = {
    names: ["Anna"],
    capacity: 10,
    maxTrips: 2,
    openEnd: true,
    shift: during(56, 80)[0],
    drivingRules: "eu",
  };
  const orders = [{ at: 0.5, delivery: 15, maySplit: true, notes: "Ring <twice>", setupSeconds: 300 }];
  const made = await plan(plane(vehicle, orders, { shipments: [{ from: 1, to: 7, amount: 3 }] }));

  test.each(["csv", "html"])("the %s tells the driver of all of them", async (format) => {
    const text = String(await reportOf(made, format, undefined, async () => undefined));
    for (const note of [/Ring (<|&lt;|&#60;)twice/, /unload 5/, /set-up 5 min/, /pickup/, /break on the way/])
      expect(text).toMatch(note);
  });

  test("a driver's worksheet has the date", async () => {
    const sheet = Buffer.from(unzipSync(await reportOf(made, "xlsx"))["xl/worksheets/sheet1.xml"]).toString();
    expect(sheet).toContain("2026-12-19");
  });
});

test("on the map, the parts of an order share a label, which points away from the edge", async () => {
  const network = await loadNetwork(file("links.csv", FORK));
  const orders = [{ id: "sand", location: { x: 120_400, y: 450_000 }, delivery: 15, maySplit: true }];
  const made = await plan({ ...ERRAND, vehicles: [{ id: "truck", capacity: 10 }], orders }, { network });
  const svg = await reportOf(made, "svg", undefined, async (part) => mapGeometryOf(part, await network.roads()));
  const labels = [...String(svg).matchAll(/text-anchor="(\w+)">(.*?)</g)].map((match) => match.slice(1));
  const label = ["end", expect.stringMatching(/^sand part \d and 1 more$/)];
  expect(labels).toEqual([label, label]);
});

describe("characters that XML cannot hold", async () => {
  const ODD = "\uffff\ufffe\0\x01\x0b\x1f\x85\ud800";
  const network = await loadNetwork(file("links.csv", FORK));
  const made = await plan(
    {
      ...ERRAND,
      vehicles: [{ ...ERRAND.vehicles[0], id: `van${ODD}` }],
      orders: [{ ...ERRAND.orders[0], id: `id${ODD}`, name: `Café${ODD} 🚚`, notes: ODD }],
    },
    { network },
  );
  const report = (format) =>
    reportOf(made, format, undefined, async (part) => mapGeometryOf(part, await network.roads()));
  /** The parser refuses every character that XML 1.0 does not allow. */
  const wordsIn = (xml) => {
    const words = [];
    new SaxesParser({ xmlns: true }).write(xml).close();
    parseXml("report", xml, { open: (_, { name }) => words.push(name), close: (_, text) => words.push(text) });
    return words.filter(Boolean);
  };
  const partsOf = (xlsx) => Object.values(unzipSync(xlsx)).map((bytes) => Buffer.from(bytes).toString());

  test("are left out of every report", async () => {
    expect(partsOf(await report("xlsx")).flatMap(wordsIn)).toContain("Café 🚚");
    expect(wordsIn(await report("svg"))).toContain("Café 🚚");
    expect(await report("html")).not.toMatch(/[^\P{Cc}\n]|[\p{Cs}\ufffe\uffff]/u);
  });

  test("leave the names of sheets whole, filled and distinct", () => {
    const names = ["a 3", "a", "a\uffff", "\ufffe", `${"b".repeat(25)}🚚`];
    const parts = partsOf(workbookOf(names.map((name) => ({ name, rows: [[1]] }))));
    expect(wordsIn(parts.find((part) => part.includes("<sheets>")))).toEqual([
      "a 3",
      "a",
      "a 4",
      "sheet",
      "b".repeat(25),
    ]);
  });
});

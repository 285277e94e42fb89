import { join } from "node:path";
import { expect, test } from "vitest";
import { finderFor, HOUSES } from "../support/addresses.js";
import { geoPackage, shapefile } from "../support/binary-maps.js";
import { folder, zipOf } from "../support/files.js";
import { drawMap, osmXml, placeAt } from "../support/osm.js";
import { FORMS } from "../support/spreadsheets.js";

test.each(Object.keys(FORMS))("a table of addresses is read from %s", async (form) => {
  const rows = [
    ["street", "house number", "huisletter", "toevoeging", "postcode", "city", "x", "y"],
    ["Curaçaostraat", 8, "B", "", "2315 XX", "Leiden", 92_300.125, 462_400],
  ];
  expect(await finderFor(FORMS[form](rows, HOUSES[0]))("curacaostr 8b leiden")).toMatchObject({
    text: "Curaçaostraat 8B, 2315 XX Leiden",
    x: 92_300.1,
    y: 462_400,
  });
});

const FIELDS = { straat: "Spui", huisnummer: 70, postcode: "2511BT", woonplaats: "Den Haag" };
const POINT = [81_500, 454_900];

test.each([
  ["a GeoPackage", () => geoPackage(join(folder(), "bag.gpkg"), [[FIELDS, POINT]], "POINT")],
  ["a zipped shapefile", () => zipOf(shapefile("adressen", [[FIELDS, POINT]]))],
  ["GeoJSON", () => ({ features: [{ properties: FIELDS, geometry: { type: "Point", coordinates: POINT } }] })],
  [
    "GML",
    () =>
      `<c><member><a><straat>Spui</straat><huisnummer>70</huisnummer><woonplaats>Den Haag</woonplaats><g><Point><pos>${POINT.join(" ")}</pos></Point></g></a></member></c>`,
  ],
  ["WKT", () => `straat,huisnummer,woonplaats,geom\nSpui,70,Den Haag,POINT (${POINT.join(" ")})`],
])("points are read from %s", async (_, make) => {
  expect(await finderFor(make())("Spui 70, Den Haag")).toMatchObject({ match: "house", x: 81_500, y: 454_900 });
});

test("OpenStreetMap gives houses from nodes and buildings, streets from ways, and towns from places", async () => {
  const house = (number) => ({ "addr:street": "Dorpsstraat", "addr:housenumber": number });
  const corners = { 11: [90, 10], 12: [110, 10], 13: [110, 30], 14: [90, 30] };
  const find = finderFor(
    osmXml(
      drawMap({
        nodes: {
          1: [0, 0, { place: "village", name: "Voorbeeld" }],
          2: [0, 400],
          3: [20, 20, house("1;3a")],
          4: [9000, 0, { place: "town", name: "Elders" }],
          ...corners,
        },
        ways: { 20: [[1, 2], { name: "Molenweg" }], 21: [[11, 12, 13, 14, 11], { building: "yes", ...house("5") }] },
      }),
    ),
  );
  const at = (east, north) =>
    Object.fromEntries(Object.entries(placeAt(east, north)).map(([key, value]) => [key, expect.closeTo(value, 5)]));
  expect(await find("Dorpsstraat 3A, Voorbeeld")).toMatchObject({ match: "house", ...at(20, 20), warning: undefined });
  expect(await find("Dorpsstraat 5")).toMatchObject({ match: "house", ...at(100, 20) });
  expect(await find("Molenweg 2, Voorbeeld")).toMatchObject({ match: "street", ...at(0, 200) });
  expect(await find("Molenweg 2, Elders")).toMatchObject({ match: "town", ...at(9000, 0) });
  expect((await find("Dorpsstraat 5, Elders")).warning).toMatch(/was taken for/);
});

test("NWB's house numbers are spread along each side of their link", async () => {
  const find = finderFor(
    'wvk_id,stt_naam,wpsnaam,hnrstrlnks,hnrstrrhts,e_hnr_lnks,l_hnr_lnks,e_hnr_rhts,l_hnr_rhts,wkt\n1,Kade,Gouda,O,E,7,1,2,10,"LINESTRING(108000 447000,108100 447000)"',
  );
  expect(await find("Kade 4, Gouda")).toMatchObject({ match: "house", estimated: true, x: 108_030 });
  expect(await find("Kade 1, Gouda")).toMatchObject({ match: "house", x: 108_087.5 });
  expect(await find("Kade 9, Gouda")).toMatchObject({ match: "street" });
});

test("GeoNames' list gives postcodes and towns, and tells towns of one name apart", async () => {
  const line = (postcode, town, lat, lon) => ["NL", postcode, town, "", "", "", "", "", "", lat, lon, ""].join("\t");
  const find = finderFor([line(1861, "Bergen (NH)", 52.67, 4.7), line(5854, "Bergen L", 51.6, 6.03)].join("\r\n"));
  expect(await find("Dorpsstraat 1, 5854 AB Bergen")).toMatchObject({ match: "postcode", lon: 6.03 });
  expect(await find("Bergen NH")).toMatchObject({ match: "town", lon: 4.7 });
  expect((await find("Bergen")).fault).toMatch(/could be/);
});

test("BAG's own extract is joined from its files, and only what is there today counts", async () => {
  const tags = (fields) =>
    Object.entries(fields)
      .map(([name, text]) => `<o:${name}>${text}</o:${name}>`)
      .join("");
  const objects = (kind, ...all) =>
    `<sl:bagStand xmlns:sl="s" xmlns:o="o">${all.map((fields) => tags({ [kind]: tags({ beginGeldigheid: "2010-01-01", ...fields }) })).join("")}</sl:bagStand>`;
  const number = (identificatie, huisnummer, more) => ({
    identificatie,
    huisnummer,
    postcode: "2511BT",
    ligtAan: tags({ OpenbareRuimteRef: "s" }),
    ...more,
  });
  const dwelling = (id, pos, more) => ({
    heeftAlsHoofdadres: tags({ NummeraanduidingRef: id }),
    geometrie: tags({ pos }),
    ...more,
  });
  const find = finderFor(
    zipOf({
      "VBO.zip": zipOf({
        "VBO1.xml": objects(
          "Verblijfsobject",
          dwelling("a", "81500 454900 0"),
          dwelling("a", "80000 450000 0", { eindGeldigheid: "2015-01-01" }),
          dwelling("b", "81510 454900"),
        ),
      }),
      "LIG.xml": objects("Ligplaats", {
        heeftAlsHoofdadres: tags({ NummeraanduidingRef: "c" }),
        posList: "81600 454900 81620 454900 81620 454910 81600 454910 81600 454900",
      }),
      "NUM.xml": objects(
        "Nummeraanduiding",
        number("a", 70, { huisletter: "A" }),
        number("b", 72, { status: "Naamgeving ingetrokken" }),
        number("c", 80),
      ),
      "OPR.xml": objects("OpenbareRuimte", { identificatie: "s", naam: "Spui", ligtIn: tags({ WoonplaatsRef: "t" }) }),
      "WPL.xml": objects("Woonplaats", { identificatie: "t", naam: "Den Haag" }),
      "Leveringsdocument-BAG-Extract.xml": "<levering/>",
    }),
  );
  expect(await find("Spui 70a, Den Haag")).toMatchObject({ text: "Spui 70A, 2511 BT Den Haag", x: 81_500 });
  expect(await find("Spui 80, Den Haag")).toMatchObject({ x: 81_610, y: 454_905 });
  expect(await find("Spui 72, Den Haag")).toMatchObject({ match: "street" });
});

test.each([
  ["straat;huisnummer\nSpui;70", /needs a header with the columns street, x, y/],
  ["straat;x;y\nSpui;hier;454900", /row 2, x: "hier" is not a number/],
  ["straat;x;y\nSpui;454900;81500", /x and y seem swapped/],
  ["straat;x;y\nSpui;;", /holds no addresses. 1 skipped: no coordinates/],
])("a bad file is refused with its cause: %#", (text, message) =>
  expect(finderFor(text)("Spui")).rejects.toThrow(message),
);

test.each(["70.0;81.500;454.900", "70;81,500;454,900", "70;81.500;454.900,0"])(
  "a house written as %s is read as its clean form",
  async (cells) => {
    const find = finderFor(`straat;plaats;huisnummer;x;y\nSpui;Den Haag;${cells}`);
    expect(await find("Spui 70, Den Haag")).toMatchObject({
      text: "Spui 70, Den Haag",
      x: 81_500,
      y: 454_900,
      warning: undefined,
    });
  },
);

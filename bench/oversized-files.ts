/** Files with a list, a text, a nesting or a count that is far too large. Spits must refuse each of them, and soon. */
import { deflateSync, gzipSync } from "node:zlib";
import { zipSync } from "fflate";
import { PbfWriter } from "pbf";
import type { UploadKind } from "./corruptions/read-as.js";

export interface OversizedFile {
  name: string;
  kind: UploadKind;
  /** What the refusal says. */
  refusal: RegExp;
  /** Gzipped, unless it is a zip or small. Unpacked it is under 128 MB, but for the bombs. */
  make(): Buffer;
}

const MB: number = 2 ** 20;

/** One text again and again, for about so many megabytes. */
const endless = (text: string, megabytes: number = 7): Buffer =>
  Buffer.alloc(text.length * Math.ceil((megabytes * MB) / text.length), text);
const numbered = (count: number, make: (number: number) => string): string =>
  Array.from({ length: count }, (_, at) => make(at + 1)).join("");

type Part = string | Buffer;
const joined = (...parts: Part[]): Buffer => Buffer.concat(parts.map((part) => Buffer.from(part)));
const gzipped = (...parts: Part[]): Buffer => gzipSync(joined(...parts), { level: 1 });
const bomb = (start: string, text: string): Buffer =>
  Buffer.concat([gzipSync(start), ...Array<Buffer>(200).fill(gzipSync(endless(text, 8)))]);

function zipped(entries: Record<string, Part>, level: 1 | 6 = 1): Buffer {
  return Buffer.from(
    zipSync(Object.fromEntries(Object.entries(entries).map(([name, part]) => [name, joined(part)])), { level }),
  );
}

/** Every sheet is the same part. */
function workbook(sheet: Part[], { texts = "" as Part, styles = "" as Part, sheets = 1 } = {}): Buffer {
  return zipped({
    "xl/workbook.xml": `<workbook><sheets>${numbered(sheets, (n) => `<sheet name="s${n}" r:id="a"/>`)}</sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": '<Relationships><Relationship Id="a" Target="worksheets/a.xml"/></Relationships>',
    "xl/sharedStrings.xml": joined("<sst>", texts, "</sst>"),
    "xl/styles.xml": joined("<styleSheet><cellXfs>", styles, "</cellXfs></styleSheet>"),
    "xl/worksheets/a.xml": joined("<worksheet>", ...sheet, "</worksheet>"),
  });
}

function field(number: number, content: Part): Buffer {
  const writer = new PbfWriter();
  writer.writeBytesField(number, joined(content));
  return Buffer.from(writer.finish());
}

function pbf(group: Buffer): Buffer {
  const block = (type: string, content: Buffer): Buffer => {
    const [blob, size] = [field(3, deflateSync(content, { level: 1 })), new PbfWriter()];
    size.writeVarintField(3, blob.length);
    const header = joined(field(1, type), Buffer.from(size.finish()));
    return joined(Buffer.of(0, 0, 0, header.length), header, blob);
  };
  return joined(block("OSMHeader", joined()), block("OSMData", joined(field(1, field(1, "")), field(2, group))));
}

type Maker = [name: string, refusal: RegExp, make: () => Buffer];

const filesOf = (kind: UploadKind, makers: Maker[]): OversizedFile[] =>
  makers.map(([name, refusal, make]) => ({ name, kind, refusal, make }));

/** What any table can have too much of. `faulty` is a row that cannot be read. */
function tables(header: string, faulty: string): Maker[] {
  const csv = (...parts: Part[]): Buffer => gzipped(`${header}\n`, ...parts);
  return [
    ["an endless line", /Row 1 .* 16 MB/, () => gzipped(endless("a", 20))],
    ["an endless cell", /Row 2 .* 16 MB/, () => csv('"', endless("a\n", 20))],
    ["millions of columns", /16,384 cells/, () => csv(endless(","))],
    ["millions of empty lines", /empty lines/, () => csv(endless("\n"))],
    ["millions of rows of empty cells", /empty lines/, () => csv(endless(",,,,,,\r\n", 10))],
    ["millions of faulty rows", /at least 200 bad rows|50000 rows/, () => csv(endless(`${faulty}\n`))],
    ["a gzip bomb", /times its size/, () => bomb(`${header}\n`, `${" ".repeat(30_000)}\n`)],
    ["an xlsx with thousands of sheets", /500 sheets/, () => workbook([], { sheets: 20_000 })],
    ["an xlsx with millions of rows", /1,048,576 rows/, () => workbook([endless("<row/>")])],
    ["an xlsx with an endless row", /16,384 columns/, () => workbook(["<row>", endless("<c/>")])],
    [
      "an xlsx with cells far to the right",
      /000 cells/,
      () => workbook([endless('<row><c r="XFD1"><v>1</v></c></row>', 1)]),
    ],
    ["an xlsx with an endless text", /MB in one text/, () => workbook([], { texts: joined("<si><t>", endless("a")) })],
    ["an xlsx with millions of styles", /1,000,000 elements/, () => workbook([], { styles: endless("<xf/>") })],
    [
      "an xlsx with huge merged ranges",
      /rows in merged cells/,
      () => workbook(['<row><c><v>1</v></c></row><row r="1048576"/>', endless('<mergeCell ref="A1:G1048576"/>', 1)]),
    ],
  ];
}

/** What any XML can have too much of. `start` opens one of its records. */
function documents(format: string, start: string): Maker[] {
  const makers: [string, RegExp, () => Part[]][] = [
    ["endless nesting", /100 levels/, () => [endless("<a>")]],
    ["an endless text", /MB in one text/, () => [endless("a\r")]],
    ["an endless attribute", /MB in one text/, () => ['<a b="', endless("&amp;")]],
    ["endless attributes", /1,000 attributes/, () => ["<a", numbered(2e5, (n) => ` a${n}=""`)]],
    ["an endless comment", /MB in one text/, () => ["<!--", endless("a-")]],
    ["millions of comments", /MB in one text/, () => [endless("a<!---->")]],
    ["millions of children", /elements in or between/, () => [endless("<a/>")]],
  ];
  return makers.map(([name, refusal, parts]) => [`${format} with ${name}`, refusal, () => gzipped(start, ...parts())]);
}

const ZIPS: Maker[] = [
  ["a zip bomb", /times its size/, () => zipped({ "a.csv": endless("a", 64) }, 6)],
  [
    "a zip with endless entries",
    /10,000 files/,
    () => zipped(Object.fromEntries(Array.from({ length: 20_000 }, (_, at) => [`${at}.csv`, ""]))),
  ],
];

const LISTS: Maker[] = [
  ["millions of cells", /3,000,000 cells/, () => gzipped(endless(`${"ab,".repeat(400)}\n`, 20))],
  ["a cell of megabytes", /32,767 characters/, () => gzipped("id,x,y\n", endless("1", 8))],
  [
    "an xlsx with millions of shared texts",
    /different texts/,
    () => workbook([], { texts: endless("<si><t>a</t></si>", 20) }),
  ],
  ["an xlsx with too many filled rows", /50000 rows/, () => workbook([endless("<row><c><v>1</v></c></row>")])],
];

const SOLOMON: string = "VEHICLE\nNUMBER CAPACITY\n1 1\nCUST NO.\n";
const VRPLIB: string = "DIMENSION : 2\nCAPACITY : 1\nEDGE_WEIGHT_TYPE : EXPLICIT\nDEMAND_SECTION\n1 0\n2 1\n";
const ORDERS: Maker[] = [
  [
    "too many orders",
    /20000 orders/,
    () =>
      gzipped(
        "id,x,y,kg\n",
        numbered(49_000, (n) => `${n},100000,450000,1\n`),
      ),
  ],
  [
    "as many faulty rows as a list may have",
    /49,000 bad rows/,
    () =>
      gzipped(
        "id,x,y\n",
        numbered(49_000, (n) => `${n},a,b\n`),
      ),
  ],
  [
    "too many depots",
    /2,000 depots/,
    () =>
      gzipped(
        "id,kind,x,y\n",
        numbered(49_000, (n) => `${n},depot,100000,450000\n`),
      ),
  ],
  ["a benchmark with millions of rows", /1,000,000 lines/, () => gzipped(SOLOMON, endless("1 1 1 1 1 1 1\n", 20))],
  ["a benchmark with too many orders", /20000 orders/, () => gzipped(SOLOMON, endless("1 1 1 1 1 1 1\n", 10))],
  ["a benchmark with an endless line", /1,000,000 characters/, () => gzipped(SOLOMON, endless("1 "))],
  ["a benchmark with millions of empty lines", /empty lines/, () => gzipped(SOLOMON, endless("\n"))],
  [
    "a benchmark with an endless matrix",
    /has 4 numbers/,
    () => gzipped(VRPLIB, "EDGE_WEIGHT_SECTION\n", endless(`${"1 ".repeat(500)}\n`)),
  ],
  [
    "a benchmark with endless depots",
    /2000 depots/,
    () => gzipped(VRPLIB, "DEPOT_SECTION\n", endless(`${"1 ".repeat(500)}\n`)),
  ],
  ["a benchmark with a huge dimension", /20000 orders/, () => joined(VRPLIB.replace("2", "1e15"))],
];

const FLEETS: Maker[] = [
  [
    "too many types of vehicle",
    /2,000 types/,
    () =>
      gzipped(
        "kenteken,capaciteit\n",
        numbered(49_000, (n) => `v${n},${n}\n`),
      ),
  ],
];

const LINE: string = '{"features":[{"geometry":{"type":"LineString","coordinates":[';
const GML: string = "<FeatureCollection><member><road>";
const MAPS: Maker[] = [
  ...ZIPS,
  ...documents("OSM XML", '<osm><way id="1">'),
  ...documents("GML", GML),
  ["an OSM way with endless nodes", /100,000 nodes/, () => gzipped('<osm><way id="1">', endless('<nd ref="1"/>'))],
  [
    "a PBF way with endless nodes",
    /a list takes more/,
    () => pbf(field(3, joined(Buffer.of(8, 1), field(8, endless("\x02", 20))))),
  ],
  ["a PBF block with millions of ways", /a list has more/, () => pbf(endless("\x1a\x02\x08\x01"))],
  ["GeoJSON with endless nesting", /100 levels/, () => gzipped('{"features":', endless("["))],
  ["GeoJSON with an endless text", /16 MB in one feature/, () => gzipped('{"name":"', endless("a", 20))],
  ["GeoJSON with endless keys", /16,384 keys/, () => gzipped("{", endless('"a":1,'))],
  ["GeoJSON with millions of points", /values and brackets/, () => gzipped(LINE, endless("[1,1],"))],
  [
    "GML with too many points",
    /100,000 points/,
    () =>
      gzipped(
        GML,
        "<geom><LineString><posList>",
        endless("1 ", 3),
        "</posList></LineString></geom></road></member></FeatureCollection>",
      ),
  ],
  [
    "WKT with millions of points",
    /100,000 points/,
    () => gzipped('town,wkt\na,"LINESTRING(', endless("1 1,", 15), '1 1)"'),
  ],
  [
    "a shapefile with endless rows of no length",
    /wider than its rows/,
    () =>
      zipped({
        "a.shp": joined("\0\0\x27\x0a", Buffer.alloc(96)),
        "a.dbf": joined(Buffer.of(3, 0, 0, 0, 255, 255, 255, 255, 32), Buffer.alloc(23)),
      }),
  ],
];

const ADDRESSES: Maker[] = [
  ...documents("a BAG extract", "<bagStand><Verblijfsobject>"),
  [
    "GeoNames with an endless line",
    /1,000,000 characters/,
    () => gzipped(`NL\t1\ta${"\t".repeat(7)}52\t5\n`, endless("a")),
  ],
];

const MEASURED: string = "link_id,time,speed_kmh";
const SITE: string = '<d2LogicalModel><measurementSiteRecord id="a">';
const MEASUREMENTS: Maker[] = [
  ...ZIPS,
  ...documents("a site table", SITE),
  [
    "an endless id",
    /link_id: has 20000 characters/,
    () => joined(`${MEASURED}\n${"a".repeat(20_000)},2025-09-04 08:00,50`),
  ],
  [
    "too many sites",
    /500,000 sites/,
    () =>
      gzipped(
        `${MEASURED}\n`,
        numbered(3e5, (n) => `${n},2025-09-04 08:00,50\n`),
      ),
  ],
  ["a site with endless points", /10,000 points/, () => gzipped(SITE, "<posList>", endless("5 ", 0.9), "</posList>")],
  [
    "a site with endless lanes",
    /2,000 indices/,
    () => gzipped(SITE, endless('<measurementSpecificCharacteristics index="1"/>')),
  ],
  [
    "millions of DATEX II records",
    /500,000 records/,
    () => gzipped("<d2LogicalModel>", endless("<siteMeasurements/>", 20)),
  ],
  [
    "a Dexter period with endless rows",
    /rows for one site and period/,
    () => gzipped("site_id,start_meetperiode,gem_snelheid\n", endless("a,2025-09-04 08:00,50\n")),
  ],
];

const CLOSURE: string =
  '<d2LogicalModel><situation><situationRecord id="a"><roadOrCarriagewayOrLaneManagementType>roadClosed</roadOrCarriagewayOrLaneManagementType>' +
  "<validity><validityStatus>active</validityStatus>";
const closure = (periods: Part, ...place: Part[]): Buffer =>
  gzipped(
    CLOSURE,
    periods,
    "</validity><groupOfLocations>",
    ...place,
    "</groupOfLocations></situationRecord></situation></d2LogicalModel>",
  );
const SITUATIONS: Maker[] = [
  ...ZIPS,
  ...documents("a situation", "<d2LogicalModel><situation>"),
  [
    "a closure with endless periods",
    /2,000 periods/,
    () => closure(endless("<validPeriod><applicableDay>monday</applicableDay></validPeriod>", 1)),
  ],
  [
    "a closure with endless points",
    /10,000 points/,
    () => closure("", "<gmlLineString><posList>", endless("5 ", 0.9), "</posList></gmlLineString>"),
  ],
  ["a closure with endless places", /10,000 points/, () => closure("", endless("<location/>", 0.4))],
];

const profiles = (column: string): Maker[] => {
  const header = `link_id,start,end,${column}`;
  return [
    ...tables(header, "a,b,c,d"),
    ["a link with endless rows", /rows for link a/, () => gzipped(`${header}\n`, endless("a,08:00,09:00,50\n"))],
  ];
};

export const OVERSIZED_FILES: OversizedFile[] = [
  ...filesOf("orders", [...tables("id,x,y", "a,b,c"), ...LISTS, ...ORDERS]),
  ...filesOf("fleet", [...tables("kenteken,capaciteit", "a,b"), ...LISTS, ...FLEETS]),
  ...filesOf("network", [...tables("id,wkt", "a,b"), ...MAPS]),
  ...filesOf("addresses", [...tables("street,x,y", "a,b,c"), ...MAPS, ...ADDRESSES]),
  ...filesOf("speeds", profiles("speed_kmh")),
  ...filesOf("tolls", profiles("price_per_km")),
  ...filesOf("measurements", [...tables(MEASURED, "a,b,c"), ...MEASUREMENTS]),
  ...filesOf("situations", SITUATIONS),
];

import { workbookOf } from "../../src/formats/reports/workbook.js";
import { Random } from "../../src/util/random.js";
import { readOsmFile } from "../road-rules/osm-file.js";

const TRADES: string[] = [
  "Bakkerij",
  "Slagerij",
  "Café",
  "Drogist",
  "Bloemist",
  "Kapsalon",
  "Restaurant",
  "Boekhandel",
];
const WINDOWS: string[] = ["", "", "08:00-10:00", "09:00-12:00", "10:00-13:00"];
const NOTES: string[] = ["", "", "", "", "Achterom, bel bij de poort", "Emballage mee terug"];

/**
 * A Dutch workbook with made-up orders at real addresses in Kampen, and the address of a depot. One header means nothing to
 * Spits, one row has a slip, one a bad time, and one an address that does not exist.
 */
export function kampenDay(file: string, orderCount: number): { workbook: Buffer; depot: string; spare: string } {
  const random = new Random(3);
  const houses = [...readOsmFile(file).nodes.values()]
    .map(({ tags }) => ["street", "housenumber", "postcode", "city"].map((key) => tags[`addr:${key}`] ?? ""))
    .filter((parts) => parts.every(Boolean));
  const [depot, spare, ...drawn] = random.shuffle(houses).slice(0, orderCount + 2);
  const rows = drawn.map(([street, number, postcode, town], at) => [
    26_001 + at,
    `${random.pick(TRADES)} ${street.split(" ").at(-1)}`,
    `${street} ${number}`,
    postcode,
    town,
    20 * (1 + random.below(20)),
    1 + random.below(2),
    random.pick(WINDOWS),
    10 + 5 * random.below(3),
    random.pick(NOTES),
  ]);
  rows[1][2] = String(rows[1][2]).replace(/(?<=^..)./, "");
  rows[2][7] = "na de koffie";
  rows[4].splice(2, 3, "Nergenshuizen 1", "", "");
  const header = [
    "Ordernr",
    "Klant",
    "Adres",
    "Postcode",
    "Plaats",
    "Gewicht (kg)",
    "Dolly's",
    "Tijdvenster",
    "Lostijd",
    "Opmerking",
  ];
  const textOf = ([street, number, , town]: string[]): string => `${street} ${number}, ${town}`;
  return {
    workbook: Buffer.from(workbookOf([{ name: "Orders", rows: [header, ...rows] }])),
    depot: textOf(depot),
    spare: textOf(spare),
  };
}

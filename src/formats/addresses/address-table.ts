/** Addresses in a table or a map file: BAG's houses, centres of postcodes, and roads with their town or NWB's house numbers. */
import type { AddressEntry } from "../../addresses/list-builder.js";
import type { Source } from "../files.js";
import type { CoordinateSystem } from "../network/coordinate-system.js";
import { readFeatures } from "../network/features.js";
import type { Format } from "../network/format.js";
import { parseWkt } from "../network/wkt.js";
import { CellError, parseNumber, withoutZeroDecimals } from "../tables/cells.js";
import type { Row } from "../tables/row.js";
import { houseNumbersIn } from "./house-number.js";
import { housesAlong, pointAlong } from "./number-ranges.js";

const COLUMNS = {
  street: ["straat", "straatnaam", "street name", "openbareruimte", "openbareruimtenaam", "addr:street", "stt_naam"],
  number: ["huisnummer", "huisnr", "house number", "addr:housenumber"],
  letter: ["huisletter"],
  addition: ["toevoeging", "huisnummertoevoeging", "huistoevoeging", "unit"],
  postcode: ["pc4", "pc6", "postcode4", "postcode6", "postal code", "zip", "zip code", "plz", "addr:postcode"],
  town: ["woonplaats", "woonplaatsnaam", "plaats", "plaatsnaam", "stad", "city", "addr:city", "wpsnaam", "wpsnaamnen"],
  status: ["verblijfsobjectstatus"],
  x: ["rd x", "x rd"],
  y: ["rd y", "y rd"],
  lon: ["long", "lng", "longitude", "lengtegraad"],
  lat: ["latitude", "breedtegraad"],
  wkt: ["geometry", "geom", "the_geom", "geometrie", "geopunt"],
  // Of a road.
  name: ["naam"],
  network_crs: [],
  hnrstrlnks: [],
  hnrstrrhts: [],
  e_hnr_lnks: [],
  e_hnr_rhts: [],
  l_hnr_lnks: [],
  l_hnr_rhts: [],
} satisfies Record<string, string[]>;
type Column = keyof typeof COLUMNS;

const PLACES: Column[][] = [["x", "y"], ["lon", "lat"], ["wkt"]];
const NEEDS: Column[][] = PLACES.flatMap((place) =>
  (["street", "postcode", "town"] as const).map((part) => [part, ...place]),
);
/** BAG's statuses of what is not there. */
export const WITHDRAWN: RegExp = /ingetrokken|niet gerealiseerd|ten onrechte/i;

export interface AddressSink {
  system: CoordinateSystem;
  add(entry: AddressEntry): void;
  skip(reason: string): void;
}

export function readAddressTable(source: Source, format: Format, sink: AddressSink): Promise<void> {
  return readFeatures(source, format, {
    spec: { columns: COLUMNS, needs: NEEDS },
    wantsPoints: true,
    declareSystem: (system) => sink.system.declare(system, format === "GML"),
    onFeature: (row, lines) => {
      const entries = entriesIn(row, lines?.[0] ?? geometryIn(row), sink.system);
      if ("skip" in entries) sink.skip(entries.skip);
      else for (const entry of entries) sink.add(entry);
    },
  });
}

/** A point is a line of one point. */
function geometryIn(row: Row<Column>): number[] | undefined {
  const columns: Column[] = row.has("x") ? ["x", "y"] : ["lon", "lat"];
  const values = columns.map((column) =>
    row.read(column, (text) => parseNumber(text.replace(/^(-?\d+),(\d+)$/, "$1.$2"), ".")),
  );
  // 108.320 may be degrees. Where the pair is too large for that, it is metres with a mark between the thousands.
  const areMeters = Math.abs(values[0] ?? 0) > 180 || Math.abs(values[1] ?? 0) > 90;
  const isGrouped = (column: Column): boolean =>
    areMeters && row.has("x") && /^\d{1,3}[.,]\d{3}$/.test(row.text(column) ?? "");
  const [x, y] = values.map((value, at) => (value && isGrouped(columns[at]) ? Math.round(1000 * value) : value));
  if (x !== undefined && y !== undefined) return x === 0 && y === 0 ? undefined : [x, y];
  return row.read(
    "wkt",
    (text) => /POINT[ ZM]*\(+\s*(\S+)\s+([^\s)]+)/i.exec(text.slice(0, 200))?.slice(1).map(Number) ?? parseWkt(text)[0],
    Infinity,
  );
}

function entriesIn(
  row: Row<Column>,
  geometry: number[] | undefined,
  system: CoordinateSystem,
): AddressEntry[] | { skip: string } {
  if (WITHDRAWN.test(row.text("status") ?? "")) return { skip: "withdrawn" };
  if (!geometry?.length) return { skip: "no coordinates" };
  if (!geometry.every(Number.isFinite)) throw new CellError("its coordinates are not numbers");
  row.read("network_crs", (name) => system.declare(name));
  const line = system.checked(geometry);
  const isRoad = line.length > 2;
  const street = row.text("street") ?? (isRoad ? row.text("name") : undefined);
  const [postcode, town] = [row.text("postcode"), row.text("town")];
  if ((isRoad ? town : (street ?? postcode ?? town)) === undefined) return { skip: "no address" };
  if (isRoad) {
    const houses = street === undefined ? [] : rangesOf(row, line);
    return [
      { street, town, ...pointAlong(line, 0.5) },
      ...houses.map((house) => ({ street, town, ...house, isEstimated: true })),
    ];
  }
  const [house] = houseNumbersIn(withoutZeroDecimals(row.text("number")) ?? "");
  const addition = [house?.addition, row.text("letter"), row.text("addition")].filter(Boolean).join("-");
  return [{ street, postcode, town, number: house?.number, addition, x: line[0], y: line[1] }];
}

/** NWB has a side's first and last number in the direction of the link, and `B` for a side with even and odd ones. */
function rangesOf(row: Row<Column>, line: number[]): ReturnType<typeof housesAlong> {
  return (["lnks", "rhts"] as const).flatMap((side) => {
    const [first, last] = [row.numeric(`e_hnr_${side}`), row.numeric(`l_hnr_${side}`)];
    const start = first || last;
    if (!start || start < 0) return [];
    return housesAlong(line, { first: start, last: last || start, isMixed: row.text(`hnrstr${side}`) === "B" });
  });
}

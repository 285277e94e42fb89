import type { VehicleSize } from "../../../model/vehicle-profile.js";
import type { Link } from "../../../roads/link.js";
import { isRoadClass } from "../../../roads/road-class.js";
import type { RoadRule } from "../../../roads/rules/road-rule.js";
import { formatRules, parseRules, RuleError } from "../../../roads/rules/rule-text.js";
import { CellError } from "../../tables/cells.js";
import type { Row } from "../../tables/row.js";
import type { Column, Reading } from "./columns.js";

const NOT_FOR_LORRIES: string[] = [
  "footway",
  "cycleway",
  "path",
  "pedestrian",
  "steps",
  "bridleway",
  "track",
  "busway",
];

/** Columns that are short for a rule such as `no height>3.8m`, each with the range that it may hold. */
const LIMIT_COLUMNS: [Column, keyof VehicleSize, least: number, most: number][] = [
  ["max_height_m", "heightMeters", 0.5, 100],
  ["max_width_m", "widthMeters", 0.5, 100],
  ["max_length_m", "lengthMeters", 1, 1000],
  ["max_weight_kg", "weightKg", 500, 1e7],
  ["max_axle_load_kg", "axleLoadKg", 500, 1e7],
];

const ONEWAY_WORDS: Record<string, Link["oneway"]> = {
  "0": 0,
  no: 0,
  false: 0,
  both: 0,
  nee: 0,
  onwaar: 0,
  "0.0": 0,
  "1": 1,
  yes: 1,
  true: 1,
  forward: 1,
  ja: 1,
  waar: 1,
  "1.0": 1,
  "-1": -1,
  backward: -1,
  reverse: -1,
  "-1.0": -1,
};

/** What one user's file writes for Spits' values of `road_class` and `oneway`, in lower case. */
export type ValueNames = Map<string, string>;

/** A row in Spits' own columns. */
export function readPlain(row: Row<Column>, values: ValueNames, onUnknownClass: (name: string) => void): Reading {
  const written = row.text("road_class")?.toLowerCase();
  const roadClass = values.get(`road_class:${written}`) ?? written?.replace(/[ -]/g, "_") ?? "road";
  if (roadClass === "skip" || NOT_FOR_LORRIES.includes(roadClass)) return { skip: `of the class ${written}` };
  if (!isRoadClass(roadClass)) onUnknownClass(roadClass);
  const oneway = values.get(`oneway:${row.text("oneway")?.toLowerCase()}`);
  return {
    id: row.text("id") ?? "",
    from: row.text("from"),
    to: row.text("to"),
    roadClass: isRoadClass(roadClass) ? roadClass : "road",
    oneway: oneway === undefined ? row.choice("oneway", ONEWAY_WORDS) : ONEWAY_WORDS[oneway],
    maxSpeedKmh: row.numeric("max_speed_kmh", 0, 300) || undefined,
    speedKmh: row.numeric("speed_kmh", 0.1, 300),
    lengthMeters: row.numeric("length_m", 0, 1e7),
    name: row.text("name"),
    roadNumber: row.text("road_number"),
    roadRules: rulesIn(row),
  };
}

function rulesIn(row: Row<Column>): string {
  const rules = row.read("road_rules", parseRulesCell) ?? [];
  for (const [column, size, least, most] of LIMIT_COLUMNS) {
    // Many registers write 0 for no limit.
    if (row.numeric(column)) rules.push({ effect: "no", over: { [size]: row.numeric(column, least, most) } });
  }
  return rules.length > 0 ? formatRules(rules) : "";
}

function parseRulesCell(text: string): RoadRule[] {
  try {
    return parseRules(text);
  } catch (error) {
    throw error instanceof RuleError ? new CellError(error.message) : error;
  }
}

/** Whether Spits has this value for a column. */
export function isKnownValue(column: string, value: string): boolean {
  return column === "oneway"
    ? Object.hasOwn(ONEWAY_WORDS, value)
    : column === "road_class" && (isRoadClass(value) || value === "skip");
}

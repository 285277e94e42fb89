import { isRoadClass, type Link } from "../../../roads/link.js";
import type { Row } from "../../tables/row.js";
import type { Column, Reading } from "./columns.js";
import { NOT_FOR_LORRIES } from "./osm-tags.js";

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
  };
}

/** Whether Spits has this value for a column. */
export function isKnownValue(column: string, value: string): boolean {
  return column === "oneway"
    ? Object.hasOwn(ONEWAY_WORDS, value)
    : column === "road_class" && (isRoadClass(value) || value === "skip");
}

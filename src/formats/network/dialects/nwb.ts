import type { Link } from "../../../roads/link.js";
import { type RoadClass, usualSpeedsKmh } from "../../../roads/road-class.js";
import { withoutZeroDecimals } from "../../tables/cells.js";
import type { Row } from "../../tables/row.js";
import type { Column, Reading } from "./columns.js";

export const IGNORED_IN_NWB: string =
  "turn restrictions, ferries, and limits on weight, height and width, which are separate registers";

/** `O` is unknown, which NDW's own router takes for open both ways. */
const DIRECTIONS: Record<string, Link["oneway"]> = { h: 1, t: -1, b: 0, o: 0 };

/** By `BST_CODE`. */
const CLOSED: Map<string, string> = new Map(
  Object.entries({
    "a cycle path": ["FP"],
    "a footpath": ["VP", "VZ"],
    "a bridle path": ["RP"],
    "for public transport": ["BU", "BUS", "OVB"],
    "a ferry": ["VD", "VDA", "VDF", "VDV"],
    "for emergencies or aircraft": ["CADO", "VV"],
  }).flatMap(([reason, codes]) => codes.map((code) => [code, reason] as const)),
);
const RAMPS: RegExp = /^(OPR|AFR|VB.?|PST|DST|TN)$/;
const PARKING: RegExp = /^(PKP|PKB|BVP|PP|PC|PR|BST)$/;
const CLASS_BY_FRC: RoadClass[] = [
  "motorway",
  "primary",
  "primary",
  "secondary",
  // Any other road with a limit over 50 km/h.
  "secondary",
  "tertiary",
  "residential",
];

/** A wegvak of the Nationaal Wegenbestand. */
export function readNwb(row: Row<Column>, limitsKmh: Map<string, number>): Reading {
  const kind = row.text("bst_code")?.toUpperCase() ?? "";
  const frc = Number(row.text("frc") ?? Number.NaN);
  const closed = CLOSED.get(kind) ?? (frc === 7 ? "closed to motor vehicles" : undefined);
  if (closed) return { skip: closed };
  const id = withoutZeroDecimals(row.text("wvk_id")) as string;
  const roadClass = classOf(kind, frc, row.text("wegbehsrt")?.toUpperCase(), row.text("routeltr")?.toUpperCase());
  const maxSpeedKmh = limitsKmh.get(id);
  return {
    id,
    from: withoutZeroDecimals(row.text("jte_id_beg")),
    to: withoutZeroDecimals(row.text("jte_id_end")),
    roadClass,
    oneway: row.choice("rijrichtng", DIRECTIONS),
    maxSpeedKmh,
    speedKmh: maxSpeedKmh && speedUnder(maxSpeedKmh, roadClass),
    name: row.text("stt_naam"),
    roadNumber: roadNumberIn(row),
  };
}

/** NWB's own `wegnummer` is often the road authority's, which no sign shows. The signs' has a letter in front. */
function roadNumberIn(row: Row<Column>): string | undefined {
  const route = `${row.text("routeltr") ?? ""}${withoutZeroDecimals(row.text("routenr")) ?? ""}`;
  return [route, row.text("road_number") ?? ""].find((text) => /^[AENS][1-9]\d*$/.test(text));
}

/** What a lorry averages of the limit on an ordinary road, with its junctions and bends. */
const SHARE_OF_LIMIT: number = 0.65;

/** NWB's class is a guess, and a limit is a fact: a high one lifts the off-peak speed of the class. */
function speedUnder(limitKmh: number, roadClass: RoadClass): number {
  const [, usual] = usualSpeedsKmh(roadClass, "NL");
  if (roadClass === "service" || roadClass === "living_street") return Math.min(limitKmh, usual);
  return Math.min(limitKmh, Math.max(usual, Math.round(SHARE_OF_LIMIT * Math.min(100, limitKmh))));
}

/** By the functional class where a release has it; otherwise by who manages the road. */
function classOf(kind: string, frc: number, manager: string | undefined, routeLetter: string | undefined): RoadClass {
  if (PARKING.test(kind)) return "service";
  if (kind === "ERF") return "living_street";
  if (RAMPS.test(kind) && (manager === "R" || frc <= 1)) return "motorway_link";
  if (frc === 1 && manager === "R" && routeLetter !== "N") return "motorway_link";
  if (CLASS_BY_FRC[frc]) return CLASS_BY_FRC[frc];
  if (manager === "R") {
    if (kind === "HR" || kind === "") return routeLetter === "N" ? "primary" : "motorway";
    return kind === "PAR" || kind === "WIS" ? "motorway_link" : "secondary";
  }
  if (manager === "P")
    return RAMPS.test(kind) ? "primary_link" : kind === "PAR" || kind === "VWG" ? "unclassified" : "primary";
  if (manager === "W") return "unclassified";
  return routeLetter ? "secondary" : kind === "HR" || kind === "NRB" || kind === "TRB" ? "tertiary" : "residential";
}

import type { Plan, PlanRoute } from "../../model/plan.js";
import { Calendar, formatClock } from "../../model/time.js";
import { loadText, notesOn } from "../plan-text.js";
import { csvLine } from "../tables/cells.js";
import { type Cell, type Worksheet, workbookOf } from "./workbook.js";

export const SHEET_HEADER: string[] = [
  "position",
  "kind",
  "id",
  "name",
  "window",
  "arrival",
  "start",
  "departure",
  "distance_km",
  "load",
  "note",
];

/** What one driver gets: a row per stop. */
export function sheetRows({ startsAt, violations }: Plan, { vehicle, stops }: PlanRoute): Cell[][] {
  const calendar = new Calendar(startsAt.slice(0, 10));
  const clock = (time: number): Cell => ({ clockSeconds: Math.round(time + calendar.spanAt(time).shift) });
  return stops.map((stop, position) => {
    const broken = violations.filter((violation) => violation.vehicle === vehicle && violation.stop === stop.id);
    return [
      position,
      stop.kind,
      stop.id,
      stop.name,
      stop.windows?.map((window) => window.map((time) => calendar.format(time).slice(0, -3)).join("-")).join(", "),
      ...[stop.arrival, stop.start, stop.departure].map(clock),
      Math.round((stop.leg?.distanceMeters ?? 0) / 100) / 10,
      stop.load.length === 1 ? Number(loadText(stop)) : loadText(stop),
      [...notesOn(stop, calendar), ...broken.map(({ message }) => message)].join("; "),
    ];
  });
}

export function plainCell(cell: Cell): string | number | undefined {
  return typeof cell === "object" ? formatClock(cell.clockSeconds) : cell;
}

/** All sheets under one header, then the unassigned orders. The byte-order mark tells Excel that it is UTF-8. */
export function sheetsCsv(plan: Plan): string {
  const rows = [
    ["vehicle", ...SHEET_HEADER],
    ...plan.routes.flatMap((route) => sheetRows(plan, route).map((row) => [route.vehicle, ...row.map(plainCell)])),
    ...plan.unassigned.map(({ id, name, message }) => [
      "",
      "",
      "unassigned",
      id,
      name,
      "",
      "",
      "",
      "",
      "",
      "",
      message,
    ]),
  ];
  const text = rows.map(csvLine).join("");
  return /[^\p{ASCII}]/u.test(text) ? `\ufeff${text}` : text;
}

/** A worksheet per driver, and one for the unassigned orders. */
export function sheetsWorkbook(plan: Plan): Uint8Array {
  const sheets = plan.routes.map(
    (route): Worksheet => ({ name: route.vehicle, rows: [SHEET_HEADER, ...sheetRows(plan, route)] }),
  );
  const left = plan.unassigned.map(({ id, name, reason, message }) => [id, name, reason, message]);
  if (left.length > 0 || sheets.length === 0)
    sheets.push({ name: "unassigned", rows: [["id", "name", "reason", "message"], ...left] });
  return workbookOf(sheets);
}

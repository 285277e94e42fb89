import type { Plan, PlanRoute, PlanStop } from "../../model/plan.js";
import { addressLine, amountText, loadText, notesOn } from "../../model/stop-text.js";
import { formatClock } from "../../model/time.js";
import { RouteClock, spansSeveralDays } from "../route-clock.js";
import { csvLine } from "../tables/cells.js";
import { formatDuration } from "../text-table.js";
import { type Cell, type Worksheet, workbookOf } from "./workbook.js";

const SHEET_HEADER: string[] = [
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

/** Those that follow in a plan which has something to put in them. */
const MORE_COLUMNS: Record<string, (stop: PlanStop, units?: string[]) => string> = {
  address: (stop) => addressLine(stop),
  delivery: ({ delivery }, units) => loadText(delivery, units),
  pickup: ({ pickup }, units) => loadText(pickup, units),
};

function moreColumnsOf({ routes }: Plan): string[] {
  return Object.keys(MORE_COLUMNS).filter((name) =>
    routes.some(({ stops }) => stops.some((stop) => MORE_COLUMNS[name](stop))),
  );
}

/** What one driver gets: a row per stop. */
function sheetRows(
  { violations, units }: Plan,
  { vehicle, stops }: PlanRoute,
  clock: RouteClock,
  more: string[],
): Cell[][] {
  const format = (time: number): string => clock.format(time);
  return stops.map((stop, position) => {
    const broken = violations.filter((violation) => violation.vehicle === vehicle && violation.stop === stop.id);
    return [
      position,
      stop.kind,
      stop.id,
      stop.name,
      clock.windowsOf(stop),
      ...[stop.arrival, stop.start, stop.departure].map((time) => ({
        clockSeconds: Math.round(clock.secondsAt(time)),
      })),
      Math.round((stop.leg?.distanceMeters ?? 0) / 100) / 10,
      stop.load.length === 1 ? Number(amountText(stop.load)) : amountText(stop.load),
      [...notesOn(stop, format, formatDuration), ...broken.map(({ message }) => message)].join("; "),
      ...more.map((name) => MORE_COLUMNS[name](stop, units)),
    ];
  });
}

function plainCell(cell: Cell): string | number | undefined {
  return typeof cell === "object" ? formatClock(cell.clockSeconds) : cell;
}

/** All sheets under one header and on the clock of the first day, then the unassigned orders. The byte-order mark tells Excel that it is UTF-8. */
export function sheetsCsv(plan: Plan): string {
  const more = moreColumnsOf(plan);
  const rows = [
    ["vehicle", ...SHEET_HEADER, ...more],
    ...plan.routes.flatMap((route) =>
      sheetRows(plan, route, new RouteClock(plan), more).map((row) => [route.vehicle, ...row.map(plainCell)]),
    ),
    ...plan.unassigned.map(({ id, name, message, address }) => [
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
      ...more.map((column) => (column === "address" ? address?.text : "")),
    ]),
  ];
  const text = rows.map(csvLine).join("");
  return /[^\p{ASCII}]/u.test(text) ? `\ufeff${text}` : text;
}

/** A worksheet per driver, and one for the unassigned orders. */
export function sheetsWorkbook(plan: Plan): Uint8Array {
  const more = moreColumnsOf(plan);
  const showsDates = spansSeveralDays(plan);
  const sheets = plan.routes.map((route): Worksheet => {
    const clock = new RouteClock(plan, route);
    const rows = [[...SHEET_HEADER, ...more], ...sheetRows(plan, route, clock, more)];
    return {
      name: route.vehicle,
      rows: showsDates ? rows.map((row, at) => [...row, at === 0 ? "date" : clock.date]) : rows,
    };
  });
  const left = plan.unassigned.map(({ id, name, reason, message }) => [id, name, reason, message]);
  if (left.length > 0 || sheets.length === 0)
    sheets.push({ name: "unassigned", rows: [["id", "name", "reason", "message"], ...left] });
  return workbookOf(sheets);
}

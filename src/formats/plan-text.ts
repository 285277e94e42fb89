import type { Plan, PlanRoute, PlanStop, Totals } from "../model/plan.js";
import { Calendar } from "../model/time.js";
import { csvLine } from "./tables/cells.js";
import { counted, printable, textTable } from "./text-table.js";

/** `7 h 05` or `12 min`. */
export function formatDuration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, "0")}`;
}

export function formatKilometres(meters: number): string {
  return (meters / 1000).toFixed(1);
}

/** The plan for a terminal, in clock times. */
export function planText(plan: Plan): string {
  const calendar = new Calendar(plan.startsAt.slice(0, 10));
  const named = ({ id, name }: { id: string; name?: string }): string => (name ? `${id} ${name}` : id);
  const list = (title: string, rows: string[][]): string[] => (rows.length > 0 ? [`${title}\n${textTable(rows, [], "  ")}`] : []);
  const served = plan.routes.flatMap((route) => route.stops).filter((stop) => stop.kind === "order").length;
  return [
    ...plan.routes.map((route) => routeText(route, calendar)),
    ...list("Unassigned", plan.unassigned.map((order) => [named(order), order.reason, order.message])),
    ...list("Changes", (plan.changes ?? []).map(({ order, change, from, to }) => [order, change, [...new Set([from, to])].filter(Boolean).join(" to ")])),
    ...list("Violations", plan.violations.map(({ vehicle, stop, code, message }) => [vehicle, `stop ${stop}`, code, message])),
    `${calendar.date}: ${served} of ${counted(served + plan.unassigned.length, "order")} served by ` +
      `${counted(plan.summary.vehicles, "vehicle")} in ${totalsText(plan.summary)}\n`,
  ].join("\n");
}

function totalsText({ durationSeconds, drivingSeconds, waitingSeconds, breakSeconds, distanceMeters, tolls, cost }: Totals): string {
  const parts = `${formatDuration(drivingSeconds)} driving, ${formatDuration(waitingSeconds)} waiting${breakSeconds > 0 ? `, ${formatDuration(breakSeconds)} of breaks` : ""}`;
  return `${formatDuration(durationSeconds)} (${parts}), ${formatKilometres(distanceMeters)} km${cost > 0 ? `, cost ${cost.toFixed(2)}` : ""}${tolls > 0 ? ` with ${tolls.toFixed(2)} in tolls` : ""}`;
}

export function loadText({ load }: PlanStop): string {
  return load.map((amount) => Number(amount.toPrecision(10))).join("/");
}

/** What a driver needs to know of a stop besides its times. */
export function notesOn({ breaks = [], late, leg }: PlanStop, calendar: Calendar): string[] {
  return [
    ...breaks.map(({ start, end }) => `break ${calendar.format(start)} to ${calendar.format(end)}`),
    ...(late ? [`${formatDuration(late.seconds)} late`] : []),
    ...(leg?.toll ? [`toll ${leg.toll.toFixed(2)}`] : []),
  ];
}

function routeText({ vehicle, summary, stops, brokenDown }: PlanRoute, calendar: Calendar): string {
  const clock = (time: number): string => calendar.format(time);
  const rows = stops.map((stop, position) => [
    stop.kind === "depot" ? `depot ${stop.id}` : stop.id,
    stop.name ?? "",
    stop.leg ? formatKilometres(stop.leg.distanceMeters) : "",
    position > 0 ? clock(stop.arrival) : "",
    ...(position < stops.length - 1 ? [clock(stop.start), clock(stop.departure), loadText(stop)] : ["", "", ""]),
    notesOn(stop, calendar).join("; "),
  ]);
  const header = ["stop", stops.some((stop) => stop.name) ? "name" : "", "km", "arrive", "start", "leave", "load"];
  return `${printable(vehicle)}${brokenDown ? " (broken down)" : ""}: ${totalsText(summary)}\n${textTable([header, ...rows], [2, 6], "  ")}`;
}

/** A row per stop, and one per unassigned order. */
export function* planCsvLines(plan: Plan): Generator<string> {
  const calendar = new Calendar(plan.startsAt.slice(0, 10));
  yield csvLine(["vehicle", "position", "kind", "id", "name", "arrival", "start", "departure", "distance_km", "load", "note"]);
  for (const { vehicle, stops } of plan.routes) {
    for (const [position, stop] of stops.entries()) {
      const times = [stop.arrival, stop.start, stop.departure].map((time) => calendar.format(time));
      const notes = plan.violations.filter((violation) => violation.vehicle === vehicle && violation.stop === stop.id);
      const distance = formatKilometres(stop.leg?.distanceMeters ?? 0);
      yield csvLine([vehicle, position, stop.kind, stop.id, stop.name, ...times, distance, loadText(stop), [...notesOn(stop, calendar), ...notes.map(({ message }) => message)].join("; ")]);
    }
  }
  for (const { id, name, message } of plan.unassigned) yield csvLine(["", "", "unassigned", id, name, "", "", "", "", "", message]);
}

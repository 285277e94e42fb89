import type { Plan, PlanRoute, PlanStop, Totals } from "../model/plan.js";
import { Calendar } from "../model/time.js";
import { counted, formatDuration, formatKilometres, printable, textTable } from "./text-table.js";

/** The plan for a terminal, in clock times. */
export function planText(plan: Plan): string {
  const calendar = new Calendar(plan.startsAt.slice(0, 10));
  const named = ({ id, name }: { id: string; name?: string }): string => (name ? `${id} ${name}` : id);
  const list = (title: string, rows: string[][]): string[] =>
    rows.length > 0 ? [`${title}\n${textTable(rows, [], "  ")}`] : [];
  return [
    ...plan.routes.map((route) => routeText(route, calendar)),
    ...list(
      "Unassigned",
      plan.unassigned.map((order) => [named(order), order.reason, order.message]),
    ),
    ...list(
      "Changes",
      (plan.changes ?? []).map(({ order, change, from, to }) => [
        order,
        change,
        [...new Set([from, to])].filter(Boolean).join(" to "),
      ]),
    ),
    ...list(
      "Violations",
      plan.violations.map(({ vehicle, stop, code, message }) => [vehicle, `stop ${stop}`, code, message]),
    ),
    `${planSummary(plan)}\n`,
  ].join("\n");
}

export function planSummary(plan: Plan): string {
  const served = plan.routes.flatMap((route) => route.stops).filter((stop) => stop.kind === "order").length;
  const orders = counted(served + plan.unassigned.length, "order");
  return `${plan.startsAt.slice(0, 10)}: ${served} of ${orders} served by ${counted(plan.summary.vehicles, "vehicle")} in ${totalsText(plan.summary)}`;
}

export function totalsText({
  durationSeconds,
  drivingSeconds,
  waitingSeconds,
  breakSeconds,
  distanceMeters,
  tolls,
  cost,
}: Totals): string {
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

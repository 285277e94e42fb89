import type { Plan, PlanRoute, Totals } from "../model/plan.js";
import { hasArrival, hasDeparture, servedCount } from "../model/plan-stops.js";
import { amountText, notesOn, stopLabel } from "../model/stop-text.js";
import { RouteClock, spansSeveralDays } from "./route-clock.js";
import { counted, formatDuration, formatKilometres, printable, textTable } from "./text-table.js";

/** The plan for a terminal, in clock times. */
export function planText(plan: Plan): string {
  const showsDates = spansSeveralDays(plan);
  const named = ({ id, name }: { id: string; name?: string }): string => (name ? `${id} ${name}` : id);
  const list = (title: string, rows: string[][]): string[] =>
    rows.length > 0 ? [`${title}\n${textTable(rows, [], "  ")}`] : [];
  return [
    ...plan.routes.map((route) => routeText(plan, route, showsDates)),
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
  const served = servedCount(plan);
  const orders = counted(served + new Set(plan.unassigned.map(({ id }) => id)).size, "order");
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

function routeText(plan: Plan, route: PlanRoute, showsDate: boolean): string {
  const { vehicle, summary, stops, brokenDown } = route;
  const clock = new RouteClock(plan, route);
  const format = (time: number): string => clock.format(time);
  const rows = stops.map((stop, position) => [
    stopLabel(stop),
    stop.name ?? "",
    stop.leg ? formatKilometres(stop.leg.distanceMeters) : "",
    hasArrival(route, position) ? format(stop.arrival) : "",
    ...(hasDeparture(route, position)
      ? [format(stop.start), format(stop.departure), amountText(stop.load)]
      : ["", "", ""]),
    notesOn(stop, format, formatDuration).join("; "),
  ]);
  const header = ["stop", stops.some((stop) => stop.name) ? "name" : "", "km", "arrive", "start", "leave", "load"];
  const title = `${printable(vehicle)}${showsDate ? `, ${clock.date}` : ""}${brokenDown ? " (broken down)" : ""}`;
  return `${title}: ${totalsText(summary)}\n${textTable([header, ...rows], [2, 6], "  ")}`;
}

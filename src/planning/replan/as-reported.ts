/** Lays what the drivers have reported over a plan, for a replan or an edit to start from. */

import { keyOf } from "../../model/checked-problem.js";
import type { DriverReport } from "../../model/driver-report.js";
import type { PlanRoute, PlanStop } from "../../model/plan.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import type { VehicleReport } from "../../model/update-input.js";

/** `given` says how far some vehicles are, and counts above their drivers' word. `now` is in elapsed seconds. */
export function asReported(
  planned: PlanRoute[],
  reports: DriverReport[],
  now: number,
  given: VehicleReport[] = [],
): { routes: PlanRoute[]; vehicles: VehicleReport[] } {
  const vehicles = [...given];
  const routes = planned.map((route) => {
    const { vehicle } = route;
    const own = given.find((report) => report.vehicle === vehicle);
    if ((own?.lastServed ?? own?.lastStop) !== undefined) return route;
    const times = new Map(
      reports.filter((report) => report.vehicle === vehicle).map((report) => [keyOf(report), report.at]),
    );
    const done = doneStops(route.stops, times, now);
    if (done.size === 0) return route;
    const stops = withDoneFirst(route.stops, done);
    const lastStop = stops.findLastIndex((stop) => done.has(keyOf(stop)));
    if (own) vehicles.splice(vehicles.indexOf(own), 1);
    vehicles.push({ ...own, vehicle, lastStop, leftAt: stops[lastStop].departure });
    return { ...route, stops };
  });
  return { routes, vehicles };
}

/** By key: when each was left. A delivery proves its pickup. */
function doneStops(stops: PlanStop[], times: Map<string, number>, now: number): Map<string, number> {
  return new Map(
    stops.filter(isCustomerStop).flatMap((stop) => {
      const delivered = stop.kind === "pickup" ? times.get(keyOf({ ...stop, kind: "delivery" })) : undefined;
      const at = times.get(keyOf(stop)) ?? (delivered === undefined ? undefined : Math.min(delivered, stop.departure));
      return at === undefined ? [] : [[keyOf(stop), Math.min(now, at)]];
    }),
  );
}

/** A driver may pass a stop by. It is then still to do, and comes right after those that are done. */
function withDoneFirst(stops: PlanStop[], done: Map<string, number>): PlanStop[] {
  const last = stops.findLastIndex((stop) => done.has(keyOf(stop)));
  const isPassed = (stop: PlanStop): boolean => isCustomerStop(stop) && !done.has(keyOf(stop));
  const behind = stops.slice(0, last + 1);
  const order = [...behind.filter((stop) => !isPassed(stop)), ...behind.filter(isPassed), ...stops.slice(last + 1)];
  const result: PlanStop[] = [];
  for (const [position, stop] of order.entries()) {
    const before = result.at(-1);
    const left = done.get(keyOf(stop));
    // The roads of a leg whose start has changed are not known.
    const isNewLeg = order[position - 1] !== stops[stops.indexOf(stop) - 1];
    const moved =
      isNewLeg && stop.leg
        ? { ...stop, leg: { distanceMeters: stop.leg.distanceMeters, ...(stop.leg.links && { links: [] }) } }
        : stop;
    const load = before && isCustomerStop(stop) && position <= last ? loadAfter(before, stop, stops) : stop.load;
    result.push({ ...moved, load, ...(left !== undefined && timesOf(stop, left)) });
  }
  return inOrderOfTime(result, last - behind.filter(isPassed).length);
}

function loadAfter(before: PlanStop, stop: PlanStop, planned: PlanStop[]): number[] {
  const arrivedWith = planned[planned.indexOf(stop) - 1]?.load ?? stop.load;
  return before.load.map((amount, at) => amount + stop.load[at] - arrivedWith[at]);
}

/** The whole visit moves, so that it ends when the driver said. */
function timesOf(
  { arrival, start, departure }: PlanStop,
  left: number,
): Pick<PlanStop, "arrival" | "start" | "departure"> {
  const begun = left - (departure - start);
  return { arrival: Math.min(begun, Math.max(arrival, begun - (start - arrival))), start: begun, departure: left };
}

/** Up to the last stop that is done, no time may lie after the next. */
function inOrderOfTime(stops: PlanStop[], last: number): PlanStop[] {
  for (let position = last - 1; position >= 0; position--) {
    const limit = stops[position + 1].arrival;
    const { arrival, start, departure } = stops[position];
    stops[position] = {
      ...stops[position],
      arrival: Math.min(arrival, limit),
      start: Math.min(start, limit),
      departure: Math.min(departure, limit),
    };
  }
  return stops;
}

import { type CheckedProblem, findStop, type VehicleType, workTimesOf } from "../../model/checked-problem.js";
import type { Plan, PlanRoute, Totals } from "../../model/plan.js";
import { breaksOf, drivingSecondsOf, endOf, isCustomerStop, secondsIn } from "../../model/plan-stops.js";
import { HOUR } from "../../model/time.js";
import { sum } from "../../util/arrays.js";

/** For a route that still has a stop at each open end. */
export function totalsOf(
  problem: CheckedProblem,
  { costs, crew }: VehicleType,
  route: Pick<PlanRoute, "stops" | "brokenDown">,
): Totals {
  const { stops } = route;
  const durationSeconds = Math.max(0, endOf(route) - stops[0].departure);
  const drivingSeconds = drivingSecondsOf(stops);
  const serviceSeconds = sum(
    stops
      .filter(isCustomerStop)
      .map(
        (stop) => (stop.setupSeconds ?? 0) + workTimesOf(problem.stops[findStop(problem, stop)], crew).serviceSeconds,
      ),
  );
  const distanceMeters = sum(stops.map((stop) => stop.leg?.distanceMeters ?? 0));
  const tolls = sum(stops.map((stop) => stop.leg?.toll ?? 0));
  const charges = tolls + sum(stops.map((stop) => stop.late?.cost ?? 0));
  const byTime =
    costs.perHour * durationSeconds + costs.perDrivingHour * drivingSeconds + costs.perServiceHour * serviceSeconds;
  return {
    trips: stops.slice(0, -1).filter((stop) => stop.kind === "depot").length,
    durationSeconds,
    drivingSeconds,
    waitingSeconds: sum(stops.slice(1, route.brokenDown ? -1 : undefined).map((stop) => stop.start - stop.arrival)),
    breakSeconds: secondsIn(breaksOf(stops)),
    lateSeconds: sum(stops.map((stop) => stop.late?.seconds ?? 0)),
    distanceMeters,
    tolls,
    cost: charges + costs.fixed + byTime / HOUR + (costs.perKm * distanceMeters) / 1000,
  };
}

export function summaryOf({ routes, unassigned }: Pick<Plan, "routes" | "unassigned">): Plan["summary"] {
  const total = (key: keyof Totals): number => sum(routes.map((route) => route.summary[key]));
  return {
    vehicles: routes.length,
    trips: total("trips"),
    durationSeconds: total("durationSeconds"),
    drivingSeconds: total("drivingSeconds"),
    waitingSeconds: total("waitingSeconds"),
    breakSeconds: total("breakSeconds"),
    lateSeconds: total("lateSeconds"),
    distanceMeters: total("distanceMeters"),
    tolls: total("tolls"),
    cost: total("cost") + sum(unassigned.map(({ skipCost = 0 }) => skipCost)),
  };
}

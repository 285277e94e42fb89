/** Sets a route's expected times beside its planned ones, and says which stops will be late and why. */
import { type CheckedProblem, findStop, findVehicleType, lateness } from "../../model/checked-problem.js";
import type { Cause, ExpectedRoute, ExpectedStop } from "../../model/outlook.js";
import type { PlanRoute } from "../../model/plan.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import type { RouteSoFar, Times } from "./expected-times.js";
import type { LegCauses } from "./leg-cause.js";

/** Less than this is not worth a planner's attention. */
export const NOTABLE_SECONDS: number = 30;

export interface WatchedRoute extends RouteSoFar {
  isReported: boolean;
  /** The same route in the outlook before this one. */
  earlier?: ExpectedRoute;
}

export function compareRoute(
  problem: CheckedProblem,
  watched: WatchedRoute,
  times: Times[],
  now: number,
  legCauses: LegCauses | undefined,
): ExpectedRoute {
  const { route, planned, known, isReported } = watched;
  const causes = causesAlong(watched, times, legCauses);
  const stops = planned.map((stop, position): ExpectedStop => {
    const { kind, id, part } = stop;
    const { arrival, start, departure } = times.at(position) ?? { arrival: null, start: null, departure: null };
    const isReportDue = isReported && planned.slice(known.length, position + 1).some(isCustomerStop);
    const isLeft = departure !== null && departure <= now && !isReportDue;
    const state = isReported && position < known.length ? "reported" : isLeft ? "passed" : "ahead";
    const seconds = start === null ? null : secondsLate(problem, route, position, start);
    const isLate = state === "ahead" && (seconds ?? Infinity) > NOTABLE_SECONDS;
    const cause = causes[Math.min(position, times.length)];
    return {
      ...{ kind, id, ...(part && { part: { number: part.number } }), state },
      ...{ plannedArrival: stop.arrival, arrival, start, departure },
      ...(cause && { cause }),
      ...(isLate && { late: { seconds, cause: cause ?? { kind: "planned" } } }),
    };
  });
  return { vehicle: route.vehicle, stops };
}

/**
 * By position, up to the first that cannot be reached: why its service starts later than was planned, if it does. That
 * is the largest single delay since the route was last on schedule.
 */
function causesAlong(
  { planned, known, isReported, earlier }: WatchedRoute,
  times: Times[],
  legCauses: LegCauses | undefined,
): (Cause | undefined)[] {
  const last = known.length - 1;
  const causes = known.map((_, position) => earlier?.stops[position].cause);
  let worst: { seconds: number; cause: Cause } | undefined;
  const note = (seconds: number, cause: () => Cause): void => {
    if (seconds > (worst?.seconds ?? NOTABLE_SECONDS)) worst = { seconds, cause: cause() };
  };
  // What was expected of the last known stop keeps its cause. A report that is later still is down to the driver.
  const [behind, foreseen] = [known[last].start, earlier?.stops[last].start ?? 0].map(
    (start) => start - planned[last].start,
  );
  const explained = causes[last] ? Math.min(behind, foreseen) : 0;
  note(explained, () => causes[last] as Cause);
  note(behind - explained, () => ({ kind: isReported ? "driver" : "speeds" }));
  causes[last] = behind > NOTABLE_SECONDS ? worst?.cause : undefined;

  for (let position = last + 1; position < planned.length && position <= times.length; position++) {
    const [stop, left] = [planned[position], times[position - 1].departure];
    const { arrival = Infinity, start = Infinity, departure = Infinity }: Partial<Times> = times[position] ?? {};
    const extra = arrival - left - (stop.arrival - planned[position - 1].departure);
    note(extra, () => legCauses?.causeOn(stop.leg?.links ?? [], [left, arrival]) ?? { kind: "speeds" });
    if (start <= stop.start + NOTABLE_SECONDS) worst = undefined;
    else causes[position] = worst?.cause ?? { kind: "speeds" };
    note(departure - start - (stop.departure - stop.start), () => ({ kind: "driver" }));
  }
  return causes;
}

/** A soft window counts as one that is to be kept. */
function secondsLate(problem: CheckedProblem, route: PlanRoute, position: number, start: number): number {
  const { windows, soft } = problem.stops[findStop(problem, route.stops[position])];
  const [, shiftEnd] = problem.vehicleTypes[findVehicleType(problem, route)].shift;
  return Math.max(
    lateness(soft?.windows ?? windows, start),
    position === route.stops.length - 1 ? start - shiftEnd : 0,
  );
}

/** Sets a route's expected times beside its planned ones, and says which stops will be late and why. */
import { type CheckedProblem, findStop, findVehicleType, keyOf, lateness } from "../../model/checked-problem.js";
import type { Cause, ExpectedRoute, ExpectedStop } from "../../model/outlook.js";
import type { PlanRoute, PlanStop } from "../../model/plan.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import type { LegCauses } from "./leg-cause.js";

/** Less than this is not worth a planner's attention. */
export const NOTABLE_SECONDS: number = 30;

export interface RouteVersions {
  planned: PlanRoute;
  /** In the order in which it is being driven, with the reported times. */
  reported: PlanRoute;
  /** Absent if no open road leads on. */
  expected: PlanRoute | undefined;
  earlier: ExpectedRoute | undefined;
  /** The position of the last stop whose times were taken as known. */
  anchor: number;
  isReported: boolean;
}

export function compareRoute(
  problem: CheckedProblem,
  versions: RouteVersions,
  now: number,
  causes: LegCauses | undefined,
): ExpectedRoute {
  const { planned, reported, expected, earlier, anchor, isReported } = versions;
  const byKey = new Map(planned.stops.filter(isCustomerStop).map((stop) => [keyOf(stop), stop]));
  const plannedAt = (position: number): PlanStop =>
    byKey.get(keyOf(reported.stops[position])) ?? planned.stops[position];
  const timesAt = (position: number): Times => {
    if (position <= anchor) return (!isReported && earlier?.stops[position]) || (expected ?? reported).stops[position];
    const times = expected?.stops[position];
    return times && Number.isFinite(times.arrival) ? times : NEVER;
  };

  // The largest single delay since the route was last on schedule.
  const behind = (timesAt(anchor).departure ?? 0) - plannedAt(anchor).departure;
  let worst: { seconds: number; cause: Cause } | undefined;
  if (behind > NOTABLE_SECONDS)
    worst = { seconds: behind, cause: earlier?.cause ?? { kind: isReported ? "driver" : "speeds" } };
  const note = (seconds: number, cause: () => Cause): void => {
    if (seconds > (worst?.seconds ?? NOTABLE_SECONDS)) worst = { seconds, cause: cause() };
  };
  let cause = worst?.cause;

  const stops = reported.stops.map((stop, position): ExpectedStop => {
    const { arrival, start, departure } = timesAt(position);
    const own = plannedAt(position);
    const isLeft = departure !== null && departure <= now && !(isReported && position > anchor);
    const state = isReported && position <= anchor ? "reported" : isLeft ? "passed" : "ahead";
    const { kind, id, part } = stop;
    const result: ExpectedStop = {
      kind,
      id,
      ...(part && { part: { number: part.number } }),
      state,
      plannedArrival: own.arrival,
      arrival,
      start,
      departure,
    };
    if (position <= anchor) return result;

    const left = timesAt(position - 1).departure;
    if (left !== null) {
      const extra = (arrival ?? Infinity) - left - (own.arrival - plannedAt(position - 1).departure);
      note(extra, () => causes?.causeOn(own.leg?.links ?? [], [left, arrival ?? Infinity]) ?? { kind: "speeds" });
    }
    if (start !== null && start <= own.start + NOTABLE_SECONDS) worst = undefined;
    const seconds = start === null ? null : secondsLate(problem, reported, position, start);
    if (state === "ahead" && (seconds ?? Infinity) > NOTABLE_SECONDS) {
      const wasPlanned = start !== null && start <= own.start + NOTABLE_SECONDS;
      result.late = { seconds, cause: worst?.cause ?? { kind: wasPlanned ? "planned" : "speeds" } };
    }
    if (isReported && position === anchor + 1 && start !== null && departure !== null)
      note(departure - start - (own.departure - own.start), () => ({ kind: "driver" }));
    if (position === anchor + 1 || isLeft) cause = worst?.cause;
    return result;
  });
  return { vehicle: planned.vehicle, stops, ...(cause && { cause }) };
}

type Times = Pick<ExpectedStop, "arrival" | "start" | "departure">;

const NEVER: Times = { arrival: null, start: null, departure: null };

/** A soft window counts as one that is to be kept. */
function secondsLate(problem: CheckedProblem, route: PlanRoute, position: number, start: number): number {
  const { windows, soft } = problem.stops[findStop(problem, route.stops[position])];
  const [, shiftEnd] = problem.vehicleTypes[findVehicleType(problem, route)].shift;
  return Math.max(
    lateness(soft?.windows ?? windows, start),
    position === route.stops.length - 1 ? start - shiftEnd : 0,
  );
}

import type { CheckedProblem, Request, VehicleType } from "../../model/checked-problem.js";
import { UNASSIGNED_REASONS } from "../../model/plan.js";
import type { ProblemData, VehicleData } from "../problem-data.js";
import { BREAKS } from "./breaks.js";
import { CAPACITY } from "./capacity.js";
import { DEPOTS } from "./depots.js";
import { DRIVING_HOURS } from "./driving-hours.js";
import { GOODS_ON_BOARD } from "./goods-on-board.js";
import { LOCKS } from "./locks.js";
import { MAX_DISTANCE } from "./max-distance.js";
import { MAX_DRIVING } from "./max-driving.js";
import { MAX_DURATION } from "./max-duration.js";
import { MAX_STOPS } from "./max-stops.js";
import { MAX_TRIPS } from "./max-trips.js";
import { REACH } from "./reach.js";
import { RELEASES } from "./releases.js";
import type { Constraint, Explanation, RouteViolation, Rule, TimedRouteView } from "./rule.js";
import { SHIPMENTS } from "./shipments.js";
import { SKILLS } from "./skills.js";
import { TIME_WINDOWS } from "./time-windows.js";

/** Violations at one stop are listed in this order. */
const RULES: Rule[] = [
  TIME_WINDOWS,
  CAPACITY,
  SKILLS,
  REACH,
  GOODS_ON_BOARD,
  SHIPMENTS,
  RELEASES,
  LOCKS,
  DEPOTS,
  BREAKS,
  DRIVING_HOURS,
  MAX_TRIPS,
  MAX_STOPS,
  MAX_DISTANCE,
  MAX_DRIVING,
  MAX_DURATION,
];

export function constraintsFor(vehicle: VehicleData, data: ProblemData): Constraint[] {
  return RULES.flatMap((rule) => rule.constraintFor?.(vehicle, data) ?? []);
}

/** In the order of the route's stops. */
export function violationsOf(route: TimedRouteView): RouteViolation[] {
  return RULES.flatMap((rule) => rule.violations(route)).sort((a, b) => a.position - b.position);
}

/** Why a vehicle type can never serve a request, if that shows without driving. */
export function exclusionOf(problem: CheckedProblem, vehicle: VehicleType, request: Request): Explanation | undefined {
  return RULES.flatMap((rule) => rule.excludes?.(problem, vehicle, request) ?? []).sort(compareNearness)[0];
}

/** Why a route that serves a single request cannot be driven, if it cannot. */
export function explanationOf(route: TimedRouteView): Explanation | undefined {
  const explanations = RULES.flatMap((rule) => {
    const [first] = rule.violations(route);
    return (first && rule.explain?.(first, route)) ?? [];
  });
  // A break that cannot be placed also makes the route late or long, so it is the cause to name.
  const driving = explanations.find(({ reason }) => reason === "driving");
  const late = TIME_WINDOWS.violations(route).find(({ code }) => code === "late");
  const [cause] = RULES.flatMap((rule) => (late && rule.explainLateness?.(late, route)) ?? []);
  return driving ?? cause ?? explanations[0];
}

/** Positive if the vehicle that `a` is about comes nearer to serving the request than that of `b`. */
export function compareNearness(a: Explanation, b: Explanation): number {
  return UNASSIGNED_REASONS.indexOf(a.reason) - UNASSIGNED_REASONS.indexOf(b.reason) || b.shortfall - a.shortfall;
}

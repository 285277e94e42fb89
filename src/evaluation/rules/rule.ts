import type { CheckedProblem, Request, VehicleType } from "../../model/checked-problem.js";
import type { PlanRoute, Unassigned, Violation } from "../../model/plan.js";
import type { ProblemData, VehicleData } from "../problem-data.js";

/** Something that every route must keep to. docs/architecture.md says how to add one. */
export interface Rule {
  /** How the search keeps the rule for one vehicle type. Undefined where it cannot bind, so that it costs no time. */
  constraintFor?(vehicle: VehicleData, data: ProblemData): Constraint | undefined;
  /** Where a route with exact times breaks the rule. It reads the route as the user will, and trusts no search. */
  violations(route: TimedRouteView): RouteViolation[];
  /** Why a vehicle type can never serve a request, where that shows without driving. */
  excludes?(problem: CheckedProblem, vehicle: VehicleType, request: Request): Explanation | undefined;
  /** Why a request is left out, given how a route that serves it alone breaks the rule. */
  explain?(violation: RouteViolation, route: TimedRouteView): Explanation;
  /** The same, where it is this rule that makes the route late. */
  explainLateness?(late: RouteViolation, route: TimedRouteView): Explanation | undefined;
}

/** The search calls these millions of times a second, so they do not allocate. */
export interface Constraint {
  holds(route: RouteView): boolean;
  /** False if the vehicle type may never serve the request. It is asked once for each. */
  admits?(request: number): boolean;
  /** False if no position of this route can take the request. It spares the search a look at each. */
  hasRoom?(route: RouteView, request: number): boolean;
  /** Whether the route would keep the rule after a detour. On `unsure`, the search tries it out. */
  judge?(route: RouteView, detour: Detour): Verdict;
  /** Set if the verdict would change where several requests at one address count as one. */
  countsStops?: true;
}

export type Verdict = "yes" | "no" | "unsure";

/** What a constraint can read of a route in the search. Position 0 is its origin, and `size - 1` its end depot. */
export interface RouteView {
  readonly stops: Int32Array;
  readonly size: number;
  readonly trips: number;
  /** The position of the depot that ends the first trip. */
  readonly firstTripEnd: number;
  readonly distanceMeters: number;
  /** These two are kept only where time counts, and are estimates unless `isExact`. */
  readonly drivingSeconds: number;
  readonly durationSeconds: number;
  readonly isExact: boolean;
}

/** A visit to a request's stops, and the route's figures with it. The times are estimates. */
export interface Detour {
  request: number;
  /** The positions after which its first and its last stop come. */
  position: number;
  lastPosition: number;
  distanceMeters: number;
  drivingSeconds: number;
  durationSeconds: number;
  /** The share by which those estimates may be off. It is 0 at constant speeds. */
  uncertainty: number;
}

/** A route as a plan shows it, beside the problem's stop at each of its positions. */
export interface TimedRouteView {
  problem: CheckedProblem;
  vehicle: VehicleType;
  stops: number[];
  route: PlanRoute;
}

export interface RouteViolation extends Omit<Violation, "vehicle" | "stop"> {
  position: number;
}

export interface Explanation extends Pick<Unassigned, "reason" | "message"> {
  /** How far the vehicle falls short, to compare it with others that fail for the same reason. */
  shortfall: number;
}

/** Less than this is rounding. */
export const NOTICEABLE_SECONDS: number = 1e-6;

/** Whether a figure stays within a limit, given an estimate that may be off by the share `uncertainty`. */
export function judgeLimit(estimate: number, limit: number, uncertainty: number): Verdict {
  if (estimate * (1 + uncertainty) <= limit) return "yes";
  return estimate * (1 - uncertainty) > limit ? "no" : "unsure";
}

/** For a violation of a route that serves a single request. */
export function evenOnItsOwn(reason: Explanation["reason"]): NonNullable<Rule["explain"]> {
  return ({ message, amount }) => ({ reason, message: `even on its own, ${message}`, shortfall: amount });
}

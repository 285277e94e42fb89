import type { Point } from "./coordinates.js";
import type { Id } from "./problem.js";
import type { Time } from "./time.js";

/** The way to a stop. */
export interface Leg {
  distanceMeters: number;
  /** Link ids in driving order, with `+` along the geometry and `-` against it. Absent with a matrix. */
  links?: string[];
  /** Only on a network with tolls. */
  toll?: number;
}

/** Times are seconds elapsed since the plan's `startsAt`. */
export interface PlanStop {
  kind: "depot" | "order";
  id: string;
  name?: string;
  arrival: number;
  start: number;
  departure: number;
  /** What is on board on leaving. */
  load: number[];
  leg?: Leg;
  /** Those of an order that has any. */
  windows?: [from: number, to: number][];
  breaks?: { start: number; end: number }[];
  /** Only where service starts after a soft window has closed. */
  late?: { seconds: number; cost: number };
  /** The point on the road where the vehicle stops. Absent with a matrix. */
  location?: Point;
  data?: unknown;
}

export interface Totals {
  trips: number;
  durationSeconds: number;
  drivingSeconds: number;
  waitingSeconds: number;
  breakSeconds: number;
  lateSeconds: number;
  distanceMeters: number;
  tolls: number;
  /** The vehicles' costs, tolls and the price of lateness together. */
  cost: number;
}

export interface PlanRoute {
  vehicle: string;
  vehicleType: string;
  summary: Totals;
  stops: PlanStop[];
  /** After a replan: the route ends where the vehicle was last known to be. */
  brokenDown?: true;
}

/** From the reason that stops a vehicle soonest to the one that lets it come nearest to serving the order. */
export const UNASSIGNED_REASONS = [
  "skills",
  "capacity",
  "location",
  "window",
  "shift",
  "duration",
  "driving",
  "fleet",
  "breakdown",
  "omitted",
] as const;
export type UnassignedReason = (typeof UNASSIGNED_REASONS)[number];

export interface Unassigned {
  id: string;
  name?: string;
  reason: UnassignedReason;
  message: string;
  data?: unknown;
}

export const VIOLATION_CODES = [
  "late",
  "early",
  "capacity",
  "skills",
  "duration",
  "driving",
  "trips",
  "fleet",
  "depot",
] as const;
export type ViolationCode = (typeof VIOLATION_CODES)[number];

export interface Violation {
  vehicle: string;
  /** The id of the stop where the rule is broken. */
  stop: string;
  code: ViolationCode;
  /** By how much, in the rule's unit: seconds, load, or a count. */
  amount: number;
  message: string;
}

/** The stored state that a result was worked out on. */
export interface Revisions {
  network: number;
  speeds: number;
  tolls?: number;
}

export const CHANGE_KINDS = ["added", "cancelled", "moved", "reordered", "dropped"] as const;

/** What a replan did with one order. `from` and `to` are vehicles. */
export interface Change {
  order: string;
  change: (typeof CHANGE_KINDS)[number];
  from?: string;
  to?: string;
}

export interface Plan {
  startsAt: string;
  summary: Totals & { vehicles: number };
  routes: PlanRoute[];
  unassigned: Unassigned[];
  violations: Violation[];
  /** What did not stop the plan but deserves a look, such as a stop that lies far from its road. */
  warnings: string[];
  /** Only for a plan on the stored network. */
  revisions?: Revisions;
  /** Only after a replan. */
  changes?: Change[];
}

export interface Path {
  departure: number;
  arrival: number;
  distanceMeters: number;
  links: string[];
  toll?: number;
}

export const START_RULES = ["keep", "earliest", "best"] as const;
/** How an evaluation picks each route's first departure. */
export type StartRule = (typeof START_RULES)[number];

/** All that an evaluation needs of a plan. */
export interface Sequences {
  routes: {
    vehicle?: string;
    vehicleType: Id;
    stops: { kind: "depot" | "order"; id: Id; departure?: Time }[];
  }[];
}

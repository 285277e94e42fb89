import type { StopAddress } from "./address.js";
import type { Point } from "./coordinates.js";
import type { Locale } from "./locale.js";
import type { Id } from "./problem.js";
import type { Time } from "./time.js";

export const STOP_KINDS = ["depot", "order", "pickup", "delivery"] as const;
export type StopKind = (typeof STOP_KINDS)[number];

export interface Period {
  start: number;
  end: number;
}

/** One of the visits to an order that was split. They are counted from 1. */
export interface Part {
  number: number;
  delivery: number[];
  pickup: number[];
}

/** The way to a stop. */
export interface Leg {
  distanceMeters: number;
  /** Link ids in driving order, with `+` along the geometry and `-` against it. Absent with a matrix. */
  links?: string[];
  /** After a replan: the revision of the network that has these links, if that is older than the plan's. */
  networkRevision?: number;
  /** Only on a network or a matrix with tolls. */
  toll?: number;
  /** The vehicle stands still during these, wherever on the leg it then is. */
  breaks?: Period[];
}

/** Times are seconds elapsed since the plan's `startsAt`. */
export interface PlanStop {
  kind: StopKind;
  id: string;
  part?: Part;
  name?: string;
  notes?: string;
  address?: StopAddress;
  arrival: number;
  start: number;
  departure: number;
  /** Where the stop begins with a set-up. */
  setupSeconds?: number;
  /** At a customer: what comes off the vehicle, and what goes on. Each is absent if it is nothing. */
  delivery?: number[];
  pickup?: number[];
  /** What is on board on leaving. */
  load: number[];
  leg?: Leg;
  /** Those of a customer who has any. */
  windows?: [from: number, to: number][];
  breaks?: Period[];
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
  "lock",
  "skills",
  "capacity",
  "stops",
  "location",
  "window",
  "release",
  "shift",
  "distance",
  "driving-time",
  "duration",
  "driving",
  "break",
  "fleet",
  "cost",
  "breakdown",
  "omitted",
] as const;
export type UnassignedReason = (typeof UNASSIGNED_REASONS)[number];

export interface Unassigned {
  id: string;
  name?: string;
  reason: UnassignedReason;
  message: string;
  /** Of an order that was split: the numbers of the parts that are left out. */
  parts?: number[];
  address?: StopAddress;
  /** On roads, if it is known: where it is, or where a shipment is picked up. */
  location?: Point;
  /** Where it has a price under the objective: what leaving it out adds to the plan's cost. */
  skipCost?: number;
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
  "shipment",
  "lock",
  "release",
  "break",
  "stops",
  "distance",
  "driving-time",
] as const;
export type ViolationCode = (typeof VIOLATION_CODES)[number];

export interface Violation {
  vehicle: string;
  /** The id of the stop where the rule is broken. */
  stop: string;
  code: ViolationCode;
  /** By how much, in the rule's unit: seconds, metres, load, or a count. */
  amount: number;
  message: string;
}

/** The stored state that a result was worked out on. */
export interface Revisions {
  network: number;
  speeds: number;
  tolls?: number;
  /** Absent if no live speeds counted. */
  live?: LiveRecord;
}

/** Which live speeds: the ISO instant of the newest measurement, and how many sites they came from. */
export interface LiveRecord {
  measuredAt: string;
  sites: number;
}

export const CHANGE_KINDS = ["added", "cancelled", "moved", "reordered", "dropped"] as const;

/** What a replan did with one order or shipment. `from` and `to` are vehicles. */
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
  /** That of its network. It is absent for a Dutch one, and with a matrix. */
  locale?: Locale;
  /** Those of the problem. */
  units?: string[];
  /** Only after a replan or an edit. */
  changes?: Change[];
}

export interface Path {
  departure: number;
  arrival: number;
  distanceMeters: number;
  links: string[];
  toll?: number;
  /** Set if the vehicle cannot reach one of the two places, so that the path starts or ends nearby. */
  warnings?: string[];
}

export const START_RULES = ["keep", "earliest", "best"] as const;
/** How an evaluation picks each route's first departure. */
export type StartRule = (typeof START_RULES)[number];

/** All that an evaluation needs of a plan. */
export interface Sequences {
  routes: {
    vehicle?: string;
    vehicleType: Id;
    stops: { kind: StopKind; id: Id; part?: Pick<Part, "number">; arrival?: Time; departure?: Time }[];
  }[];
}

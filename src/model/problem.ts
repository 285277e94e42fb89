import type { Address } from "./address.js";
import type { DayLimits } from "./day-limits.js";
import type { Plane } from "./plane.js";
import type { Time } from "./time.js";
import type { VehicleBody } from "./vehicle-profile.js";

export const OBJECTIVES = [
  "vehicles-then-duration",
  "vehicles-then-distance",
  "duration",
  "distance",
  "cost",
  "longest-route",
] as const;
export type Objective = (typeof OBJECTIVES)[number];

export const ALGORITHMS = ["auto", "cria", "ca", "es"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export const LOCK_KINDS = ["vehicle", "sequence", "route"] as const;
export const PRIORITY_RULES = ["ranked", "summed"] as const;

export type Id = string | number;
/** Bounds the start of service. */
export type Window = [from: Time, to: Time];
/** A number, or a number per dimension. */
export type Amount = number | number[];
/** A place that needs no looking up. */
export type Location = { x: number; y: number } | { lon: number; lat: number } | { junction: Id } | { index: number };

/** Where a stop is. Beside coordinates, an address is for the driver and says from which street the stop is served. */
export type StopLocation = Location | (Location & Address) | Address;

/** `Where`, here and below, lets the library export these types as they were before a location could be an address. */
interface Site<Where> {
  id: Id;
  location: Where;
  name?: string;
  /** Free for the caller: the plan returns it untouched. */
  data?: unknown;
}

export interface Depot<Where = StopLocation> extends Site<Where> {
  window?: Window;
  loadSeconds?: number;
  /** What it costs to have it open. Only the study of depots reads it. */
  fixedCost?: number;
}

/** How long a stop takes. The set-up is left out if the stop before it has the same location. */
export interface WorkTimes {
  setupSeconds?: number;
  serviceSeconds?: number;
}

/** Where and when a vehicle stops for a customer. */
export interface Visit<Where = StopLocation> extends WorkTimes {
  location: Where;
  name?: string;
  /** For the driver. */
  notes?: string;
  windows?: Window[];
  /** Other times for the vehicles that have one of these crews. */
  byCrew?: Record<string, WorkTimes>;
}

/** What orders and shipments have in common. */
export interface RequestTerms {
  id: Id;
  skills?: string[];
  priority?: number;
  /** Under the objective `cost`, the price of leaving it out. */
  skipCost?: number;
  data?: unknown;
}

export interface Order<Where = StopLocation> extends Visit<Where>, RequestTerms {
  delivery?: Amount;
  pickup?: Amount;
  maxLateSeconds?: number;
  lateCostPerHour?: number;
  /** The loading of its trip starts no earlier. */
  release?: Time;
  maySplit?: boolean;
}

/** Goods that go from one address to another, in one trip of one vehicle. */
export interface Shipment<Where = StopLocation> extends RequestTerms {
  amount?: Amount;
  pickup: Visit<Where>;
  delivery: Visit<Where>;
}

/** Orders and shipments that ride on one vehicle. */
export interface Lock {
  vehicle: Id;
  ids: Id[];
  keep?: (typeof LOCK_KINDS)[number];
}

export interface Costs {
  fixed?: number;
  /** For the route's whole duration. The next two come on top, for its driving and for its set-ups and service. */
  perHour?: number;
  perDrivingHour?: number;
  perServiceHour?: number;
  perKm?: number;
}

/** A pause that starts in one of its windows, such as lunch. */
export interface Break {
  windows: Window[];
  seconds: number;
  /** Whether every route owes it, and not only one that spans its windows. */
  required?: boolean;
  /** The most that may be on board. */
  maxLoad?: Amount;
}

export interface Vehicle extends Partial<DayLimits>, VehicleBody {
  id: Id;
  capacity?: Amount;
  count?: number;
  names?: string[];
  depot?: Id;
  endDepot?: Id;
  openStart?: boolean;
  openEnd?: boolean;
  shift?: Window;
  breaks?: Break[];
  maxTrips?: number;
  maxDurationSeconds?: number;
  drivingRules?: "eu";
  maxSpeedKmh?: number;
  speedFactor?: number;
  /** The name of one of the problem's `matrices`. */
  matrix?: string;
  crew?: string;
  skills?: string[];
  costs?: Costs;
}

/** Travel times in place of the road network: the duration of a whole trip at each zone's speed. Infinity means no way. */
export interface Matrix {
  kind: "matrix";
  zoneStarts: Time[];
  durations: number[][][];
  distances?: number[][];
  /** What each leg costs beyond its time and distance. */
  tolls?: number[][];
}

export interface Options {
  timeLimitSeconds?: number;
  iterations?: number;
  seed?: number;
  threads?: number;
  algorithm?: Algorithm;
}

/** A day to plan, as users write it. docs/problems.md describes every key. */
export interface Problem<Where = StopLocation> {
  date?: string;
  depots: Depot<Where>[];
  vehicles: Vehicle[];
  orders: Order<Where>[];
  shipments?: Shipment<Where>[];
  locks?: Lock[];
  objective?: Objective;
  priorities?: (typeof PRIORITY_RULES)[number];
  bufferSeconds?: number;
  /** What each dimension of an amount counts, such as `kg` or `pallets`. An empty text leaves it open. */
  units?: string[];
  travel?: Matrix;
  /** Beside `travel`, for the vehicles that name one. */
  matrices?: Record<string, Matrix>;
  /** In place of `travel`. */
  plane?: Plane;
  options?: Options;
}

type MatrixInput = Omit<Matrix, "durations" | "distances"> & {
  durations: (number | null)[][][];
  distances?: (number | null)[][];
};

/** A problem as the library takes it. It may have no orders, and a cell of a matrix may be null for no way. */
export interface ProblemInput extends Omit<Problem, "orders" | "travel" | "matrices"> {
  orders?: Order[];
  travel?: MatrixInput;
  matrices?: Record<string, MatrixInput>;
}

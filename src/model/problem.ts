import type { Time } from "./time.js";

export const OBJECTIVES = ["vehicles-then-duration", "vehicles-then-distance", "duration", "distance", "cost"] as const;
export type Objective = (typeof OBJECTIVES)[number];

export const ALGORITHMS = ["auto", "cria", "ca", "es"] as const;
export type Algorithm = (typeof ALGORITHMS)[number];

export type Id = string | number;
/** Bounds the start of service. */
export type Window = [from: Time, to: Time];
/** A number, or a number per dimension. */
export type Amount = number | number[];
export type Location = { x: number; y: number } | { lon: number; lat: number } | { junction: Id } | { index: number };

interface Site {
  id: Id;
  location: Location;
  name?: string;
  /** Free for the caller: the plan returns it untouched. */
  data?: unknown;
}

export interface Depot extends Site {
  window?: Window;
  loadSeconds?: number;
  /** What it costs to have it open. Only the study of depots reads it. */
  fixedCost?: number;
}

export interface Order extends Site {
  delivery?: Amount;
  pickup?: Amount;
  serviceSeconds?: number;
  windows?: Window[];
  skills?: string[];
  priority?: number;
  maxLateSeconds?: number;
  lateCostPerHour?: number;
}

export interface Costs {
  fixed?: number;
  perHour?: number;
  perKm?: number;
}

export interface Vehicle {
  id: Id;
  capacity?: Amount;
  count?: number;
  depot?: Id;
  endDepot?: Id;
  shift?: Window;
  maxTrips?: number;
  maxDurationSeconds?: number;
  drivingRules?: "eu";
  maxSpeedKmh?: number;
  skills?: string[];
  costs?: Costs;
}

/** Travel times in place of the road network: the duration of a whole trip at each zone's speed. Infinity means no way. */
export interface Matrix {
  kind: "matrix";
  zoneStarts: Time[];
  durations: number[][][];
  distances?: number[][];
}

export interface Options {
  timeLimitSeconds?: number;
  iterations?: number;
  seed?: number;
  threads?: number;
  algorithm?: Algorithm;
}

/** A day to plan, as users write it. docs/problems.md describes every key. */
export interface Problem {
  date?: string;
  depots: Depot[];
  vehicles: Vehicle[];
  orders: Order[];
  objective?: Objective;
  travel?: Matrix;
  options?: Options;
}

/** A problem as the library takes it, where a cell of the matrix may also be null for no way. */
export interface ProblemInput extends Omit<Problem, "travel"> {
  travel?: Omit<Matrix, "durations" | "distances"> & {
    durations: (number | null)[][][];
    distances?: (number | null)[][];
  };
}

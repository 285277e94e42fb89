import type { Driver } from "./driving-hours.js";
import type { Costs, Location, Matrix, Objective, Options } from "./problem.js";
import type { Calendar } from "./time.js";

/** The legal limit for lorries in the Netherlands. */
export const DEFAULT_MAX_SPEED_KMH: number = 80;

export type Span = [from: number, to: number];

/** A depot or an order. A depot's service is its loading time. */
export interface Stop {
  kind: "depot" | "order";
  id: string;
  name?: string;
  data?: unknown;
  /** The stop's place in the problem, for messages. */
  path: string;
  location: Location;
  /** When service may start, lateness that is allowed included. Sorted, apart, and never empty. */
  windows: Span[];
  /** Only for an order that may be late: its windows as they were given, and the price of missing them. */
  soft?: { windows: Span[]; costPerHour: number };
  serviceSeconds: number;
  delivery: number[];
  pickup: number[];
  skills: string[];
  priority: number;
  /** In a replan: the id of the vehicle type that had this order. */
  plannedFor?: string;
}

export interface VehicleType {
  id: string;
  count: number;
  capacity: number[];
  /** Indices into `Day.stops`. */
  depot: number;
  endDepot: number;
  shift: Span;
  maxTrips: number;
  maxDurationSeconds: number;
  maxSpeedKmh: number;
  skills: string[];
  costs: Required<Costs>;
  /** Set if the driving rules apply: how the driver starts. */
  driver?: Driver;
  /** In a replan: whether the vehicle has begun its day, and the trip that it is in the middle of. */
  isInUse?: boolean;
  trip?: TripUnderWay;
}

export interface TripUnderWay {
  /** A stop among the depots that stands for the place where the vehicle is free again, at `departure`. */
  origin: number;
  departure: number;
  /** All that is on board then, and the orders that it is for. */
  load: number[];
  aboard: number[];
}

/** A checked problem in one form: elapsed seconds, amounts as arrays, every default filled in. */
export interface Day {
  calendar: Calendar;
  objective: Objective;
  options: Options;
  /** The depots, then the orders. An index into this list is what every later stage calls a stop. */
  stops: Stop[];
  depotCount: number;
  dimensions: number;
  vehicleTypes: VehicleType[];
  /** Routes for the search to start from, without the depots at their ends. */
  startFrom?: { vehicleType: number; stops: number[] }[];
  /** In a replan: the seconds of driving that moving an order to another vehicle must save. */
  leastGainSeconds?: number;
  matrix?: Matrix & { zoneStarts: number[] };
}

/** By how many seconds a service that starts at this time has missed the last of these windows to open. */
export function lateness(windows: Span[], start: number): number {
  let window = windows.length - 1;
  while (window > 0 && windows[window][0] > start) window--;
  return Math.max(0, start - windows[window][1]);
}

/** Whether something for the order has to be taken on at a depot. */
export function needsLoading({ delivery }: Stop): boolean {
  return delivery.some((amount) => amount > 0);
}

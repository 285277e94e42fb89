import type { Driver } from "./driving-hours.js";
import type { Costs, Location, Matrix, Objective, Options } from "./problem.js";
import type { Calendar, Span } from "./time.js";
import type { VehicleProfile } from "./vehicle-profile.js";

/**
 * A problem after its checks, in one form: elapsed seconds, amounts as arrays, every default filled in.
 * Later stages name a location, a stop, a request or a vehicle type by its index in the list here.
 */
export interface CheckedProblem {
  calendar: Calendar;
  objective: Objective;
  options: Options;
  /** Each distinct place once, those of the depots first. */
  locations: Location[];
  stops: Stop[];
  requests: Request[];
  dimensions: number;
  vehicleTypes: VehicleType[];
  /** Routes for the search to start from, without the depots at their ends. `hint` is when one was to leave. */
  startFrom?: { vehicleType: number; stops: number[]; hint?: number }[];
  /** Set for the rest of a day that has begun. */
  replan?: {
    /** The driving that moving a request to another vehicle must save. */
    leastGainSeconds: number;
    /** Those of the earlier plan, also of vehicles that are done for the day. */
    vehicleNames: string[];
  };
  matrix?: Matrix & { zoneStarts: number[] };
}

/** Something that a vehicle does at a location. A depot's service is its loading time. */
export interface Stop {
  /** An origin is where a vehicle that is under way will next be free. */
  kind: "depot" | "origin" | "order";
  id: string;
  name?: string;
  data?: unknown;
  /** The stop's place in the problem, for messages. */
  path: string;
  location: number;
  /** The request that it serves. Depots and origins have none. */
  request?: number;
  /** When service may start, lateness that is allowed included. Sorted, apart, and never empty. */
  windows: Span[];
  /** Only for an order that may be late: its windows as they were given, and the price of missing them. */
  soft?: { windows: Span[]; costPerHour: number };
  serviceSeconds: number;
  /** What comes off the vehicle here, and what goes on. */
  delivery: number[];
  pickup: number[];
}

/** What a customer asks for. It is served whole by one vehicle, or left out. */
export interface Request {
  stop: number;
  skills: string[];
  priority: number;
  /** In a replan, for a request that the earlier plan served. */
  promise?: {
    /** The vehicle that had it, unless that has broken down. */
    vehicleType?: number;
    /** Whether its goods are on that vehicle already, which locks it there. */
    isAboard: boolean;
  };
}

export interface VehicleType {
  id: string;
  count: number;
  capacity: number[];
  /** The stops where it loads, and where it ends. */
  depot: number;
  endDepot: number;
  shift: Span;
  maxTrips: number;
  maxDurationSeconds: number;
  profile: VehicleProfile;
  skills: string[];
  costs: Required<Costs>;
  /** Set if the driving rules apply: how the driver starts. */
  driver?: Driver;
  /** In a replan, each vehicle of the earlier plan is a type of its own, with a count of one and a state. */
  state?: VehicleState;
}

export interface VehicleState {
  /** Its name in the earlier plan. */
  name: string;
  /** Whether it has begun its day, so that it is paid for whatever it does next. */
  isInUse: boolean;
  /** Set if it is in use and back at its depot: since when. If it goes out again, that time counts as waiting. */
  idleSince?: number;
  /** Set if it is at its depot: when the earlier plan has it leave. */
  plannedDeparture?: number;
  /** Set if it is in the middle of a trip. */
  trip?: TripUnderWay;
}

export interface TripUnderWay {
  /** The stop where the vehicle is free again, at `departure`, with `load` on board. */
  origin: number;
  departure: number;
  load: number[];
}

export function locationOf({ locations, stops }: CheckedProblem, stop: number): Location {
  return locations[stops[stop].location];
}

/** The stop that a plan means by this kind and id, or -1. */
export function findStop({ stops }: Pick<CheckedProblem, "stops">, wanted: Pick<Stop, "kind" | "id">): number {
  return stops.findIndex(({ kind, id }) => kind === wanted.kind && id === wanted.id);
}

/** By how many seconds a service that starts at this time has missed the last of these windows to open. */
export function lateness(windows: Span[], start: number): number {
  let window = windows.length - 1;
  while (window > 0 && windows[window][0] > start) window--;
  return Math.max(0, start - windows[window][1]);
}

/** Whether something for the stop has to be taken on at a depot. */
export function needsLoading({ delivery }: Stop): boolean {
  return delivery.some((amount) => amount > 0);
}

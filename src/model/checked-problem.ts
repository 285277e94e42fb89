import type { Finding, StopAddress } from "./address.js";
import type { DayLimits } from "./day-limits.js";
import type { Driver } from "./driving-hours.js";
import type { Part, StopKind } from "./plan.js";
import type { Plane } from "./plane.js";
import type { Costs, Id, Location, Matrix, Objective, Options, Problem, WorkTimes } from "./problem.js";
import type { Calendar, Span } from "./time.js";
import type { VehicleProfile } from "./vehicle-profile.js";

/**
 * A problem after its checks, in one form: elapsed seconds, amounts as arrays, every default filled in.
 * Later stages name a location, a stop, a request or a vehicle type by its index in the list here.
 */
export interface CheckedProblem {
  /** As it was given. */
  input: Problem;
  calendar: Calendar;
  objective: Objective;
  sumsPriorities: boolean;
  bufferSeconds: number;
  options: Options;
  /** Each distinct place once, those of the depots first. */
  locations: CheckedLocation[];
  /** By text: what has been found of the addresses that stand without coordinates. */
  findings: Findings;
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
  matrix?: CheckedMatrix;
  /** Those that a vehicle names. */
  matrices: Map<string, CheckedMatrix>;
  plane?: CheckedPlane;
}

/** A stop is served from its `street` where that is near. An address that was not found has only its fault. */
export type CheckedLocation = (Location & { street?: string }) | { address: string; fault: string };

export type Findings = Map<string, Finding>;

export type CheckedMatrix = Matrix & { zoneStarts: number[] };
export type CheckedPlane = Plane & { zoneStarts: number[] };

/**
 * A route with an open start or end has a depot there all the same, which lies at no distance from any place. It has an
 * id that no user can give, and plans leave it out.
 */
export const OPEN_END: string = "";
export const NOWHERE: Location = { index: -1 };

/** Something that a vehicle does at a location. A depot's service is its loading time. */
export interface Stop {
  /** An origin is where a vehicle that is under way will next be free. */
  kind: StopKind | "origin";
  id: string;
  part?: Part;
  name?: string;
  notes?: string;
  address?: StopAddress;
  data?: unknown;
  /** The stop's place in the problem, for messages. */
  path: string;
  location: number;
  /** The request that it serves. Depots and origins have none. */
  request?: number;
  /** The other stop of its shipment, unless that is behind the vehicle. */
  partner?: number;
  /** When its set-up or service may start, lateness that is allowed included. Sorted, apart, and never empty. */
  windows: Span[];
  /** Only for an order that may be late: its windows as they were given, and the price of missing them. */
  soft?: { windows: Span[]; costPerHour: number };
  setupSeconds: number;
  serviceSeconds: number;
  byCrew?: Record<string, WorkTimes>;
  /** What comes off the vehicle here, and what goes on. */
  delivery: number[];
  pickup: number[];
}

/** What a customer asks for. It is served whole by one vehicle, or left out. */
export interface Request {
  /** Its only stop, or the pickup of a shipment. */
  stop: number;
  skills: string[];
  priority: number;
  release: number;
  /** Set if it may be left out. */
  skipCost?: number;
  /** The vehicle type that it must ride on. */
  lockedTo?: number;
  /** The vehicle types that the rules of the road keep too far from it, and why. */
  outOfReach?: { vehicleTypes: number[]; message: string }[];
  /** In a replan, for a request that the earlier plan served. */
  promise?: {
    /** The vehicle that had it, unless that has broken down. */
    vehicleType?: number;
    /** Whether its goods are on that vehicle already, which locks it there. */
    isAboard: boolean;
  };
}

export interface VehicleType extends DayLimits {
  id: string;
  count: number;
  names: string[];
  capacity: number[];
  /** The stops where it starts, where it reloads, and where it ends. */
  startDepot: number;
  depot: number;
  endDepot: number;
  shift: Span;
  /** In the order in which they are taken. */
  breaks: VehicleBreak[];
  maxTrips: number;
  maxDurationSeconds: number;
  profile: VehicleProfile;
  crew?: string;
  skills: string[];
  costs: Required<Costs>;
  /** Set if the driving rules apply: how the driver starts. */
  driver?: Driver;
  /** A vehicle that is named in a lock is a type of its own, with a count of one and the id of the type that it is from. */
  lock?: VehicleLock;
  /** In a replan, each vehicle of the earlier plan is a type of its own, with a count of one and a state. */
  state?: VehicleState;
}

export interface VehicleBreak {
  /** Sorted, apart, and never empty. */
  windows: Span[];
  seconds: number;
  maxLoad?: number[];
  /** A route owes it if it leaves before the one moment and ends after the other. */
  ifLeftBefore: number;
  ifEndsAfter: number;
}

export interface VehicleLock {
  /** The vehicle's name. */
  name: string;
  /** All locked stops, in the order in which they were given. */
  stops: number[];
  /** Each lists stops that keep their order. */
  sequences: number[][];
  /** Whether it serves nothing else. */
  isClosed: boolean;
}

export interface VehicleState {
  /** Its name in the earlier plan. */
  name: string;
  /** Whether it has begun its day, so that it is paid for whatever it does next. */
  isInUse: boolean;
  /** Set if it is in use: when it first left. */
  leftAt?: number;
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
  /** Whether that is its depot, where it has yet to load. */
  isAtDepot: boolean;
  departure: number;
  load: number[];
  /** When the loading of this trip began. */
  loadedAt: number;
}

export function locationOf({ locations, stops }: CheckedProblem, stop: number): CheckedLocation {
  return locations[stops[stop].location];
}

export function isNowhere(location: CheckedLocation): boolean {
  return "index" in location && location.index < 0;
}

export function isOpenEnd({ id }: Pick<Stop, "id">): boolean {
  return id === OPEN_END;
}

/** A request's stops, in the order of their service. */
export function stopsOf({ stops }: Pick<CheckedProblem, "stops">, { stop }: Pick<Request, "stop">): number[] {
  const { partner } = stops[stop];
  return partner === undefined ? [stop] : [stop, partner];
}

/** What a plan says to tell one stop from all others. */
export interface StopName {
  kind: Stop["kind"];
  id: Id;
  part?: Pick<Part, "number">;
}

export function keyOf({ kind, id, part }: StopName): string {
  return `${kind} ${part?.number ?? ""} ${id}`;
}

const stopsByKey: WeakMap<Stop[], Map<string, number>> = new WeakMap();

/** The stop that a plan means, or -1. */
export function findStop({ stops }: Pick<CheckedProblem, "stops">, wanted: StopName): number {
  if (!stopsByKey.has(stops)) stopsByKey.set(stops, new Map(stops.map((stop, index) => [keyOf(stop), index])));
  return stopsByKey.get(stops)?.get(keyOf(wanted)) ?? -1;
}

/** The vehicle type that a plan's route means, or -1. */
export function findVehicleType(
  { vehicleTypes }: CheckedProblem,
  { vehicle, vehicleType }: { vehicle?: string; vehicleType: Id },
): number {
  const id = String(vehicleType);
  const locked = vehicleTypes.findIndex((type) => type.id === id && type.lock && type.lock.name === vehicle);
  return locked >= 0 ? locked : vehicleTypes.findIndex((type) => type.id === id);
}

/** What a plan calls a type's vehicle with this number, counted from 1. */
export function vehicleName({ id, names }: Pick<VehicleType, "id" | "names">, number: number): string {
  return names[number - 1] ?? `${id}-${number}`;
}

/** False for a problem that brings its own travel times. */
export function isOnRoads({ matrix, plane }: CheckedProblem): boolean {
  return !matrix && !plane;
}

export function matrixOf({ matrix, matrices }: CheckedProblem, { profile }: VehicleType): CheckedMatrix | undefined {
  return profile.matrix === undefined ? matrix : matrices.get(profile.matrix);
}

/** How long a stop takes a vehicle with this crew. */
export function workTimesOf({ setupSeconds, serviceSeconds, byCrew = {} }: Stop, crew?: string): Required<WorkTimes> {
  const own = crew !== undefined && Object.hasOwn(byCrew, crew) ? byCrew[crew] : {};
  return { setupSeconds: own.setupSeconds ?? setupSeconds, serviceSeconds: own.serviceSeconds ?? serviceSeconds };
}

/** By how many seconds a service that starts at this time has missed the last of these windows to open. */
export function lateness(windows: Span[], start: number): number {
  let window = windows.length - 1;
  while (window > 0 && windows[window][0] > start) window--;
  return Math.max(0, start - windows[window][1]);
}

/** Whether something for the stop has to be taken on at a depot. */
export function needsLoading({ delivery, partner }: Stop): boolean {
  return partner === undefined && delivery.some((amount) => amount > 0);
}

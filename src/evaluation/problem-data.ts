import {
  type CheckedProblem,
  needsLoading,
  type Stop,
  type VehicleType,
  workTimesOf,
} from "../model/checked-problem.js";
import { sharedCopy } from "../util/shared-memory.js";
import { type Prices, pricesOf, skipCostOf, stopCostsOf } from "./prices.js";
import { ranksOf, weightsOf } from "./priorities.js";

/** In `StopData.request`, for a depot or an origin. */
export const NO_REQUEST: number = -1;
/** In `StopData.partner`. */
export const NO_STOP: number = -1;
/** In `RequestData.aboard`. */
export const NOT_ABOARD: number = -1;
/** In `RequestData.lockedTo`. */
export const NOT_LOCKED: number = -1;

/** All that evaluating a route needs of a problem, as flat arrays in shared memory, which threads pass on for free. */
export interface ProblemData {
  stops: StopData;
  requests: RequestData;
  vehicles: VehicleData[];
}

/** Arrays by stop. */
export interface WorkTimeData {
  setupSeconds: Float64Array;
  serviceSeconds: Float64Array;
}

/** Arrays by stop. Where crews differ, the work times here are the least of any crew. */
export interface StopData extends WorkTimeData {
  count: number;
  location: Int32Array;
  request: Int32Array;
  /** The other stop of its shipment. A pickup has the lower number. */
  partner: Int32Array;
  release: Float64Array;
  /** Empty unless some stop takes one vehicle longer than another. */
  crews: WorkTimeData[];
  /** Which of these rules the problem uses. */
  hasShipments: boolean;
  hasSetups: boolean;
  hasReleases: boolean;
  /** Stop `s` has the windows `firstWindow[s]` up to `firstWindow[s + 1]`. */
  firstWindow: Int32Array;
  windowOpens: Float64Array;
  windowCloses: Float64Array;
  /** Empty unless lateness costs something under the objective. */
  softWindows: Stop["soft"][];
  dimensions: number;
  /** At `stop * dimensions + dimension`. */
  delivery: Float64Array;
  pickup: Float64Array;
  /** 0 for a stop that only hands something in, which a vehicle can take on without passing a depot. */
  needsLoading: Uint8Array;
}

/** Arrays by request. */
export interface RequestData {
  count: number;
  /** Its only stop, or its pickup. */
  stop: Int32Array;
  /** No number of requests outweighs one of a higher rank, unless there are `weights`. */
  rank: Int32Array;
  /** Where priorities are summed: what a request is worth. Each array decides where the sums of those before it are equal. */
  weights?: Float64Array[];
  /** Infinity for a request that must be served if it can be. Any other is optional. */
  skipCost: Float64Array;
  hasOptional: boolean;
  /** An index into `skillSets`. */
  skillSet: Int32Array;
  skillSets: string[][];
  /** An index into `reachSets`, each of which lists the vehicle types that cannot come near. */
  reachSet: Int32Array;
  reachSets: number[][];
  /** The vehicle type that has its goods on board. */
  aboard: Int32Array;
  /** The vehicle type that a lock puts it on. */
  lockedTo: Int32Array;
  /** Whether any request has either. */
  hasAboard: boolean;
  hasLocks: boolean;
}

/** A vehicle type, with what follows for it from its depots and from the objective. */
export interface VehicleData extends VehicleType, Prices {
  /** Its index among the types. */
  type: number;
  /** The stop where it starts: its depot, unless it is on a trip. */
  origin: number;
  /** The first departure, after loading, lies between these two. */
  earliestDeparture: number;
  latestDeparture: number;
  latestReturn: number;
  /** An index into `StopData.crews`, where there are any. */
  crewIndex: number;
  /** See `stopCostsOf`. */
  stopCosts: Float64Array | undefined;
}

export function problemDataOf(problem: CheckedProblem): ProblemData {
  return { stops: stopDataOf(problem), requests: requestDataOf(problem), vehicles: vehicleDataOf(problem) };
}

export function stopDataOf(
  problem: Pick<CheckedProblem, "stops" | "requests" | "vehicleTypes" | "dimensions" | "objective">,
): StopData {
  const { stops, requests, dimensions, objective } = problem;
  const numbers = (of: (stop: Stop) => number | number[]): Float64Array => sharedCopy(Float64Array, stops.flatMap(of));
  const firstWindow = [0];
  for (const stop of stops) firstWindow.push(firstWindow[firstWindow.length - 1] + stop.windows.length);
  const pricesLateness = objective === "cost" && stops.some(({ soft }) => soft?.costPerHour);
  const crews = crewsOf(problem);
  const workTimes = (among: (string | undefined)[]): WorkTimeData => {
    const least = (key: keyof WorkTimeData): Float64Array =>
      numbers((stop) => Math.min(...among.map((crew) => workTimesOf(stop, crew)[key])));
    return { setupSeconds: least("setupSeconds"), serviceSeconds: least("serviceSeconds") };
  };
  return {
    count: stops.length,
    location: sharedCopy(
      Int32Array,
      stops.map((stop) => stop.location),
    ),
    request: sharedCopy(
      Int32Array,
      stops.map((stop) => stop.request ?? NO_REQUEST),
    ),
    partner: sharedCopy(
      Int32Array,
      stops.map((stop) => stop.partner ?? NO_STOP),
    ),
    release: numbers(({ request }) => (request === undefined ? 0 : requests[request].release)),
    ...workTimes(crews),
    crews: crews.length > 1 ? crews.map((crew) => workTimes([crew])) : [],
    hasShipments: stops.some((stop) => stop.partner !== undefined),
    hasSetups: stops.some((stop) => crews.some((crew) => workTimesOf(stop, crew).setupSeconds > 0)),
    hasReleases: requests.some(({ release }) => release > 0),
    firstWindow: sharedCopy(Int32Array, firstWindow),
    windowOpens: numbers((stop) => stop.windows.map(([opens]) => opens)),
    windowCloses: numbers((stop) => stop.windows.map(([, closes]) => closes)),
    softWindows: pricesLateness ? stops.map(({ soft }) => soft) : [],
    dimensions,
    delivery: numbers((stop) => stop.delivery),
    pickup: numbers((stop) => stop.pickup),
    needsLoading: sharedCopy(
      Uint8Array,
      stops.map((stop) => Number(needsLoading(stop))),
    ),
  };
}

/** The vehicles' crews for which some stop has times of its own. Undefined stands for all others. */
function crewsOf({ stops, vehicleTypes }: Pick<CheckedProblem, "stops" | "vehicleTypes">): (string | undefined)[] {
  const named = new Set<string | undefined>(stops.flatMap(({ byCrew = {} }) => Object.keys(byCrew)));
  return [...new Set(vehicleTypes.map(({ crew }) => (named.has(crew) ? crew : undefined)))];
}

export function requestDataOf(
  problem: Pick<CheckedProblem, "requests" | "stops" | "objective" | "sumsPriorities">,
): RequestData {
  const { requests } = problem;
  const skipCosts = requests.map((request) => skipCostOf(problem, request));
  const integers = (values: number[]): Int32Array => sharedCopy(Int32Array, values);
  const [skillSet, skillSets] = distinctLists(requests.map(({ skills }) => skills));
  const [reachSet, reachSets] = distinctLists(
    requests.map(({ outOfReach = [] }) => outOfReach.flatMap(({ vehicleTypes }) => vehicleTypes)),
  );
  return {
    count: requests.length,
    stop: integers(requests.map(({ stop }) => stop)),
    rank: integers(ranksOf(problem)),
    weights: problem.sumsPriorities ? weightsOf(problem) : undefined,
    skipCost: sharedCopy(Float64Array, skipCosts),
    hasOptional: skipCosts.some(Number.isFinite),
    skillSet,
    skillSets,
    reachSet,
    reachSets,
    aboard: integers(requests.map(({ promise }) => (promise?.isAboard ? (promise.vehicleType as number) : NOT_ABOARD))),
    lockedTo: integers(requests.map(({ lockedTo = NOT_LOCKED }) => lockedTo)),
    hasAboard: requests.some(({ promise }) => promise?.isAboard),
    hasLocks: requests.some(({ lockedTo }) => lockedTo !== undefined),
  };
}

export function vehicleDataOf(problem: CheckedProblem): VehicleData[] {
  const crews = crewsOf(problem);
  const stopCosts = stopCostsOf(problem);
  return problem.vehicleTypes.map((vehicle, type) => {
    const { windows, serviceSeconds: loadSeconds } = problem.stops[vehicle.startDepot];
    const [opens, closes] = windows[0];
    const trip = vehicle.state?.trip;
    return {
      ...vehicle,
      ...pricesOf(problem, vehicle),
      type,
      origin: trip?.origin ?? vehicle.startDepot,
      earliestDeparture: trip?.departure ?? Math.max(opens, vehicle.shift[0]) + loadSeconds,
      latestDeparture: trip?.departure ?? closes + loadSeconds,
      latestReturn: Math.min(problem.stops[vehicle.endDepot].windows[0][1], vehicle.shift[1]),
      crewIndex: crews.indexOf(crews.includes(vehicle.crew) ? vehicle.crew : undefined),
      stopCosts: stopCosts[type],
    };
  });
}

/** Each list's index among the distinct ones, and those. */
function distinctLists<T>(lists: T[][]): [indices: Int32Array, distinct: T[][]] {
  const keys = lists.map((list) => JSON.stringify(list));
  const indexOf = new Map([...new Set(keys)].map((key, index) => [key, index]));
  const indices = keys.map((key) => indexOf.get(key) as number);
  return [sharedCopy(Int32Array, indices), [...indexOf.keys()].map((key): T[] => JSON.parse(key))];
}

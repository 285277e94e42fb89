import {
  type CheckedProblem,
  needsLoading,
  type Request,
  type Stop,
  type VehicleType,
} from "../model/checked-problem.js";
import { sharedCopy } from "../util/shared-memory.js";
import { type Prices, pricesOf, takeoverCostsOf } from "./prices.js";

/** In `StopData.request`, for a depot or an origin. */
export const NO_REQUEST: number = -1;
/** In `RequestData.aboard`. */
export const NOT_ABOARD: number = -1;

/** All that evaluating a route needs of a problem, as flat arrays in shared memory, which threads pass on for free. */
export interface ProblemData {
  stops: StopData;
  requests: RequestData;
  vehicles: VehicleData[];
}

/** Arrays by stop. */
export interface StopData {
  count: number;
  location: Int32Array;
  request: Int32Array;
  serviceSeconds: Float64Array;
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
  stop: Int32Array;
  /** No number of requests outweighs one of a higher rank. */
  rank: Int32Array;
  /** An index into `skillSets`. */
  skillSet: Int32Array;
  skillSets: string[][];
  /** The vehicle type that has its goods on board. */
  aboard: Int32Array;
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
  /** In a replan, by stop: the price of taking it over from another vehicle. */
  takeoverCosts: Float64Array | undefined;
}

export function problemDataOf(problem: CheckedProblem): ProblemData {
  return { stops: stopDataOf(problem), requests: requestDataOf(problem.requests), vehicles: vehicleDataOf(problem) };
}

export function stopDataOf({
  stops,
  dimensions,
  objective,
}: Pick<CheckedProblem, "stops" | "dimensions" | "objective">): StopData {
  const numbers = (of: (stop: Stop) => number | number[]): Float64Array => sharedCopy(Float64Array, stops.flatMap(of));
  const firstWindow = [0];
  for (const stop of stops) firstWindow.push(firstWindow[firstWindow.length - 1] + stop.windows.length);
  const pricesLateness = objective === "cost" && stops.some(({ soft }) => soft?.costPerHour);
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
    serviceSeconds: numbers((stop) => stop.serviceSeconds),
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

export function requestDataOf(requests: Request[]): RequestData {
  const integers = (values: number[]): Int32Array => sharedCopy(Int32Array, values);
  const skillKeys = requests.map(({ skills }) => JSON.stringify(skills));
  const skillSets = new Map([...new Set(skillKeys)].map((key, index) => [key, index]));
  return {
    count: requests.length,
    stop: integers(requests.map(({ stop }) => stop)),
    rank: integers(ranksOf(requests)),
    skillSet: integers(skillKeys.map((key) => skillSets.get(key) as number)),
    skillSets: [...skillSets.keys()].map((key): string[] => JSON.parse(key)),
    aboard: integers(requests.map(({ promise }) => (promise?.isAboard ? (promise.vehicleType as number) : NOT_ABOARD))),
  };
}

/** By priority. Within one priority, a replan drops new requests first, then promised ones, and goods on board last. */
function ranksOf(requests: Request[]): number[] {
  const firmness = requests.map(({ promise }) => (promise ? 1 + Number(promise.isAboard) : 0));
  const compare = (a: number, b: number): number =>
    requests[a].priority - requests[b].priority || firmness[a] - firmness[b];
  const ascending = [...requests.keys()].sort(compare);
  const ranks = requests.map(() => 0);
  for (let at = 1; at < ascending.length; at++) {
    ranks[ascending[at]] = ranks[ascending[at - 1]] + Math.sign(compare(ascending[at], ascending[at - 1]));
  }
  return ranks;
}

export function vehicleDataOf(problem: CheckedProblem): VehicleData[] {
  return problem.vehicleTypes.map((vehicle, type) => {
    const { windows, serviceSeconds: loadSeconds } = problem.stops[vehicle.depot];
    const [opens, closes] = windows[0];
    const trip = vehicle.state?.trip;
    return {
      ...vehicle,
      ...pricesOf(problem, vehicle),
      type,
      origin: trip?.origin ?? vehicle.depot,
      earliestDeparture: trip?.departure ?? Math.max(opens, vehicle.shift[0]) + loadSeconds,
      latestDeparture: trip?.departure ?? closes + loadSeconds,
      latestReturn: Math.min(problem.stops[vehicle.endDepot].windows[0][1], vehicle.shift[1]),
      takeoverCosts: takeoverCostsOf(problem, type),
    };
  });
}

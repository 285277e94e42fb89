import { NO_REQUEST, NO_STOP } from "../evaluation/problem-data.js";
import { sum } from "../util/arrays.js";
import type { Instance } from "./instance.js";

const ROUNDING: number = 1e-6;

/** One vehicle's day: its stops in sequence, with a depot between trips but without its origin and its end depot. */
export interface SolutionRoute {
  vehicleType: number;
  stops: number[];
  cost: number;
  overloadWeight?: number;
  /** Where the work is shared: how long the vehicle's day is. */
  daySeconds?: number;
}

/** A solution as plain data: what threads exchange and what a search method returns. */
export interface Solution {
  routes: SolutionRoute[];
  /** Requests. */
  unassigned: number[];
}

/** Optional requests count as negative costs where they are served, so this is short of the true cost by `skipCostsOf`. */
export function costOf({ routes }: Solution): number {
  return sum(routes.map((route) => route.cost));
}

/** What leaving out every optional request would cost. */
export function skipCostsOf({ wanted, requests: { skipCost } }: Instance): number {
  return sum(Array.from(wanted, (request) => skipCost[request]).filter(Number.isFinite));
}

export function longestDayOf({ routes }: Solution): number {
  return routes.reduce((longest, { daySeconds = 0 }) => Math.max(longest, daySeconds), 0);
}

/** The solution that a search builds on: it serves what is locked, and no more. */
export function baseSolution(instance: Instance): Solution {
  const { lockedRoutes: routes = [], wanted } = instance;
  const served = new Set(servedBy(instance, routes));
  return { routes, unassigned: [...wanted].filter((request) => !served.has(request)) };
}

/** Those of these requests that are not optional. */
export function mandatoryAmong({ requests: { hasOptional, skipCost } }: Instance, requests: number[]): number[] {
  return hasOptional ? requests.filter((request) => skipCost[request] === Infinity) : requests;
}

/** A request's stops, in the order of their service. */
export function stopsFor({ requests, stops }: Instance, request: number): number[] {
  const stop = requests.stop[request];
  return stops.partner[stop] === NO_STOP ? [stop] : [stop, stops.partner[stop]];
}

/** The requests that these stops serve, each once. */
export function requestsAt(instance: Instance, stops: number[]): number[] {
  const { request } = instance.stops;
  const requests: number[] = [];
  for (const stop of stops)
    if (request[stop] !== NO_REQUEST && instance.requests.stop[request[stop]] === stop) requests.push(request[stop]);
  return requests;
}

export function servedBy(instance: Instance, routes: Pick<SolutionRoute, "stops">[]): number[] {
  return routes.flatMap(({ stops }) => requestsAt(instance, stops));
}

/** Negative if `a` leaves out less than `b`, optional requests aside. */
export function compareUnassigned(instance: Instance, a: number[], b: number[]): number {
  const { rank, weights } = instance.requests;
  const [first, second] = [mandatoryAmong(instance, a), mandatoryAmong(instance, b)];
  return weights ? compareSums(weights, first, second) : compareRanks(rank, first, second);
}

function compareSums(weights: Float64Array[], a: number[], b: number[]): number {
  for (const weight of weights) {
    let difference = 0;
    for (const request of a) difference += weight[request];
    for (const request of b) difference -= weight[request];
    if (Math.abs(difference) > ROUNDING) return difference;
  }
  return 0;
}

/** No number of requests outweighs one of a higher rank. */
function compareRanks(rank: Int32Array, a: number[], b: number[]): number {
  if (a.length === 0 || b.length === 0) return a.length - b.length;
  const highestFirst = (requests: number[]): number[] => requests.map((request) => rank[request]).sort((p, q) => q - p);
  const [first, second] = [highestFirst(a), highestFirst(b)];
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    if (first[index] !== second[index]) return first[index] - second[index];
  }
  return a.length - b.length;
}

/** The objective. Negative if `a` is the better. */
export function compareSolutions(instance: Instance, a: Solution, b: Solution): number {
  return (
    compareUnassigned(instance, a.unassigned, b.unassigned) ||
    (instance.fewestVehicles ? a.routes.length - b.routes.length : 0) ||
    (instance.sharesWork ? compareDays(longestDayOf(a), longestDayOf(b)) : 0) ||
    costOf(a) - costOf(b)
  );
}

/** Negative if the first day is the shorter by more than rounding. */
export function compareDays(seconds: number, otherSeconds: number): number {
  return Math.abs(seconds - otherSeconds) > ROUNDING ? seconds - otherSeconds : 0;
}

/** The best of some solutions; among equals, the first. */
export function bestOf(instance: Instance, solutions: Solution[]): Solution {
  return solutions.reduce((best, solution) => (compareSolutions(instance, solution, best) < 0 ? solution : best));
}

/** Joins solutions that cover different requests. */
export function joinSolutions(solutions: Solution[]): Solution {
  return {
    routes: solutions.flatMap((solution) => solution.routes),
    unassigned: solutions.flatMap((solution) => solution.unassigned),
  };
}

/** Per vehicle type, how many are not yet on the road. */
export function spareVehicles({ vehicles }: Instance, routes: Pick<SolutionRoute, "vehicleType">[]): number[] {
  const spare = vehicles.map((vehicle) => vehicle.count);
  for (const route of routes) spare[route.vehicleType]--;
  return spare;
}

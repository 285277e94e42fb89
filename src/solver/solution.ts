import { NO_REQUEST } from "../evaluation/problem-data.js";
import { sum } from "../util/arrays.js";
import type { Instance } from "./instance.js";

/** One vehicle's day: its stops in sequence, with a depot between trips but without its origin and its end depot. */
export interface SolutionRoute {
  vehicleType: number;
  stops: number[];
  cost: number;
  overloadWeight?: number;
}

/** A solution as plain data: what threads exchange and what a search method returns. */
export interface Solution {
  routes: SolutionRoute[];
  /** Requests. */
  unassigned: number[];
}

export function costOf({ routes }: Solution): number {
  return sum(routes.map((route) => route.cost));
}

/** The requests that these stops serve. */
export function requestsAt(instance: Instance, stops: number[]): number[] {
  const { request } = instance.stops;
  const requests: number[] = [];
  for (const stop of stops) if (request[stop] !== NO_REQUEST) requests.push(request[stop]);
  return requests;
}

export function servedBy(instance: Instance, routes: Pick<SolutionRoute, "stops">[]): number[] {
  return routes.flatMap(({ stops }) => requestsAt(instance, stops));
}

/** Negative if `a` leaves out less than `b`: no number of requests outweighs one of a higher rank. */
export function compareUnassigned({ requests: { rank } }: Instance, a: number[], b: number[]): number {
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
    costOf(a) - costOf(b)
  );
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

import type { StopData } from "../../evaluation/problem-data.js";
import { exceeds } from "../../evaluation/rules/capacity.js";
import { sharedArray } from "../../util/shared-memory.js";
import type { Instance } from "../instance.js";
import type { SolverParams } from "../params.js";
import { stopsFor } from "../solution.js";
import { Context, type SearchVehicle } from "./context.js";

/** For each request, the vehicle types that could serve it alone, the cheapest first. */
export interface NearTypes {
  /** How many each has, at `request * typeWidth`. It is 0 in a fleet with so few types that all are tried. */
  typeWidth: number;
  types: Int32Array;
}

/** Fills the rest of a request's row. */
export const NO_TYPE: number = -1;

/** Each driver may start from a home or on a day of their own, and few of those have any use for one request. */
export function nearTypes(instance: Instance, params: SolverParams): NearTypes {
  const { wanted, requests, stops } = instance;
  const typeWidth = instance.vehicles.length > params.neighbours.types ? params.neighbours.types : 0;
  const types = sharedArray(Int32Array, requests.count * typeWidth).fill(NO_TYPE);
  const vehicles = typeWidth > 0 ? new Context(instance).vehicles.filter(({ count }) => count > 0) : [];
  for (const request of typeWidth > 0 ? wanted : []) {
    const own = stopsFor(instance, request);
    const near = vehicles
      .filter(({ isBarredFrom }) => !isBarredFrom[request])
      .map((vehicle) => ({ type: vehicle.type, cost: leastCostAlone(vehicle, stops, own) }))
      .filter(({ cost }) => cost < Infinity)
      .sort((a, b) => a.cost - b.cost);
    types.set(
      near.slice(0, typeWidth).map(({ type }) => type),
      request * typeWidth,
    );
  }
  return { types, typeWidth };
}

/** By the least travel times. Infinity if even those are late, or the vehicle is too small. */
function leastCostAlone(
  vehicle: SearchVehicle,
  { location, dimensions, delivery, pickup }: StopData,
  own: number[],
): number {
  const { bounds, windows, capacity, origin, endDepot } = vehicle;
  const at = own[0] * dimensions;
  if (capacity.some((most, dimension) => exceeds(Math.max(delivery[at + dimension], pickup[at + dimension]), most)))
    return Infinity;
  let [here, time, cost] = [location[origin], vehicle.earliestDeparture, vehicle.fixedCost];
  for (let turn = 0; turn <= own.length; turn++) {
    const stop = own[turn] ?? endDepot;
    const seconds = bounds.seconds(here, location[stop]);
    cost += vehicle.costPerMeter * bounds.meters(here, location[stop]) + vehicle.drivingRate * seconds;
    if (turn === own.length ? time + seconds > vehicle.latestReturn : windows.isLate(stop, time + seconds))
      return Infinity;
    time = windows.departure(stop, time + seconds);
    here = location[stop];
  }
  return cost;
}

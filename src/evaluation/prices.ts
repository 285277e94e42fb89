/** The objective as prices. Whatever it is, the search minimises the sum of its routes' costs. */

import type { CheckedProblem, VehicleType } from "../model/checked-problem.js";
import { HOUR } from "../model/time.js";
import { sharedCopy } from "../util/shared-memory.js";

export interface Prices {
  /** For using the vehicle at all. */
  fixedCost: number;
  /** For the route's duration, waiting and service included. */
  costPerSecond: number;
  costPerMeter: number;
}

/** Turns seconds of driving into metres, where distance has a price. */
const TYPICAL_METERS_PER_SECOND: number = 15;
/** A replan cannot count vehicles, since those in use are free. One more then weighs as this much driving. */
const VEHICLE_SECONDS: number = 100 * HOUR;
/** Keeps a request on its vehicle where moving it would gain nothing. */
const TIE_BREAK: number = 1e-6;

/** Whether one vehicle fewer outranks any cost. */
export function countsVehicles({ objective, replan }: CheckedProblem): boolean {
  return objective.startsWith("vehicles") && !replan;
}

export function pricesOf({ objective, replan }: CheckedProblem, { costs, state }: VehicleType): Prices {
  const isPaidFor = state?.isInUse ?? false;
  if (objective === "cost") {
    return {
      fixedCost: isPaidFor ? 0 : costs.fixed,
      costPerSecond: costs.perHour / HOUR,
      costPerMeter: costs.perKm / 1000,
    };
  }
  const byDistance = objective.endsWith("distance");
  const rates = { costPerSecond: byDistance ? 0 : 1, costPerMeter: byDistance ? 1 : 0 };
  const isExtra = replan && objective.startsWith("vehicles") && !isPaidFor;
  return { fixedCost: isExtra ? costOfDriving(rates, VEHICLE_SECONDS) : 0, ...rates };
}

/** In a replan, by stop: what this vehicle type pays for a request that was promised to another. */
export function takeoverCostsOf(problem: CheckedProblem, type: number): Float64Array | undefined {
  const { replan, stops, requests, vehicleTypes } = problem;
  if (!replan) return undefined;
  const cost = costOfDriving(pricesOf(problem, vehicleTypes[type]), replan.leastGainSeconds) + TIE_BREAK;
  const owners = stops.map(({ request }) =>
    request === undefined ? type : (requests[request].promise?.vehicleType ?? type),
  );
  return sharedCopy(
    Float64Array,
    owners.map((owner) => (owner === type ? 0 : cost)),
  );
}

function costOfDriving({ costPerSecond, costPerMeter }: Omit<Prices, "fixedCost">, seconds: number): number {
  return seconds * (costPerSecond + TYPICAL_METERS_PER_SECOND * costPerMeter);
}

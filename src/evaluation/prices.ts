/** The objective as prices. Whatever it is, the search minimises the sum of its routes' costs. */

import type { CheckedProblem, Request, VehicleType } from "../model/checked-problem.js";
import { HOUR } from "../model/time.js";
import { sharedArray, sharedCopy } from "../util/shared-memory.js";

export interface Prices {
  /** For using the vehicle at all. */
  fixedCost: number;
  /** For the route's duration, waiting and service included. */
  costPerSecond: number;
  /** On top of that: for driving, and for set-ups and service. */
  costPerDrivingSecond: number;
  costPerServiceSecond: number;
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
      costPerDrivingSecond: costs.perDrivingHour / HOUR,
      costPerServiceSecond: costs.perServiceHour / HOUR,
      costPerMeter: costs.perKm / 1000,
    };
  }
  const byDistance = objective.endsWith("distance");
  const rates = {
    costPerSecond: byDistance ? 0 : 1,
    costPerDrivingSecond: 0,
    costPerServiceSecond: 0,
    costPerMeter: byDistance ? 1 : 0,
  };
  const isExtra = replan && objective.startsWith("vehicles") && !isPaidFor;
  return { fixedCost: isExtra ? costOfDriving(rates, VEHICLE_SECONDS) : 0, ...rates };
}

/** All that a second at the wheel costs. */
export function drivingRateOf({ costPerSecond, costPerDrivingSecond }: Omit<Prices, "fixedCost">): number {
  return costPerSecond + costPerDrivingSecond;
}

/** Infinity unless the request may be left out at a price. */
export function skipCostOf(
  { objective }: Pick<CheckedProblem, "objective">,
  { skipCost, lockedTo, promise }: Request,
): number {
  return objective !== "cost" || lockedTo !== undefined || promise?.isAboard ? Infinity : (skipCost ?? Infinity);
}

/**
 * By vehicle type and by stop: what a route pays for serving it, apart from time and distance. An optional request earns
 * its skip cost, so such a route may cost less than nothing. In a replan, one that was promised to another vehicle has a price.
 */
export function stopCostsOf(problem: CheckedProblem): (Float64Array | undefined)[] {
  const { replan, stops, requests, vehicleTypes } = problem;
  const earned = sharedArray(Float64Array, stops.length);
  for (const request of requests) {
    const skipCost = skipCostOf(problem, request);
    if (skipCost < Infinity) earned[request.stop] = -skipCost;
  }
  const shared = earned.some((cost) => cost < 0) ? earned : undefined;
  return vehicleTypes.map((vehicle, type) => {
    if (!replan || vehicle.count === 0) return shared;
    const takeover = costOfDriving(pricesOf(problem, vehicle), replan.leastGainSeconds) + TIE_BREAK;
    const costs = sharedCopy(Float64Array, earned);
    for (const { stop, promise } of requests) if ((promise?.vehicleType ?? type) !== type) costs[stop] += takeover;
    return costs;
  });
}

export function costOfDriving(prices: Omit<Prices, "fixedCost">, seconds: number): number {
  return seconds * (drivingRateOf(prices) + TYPICAL_METERS_PER_SECOND * prices.costPerMeter);
}

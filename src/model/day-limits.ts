import { sum } from "../util/arrays.js";
import type { PlanStop } from "./plan.js";
import { drivingSecondsOf, isCustomerStop } from "./plan-stops.js";

/** What a vehicle uses up over its day. Each has a rule of the same name in `evaluation/rules`. */
export interface DayLimits {
  maxStops: number;
  maxDistanceMeters: number;
  maxDrivingSeconds: number;
}

export function dayLimitsOf({
  maxStops = Infinity,
  maxDistanceMeters = Infinity,
  maxDrivingSeconds = Infinity,
}: Partial<DayLimits>): DayLimits {
  return { maxStops, maxDistanceMeters, maxDrivingSeconds };
}

/** What is left of the limits once these stops are behind the vehicle. */
export function dayLimitsAfter(limits: DayLimits, stops: PlanStop[]): DayLimits {
  return {
    maxStops: limits.maxStops - stops.filter(isCustomerStop).length,
    maxDistanceMeters: limits.maxDistanceMeters - sum(stops.map(({ leg }) => leg?.distanceMeters ?? 0)),
    maxDrivingSeconds: limits.maxDrivingSeconds - drivingSecondsOf(stops),
  };
}

import { pricesOf } from "../../evaluation/prices.js";
import type { TimedRoute } from "./exact-evaluator.js";

/** What the objective makes of a route with exact times. */
export function exactCostOf({ problem, vehicle, route: { summary, stops } }: TimedRoute): number {
  const { fixedCost, costPerSecond, costPerMeter } = pricesOf(problem, vehicle);
  const seconds = stops[stops.length - 1].arrival - (vehicle.state?.idleSince ?? stops[0].departure);
  const charges =
    problem.objective === "cost" ? summary.tolls + stops.reduce((total, { late }) => total + (late?.cost ?? 0), 0) : 0;
  return fixedCost + costPerSecond * seconds + costPerMeter * summary.distanceMeters + charges;
}

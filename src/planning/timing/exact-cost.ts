import { pricesOf, skipCostOf } from "../../evaluation/prices.js";
import { endOf } from "../../model/plan-stops.js";
import type { SolutionRoute } from "../../solver/index.js";
import { sum } from "../../util/arrays.js";
import type { TimedRoute } from "./exact-evaluator.js";

/** A route with exact times as the search would weigh it, apart from what a replan charges for moving a request. */
export function exactlyWeighed(timed: TimedRoute): SolutionRoute {
  const { vehicleType, vehicle, stops, route } = timed;
  const daySeconds = endOf(route) - (vehicle.state?.leftAt ?? route.stops[0].departure);
  return { vehicleType, stops: stops.slice(1, -1), cost: exactCostOf(timed), daySeconds };
}

function exactCostOf({ problem, vehicle, stops, route }: TimedRoute): number {
  const { summary } = route;
  const { fixedCost, costPerSecond, costPerMeter } = pricesOf(problem, vehicle);
  const idleSeconds = route.stops[0].departure - (vehicle.state?.idleSince ?? route.stops[0].departure);
  if (problem.objective !== "cost")
    return fixedCost + costPerSecond * (idleSeconds + summary.durationSeconds) + costPerMeter * summary.distanceMeters;
  const skipCosts = stops.map((stop) => {
    const request = problem.requests[problem.stops[stop].request ?? -1];
    return request?.stop === stop ? skipCostOf(problem, request) : Infinity;
  });
  return (
    summary.cost -
    vehicle.costs.fixed +
    fixedCost +
    costPerSecond * idleSeconds -
    sum(skipCosts.filter(Number.isFinite))
  );
}

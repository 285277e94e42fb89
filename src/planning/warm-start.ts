import type { CheckedProblem } from "../model/checked-problem.js";
import { InputError } from "../model/errors.js";
import type { Sequences } from "../model/plan.js";

/**
 * The problem with an earlier plan for the search to start from. That may be the plan of another day: routes and stops
 * that this one has no place for are left out.
 */
export function startingFrom(problem: CheckedProblem, { routes }: Sequences): CheckedProblem {
  if ((problem.options.algorithm ?? "auto") !== "auto")
    throw new InputError(`The algorithm "${problem.options.algorithm}" cannot start from an earlier plan. Use "auto"`);
  const unplaced = new Map(problem.requests.map(({ stop }) => [problem.stops[stop].id, stop]));
  const spare = problem.vehicleTypes.map(({ count }) => count);
  const startFrom = routes.flatMap((route) => {
    const vehicleType = problem.vehicleTypes.findIndex(({ id }) => id === String(route.vehicleType));
    if (vehicleType < 0 || spare[vehicleType]-- <= 0) return [];
    const { depot, maxTrips } = problem.vehicleTypes[vehicleType];
    const trips: number[][] = [[]];
    for (const { kind, id } of route.stops) {
      const order = unplaced.get(String(id));
      if (kind === "depot") trips.push([]);
      else if (order !== undefined && unplaced.delete(String(id))) trips[trips.length - 1].push(order);
    }
    const kept = trips.filter((trip) => trip.length > 0).slice(0, maxTrips);
    return [{ vehicleType, stops: kept.flatMap((trip) => [depot, ...trip]).slice(1) }];
  });
  return { ...problem, startFrom };
}

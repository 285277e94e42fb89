import type { CheckedProblem } from "../model/checked-problem.js";
import { InputError } from "../model/errors.js";
import type { Sequences } from "../model/plan.js";
import { compareSolutions, type Instance, type Solution } from "../solver/index.js";
import { exactCostOf } from "./timing/exact-cost.js";
import { isSound } from "./timing/exact-evaluator.js";
import type { SolutionTimer } from "./timing/solution-timer.js";
import { relaxTables } from "./timing/table-correction.js";

/**
 * The problem with an earlier plan for the search to start from. That may be the plan of another day: routes and stops
 * that this one has no place for are left out.
 */
export function startingFrom(problem: CheckedProblem, { routes }: Sequences): CheckedProblem {
  const { algorithm = "auto" } = problem.options;
  if (algorithm !== "auto")
    throw new InputError(`The algorithm "${algorithm}" cannot start from an earlier plan. Use "auto"`);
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

/** The problem's `startFrom` as a solution, timed exactly. The search's tables learn those times. */
export async function prepareStart(
  { startFrom = [], stops }: CheckedProblem,
  instance: Instance,
  timer: SolutionTimer,
): Promise<Solution | undefined> {
  const unplaced = new Set<number | undefined>(instance.wanted);
  const isDepot = (stop: number): boolean => stops[stop].kind === "depot";
  const routes = startFrom
    .map((route) => ({
      ...route,
      stops: route.stops.filter((stop) => isDepot(stop) || unplaced.delete(stops[stop].request)),
    }))
    .filter((route) => !route.stops.every(isDepot))
    .map((route) => ({ ...route, ...timer.sequences.evaluate(route.vehicleType, route.stops) }));
  if (routes.length === 0) return undefined;
  // A route that is on time to the second must not come apart because the table is a second slow.
  relaxTables(instance, await timer.time(routes));
  return { routes, unassigned: [...instance.wanted].filter((request) => unplaced.has(request)) };
}

/** The search goes by its tables, so by exact times its result may be no better than its start. The start then stays. */
export async function betterOf(
  instance: Instance,
  timer: SolutionTimer,
  start: Solution,
  found: Solution,
): Promise<Solution> {
  const exactly = async ({ routes, unassigned }: Solution): Promise<Solution | undefined> => {
    const timed = await timer.time(routes);
    const all = [...timed, ...(await timer.timeReturns(routes))];
    return timed.every(isSound)
      ? { unassigned, routes: all.map((route) => ({ ...route, cost: exactCostOf(route) })) }
      : undefined;
  };
  const [before, after] = [await exactly(start), await exactly(found)];
  return before &&
    (!after || compareSolutions(instance, before, after) <= 0) &&
    (after || start.unassigned.length === 0)
    ? start
    : found;
}

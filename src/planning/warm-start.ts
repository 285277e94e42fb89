import { type CheckedProblem, findVehicleType } from "../model/checked-problem.js";
import { InputError } from "../model/errors.js";
import type { Sequences } from "../model/plan.js";
import { compareSolutions, compareUnassigned, type Instance, requestsAt, type Solution } from "../solver/index.js";
import { StopFinder } from "./stop-finder.js";
import { exactlyWeighed } from "./timing/exact-cost.js";
import { isSound } from "./timing/exact-evaluator.js";
import { shortOfBuffer } from "./timing/margins.js";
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
  const finder = new StopFinder(problem);
  const placed = new Set<number>();
  const spare = problem.vehicleTypes.map(({ count }) => count);
  const startFrom = routes.flatMap((route) => {
    const vehicleType = findVehicleType(problem, route);
    if (vehicleType < 0 || spare[vehicleType]-- <= 0) return [];
    const { depot, maxTrips } = problem.vehicleTypes[vehicleType];
    const visits: number[][] = [[]];
    for (const name of route.stops) {
      const stop = finder.find(name);
      if (name.kind === "depot") visits.push([]);
      else if (stop >= 0 && !placed.has(stop)) visits[visits.length - 1].push(stop);
      placed.add(stop);
    }
    const trips = visits.map((trip) => trip.filter((stop) => hasPartner(problem, trip, stop)));
    const kept = trips.filter((trip) => trip.length > 0).slice(0, maxTrips);
    return [{ vehicleType, stops: kept.flatMap((trip) => [depot, ...trip]).slice(1) }];
  });
  return { ...problem, startFrom };
}

/** Whether the stop is an order's, or the trip has the other stop of its shipment too, in the right order. */
function hasPartner({ stops }: CheckedProblem, trip: number[], stop: number): boolean {
  const { partner, kind } = stops[stop];
  return (
    partner === undefined ||
    (trip.includes(partner) && trip.indexOf(stop) < trip.indexOf(partner) === (kind === "pickup"))
  );
}

/** The problem's `startFrom` as a solution, timed exactly. The search's tables learn those times. */
export async function prepareStart(
  { startFrom = [], stops, requests }: CheckedProblem,
  instance: Instance,
  timer: SolutionTimer,
): Promise<Solution | undefined> {
  const wanted = new Set<number | undefined>(instance.wanted);
  const isDepot = (stop: number): boolean => stops[stop].kind === "depot";
  const mayRide = (stop: number, type: number): boolean =>
    wanted.has(stops[stop].request) && (requests[stops[stop].request as number].lockedTo ?? type) === type;
  const routes = startFrom
    .map((route) => ({
      ...route,
      stops: route.stops.filter((stop) => isDepot(stop) || mayRide(stop, route.vehicleType)),
    }))
    .filter((route) => !route.stops.every(isDepot))
    .map((route) => ({ ...route, ...timer.sequences.evaluate(route.vehicleType, route.stops) }));
  if (routes.length === 0) return undefined;
  // A route that is on time to the second must not come apart because the table is a second slow.
  relaxTables(instance, await timer.time(routes));
  const placed = new Set(routes.flatMap((route) => requestsAt(instance, route.stops)));
  return { routes, unassigned: [...instance.wanted].filter((request) => !placed.has(request)) };
}

/** The search goes by its tables, so by exact times its result may be no better than its start. The start then stays. */
export async function betterOf(
  instance: Instance,
  timer: SolutionTimer,
  start: Solution,
  found: Solution,
): Promise<Solution> {
  const exactly = async ({
    routes,
    unassigned,
  }: Solution): Promise<(Solution & { lostBuffers: number }) | undefined> => {
    const timed = await timer.time(routes);
    const all = [...timed, ...(await timer.timeReturns(routes))];
    return timed.every(isSound)
      ? { unassigned, routes: all.map(exactlyWeighed), lostBuffers: timed.flatMap(shortOfBuffer).length }
      : undefined;
  };
  const [before, after] = [await exactly(start), await exactly(found)];
  return before &&
    (!after ||
      (compareUnassigned(instance, before.unassigned, after.unassigned) ||
        before.lostBuffers - after.lostBuffers ||
        compareSolutions(instance, before, after)) <= 0) &&
    (after || start.unassigned.length === 0)
    ? start
    : found;
}

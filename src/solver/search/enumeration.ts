import { sum } from "../../util/arrays.js";
import type { Instance } from "../instance.js";
import type { SolverParams } from "../params.js";
import type { SearchResult } from "../search-task.js";
import {
  compareDays,
  compareSolutions,
  longestDayOf,
  type Solution,
  type SolutionRoute,
  stopsFor,
} from "../solution.js";
import { Context, type SearchVehicle } from "../state/context.js";
import { Route } from "../state/route.js";

/** Combining the routes takes three to the power of this. */
const MOST_REQUESTS: number = 7;
/** A route with breaks, lateness or tolls takes about this many times as long to evaluate. */
const LABELLING_WORK: number = 15;
/** Breaks with windows take this many times as long again, for the starts that have to be tried. */
const BREAKS_WORK: number = 10;

/** Whether trying every sequence takes no more than the evaluations that the parameters allow. */
export function isEnumerable(instance: Instance, { enumerationLimit }: SolverParams): boolean {
  const requests = instance.wanted.length;
  const shipments = instance.wanted.filter((request) => stopsFor(instance, request).length > 1).length;
  if (requests + shipments > MOST_REQUESTS) return false;
  const vehicles = new Context(instance).vehicles.filter(({ count }) => count > 0);
  const work = vehicles.map(
    ({ maxTrips, needsLabels, breaks }) =>
      // Half of all sequences have a shipment's delivery before its pickup.
      (countSequences(requests + shipments, maxTrips - 1) / 2 ** shipments) *
      (needsLabels ? LABELLING_WORK * (breaks.length > 0 ? BREAKS_WORK : 1) : 1),
  );
  return sum(work) + vehicles.length * 3 ** requests <= enumerationLimit;
}

/** Of one or more of these requests, with up to so many reloads between them. */
function countSequences(requests: number, reloads: number): number {
  if (requests === 0) return 0;
  return (
    requests *
    (1 + countSequences(requests - 1, reloads) + (reloads > 0 ? countSequences(requests - 1, reloads - 1) : 0))
  );
}

/** The optimum of a tiny instance: the best route for each set of requests, then the best way to combine the sets. */
export function enumerate(instance: Instance): SearchResult {
  const context = new Context(instance, "thorough");
  const routesBySet = context.vehicles.map((vehicle) => (vehicle.count > 0 ? bestRoutes(context, vehicle) : []));
  const best = combine(instance, routesBySet);
  if (instance.sharesWork) {
    // The best way to serve some requests is no part of the best whole if a longer route elsewhere would allow a cheaper one.
    const isShort = (route?: SolutionRoute): boolean => compareDays(route?.daySeconds ?? 0, longestDayOf(best)) <= 0;
    const short = routesBySet.map((routeFor) => routeFor.map((route) => (isShort(route) ? route : undefined)));
    return { best: combine({ ...instance, sharesWork: false }, short) };
  }
  if (!instance.fewestVehicles) return { best };
  // The same objective, for which any fleet up to one vehicle more is as good as another.
  const withExtraVehicle = combine(instance, routesBySet, best.routes.length + 1);
  return { best, ...(withExtraVehicle.routes.length > best.routes.length && { withExtraVehicle }) };
}

/** `routesBySet[type][set]` is the best route for a set of requests, as bits. With `fleet`, cost alone decides among solutions of up to that many routes. */
function combine(instance: Instance, routesBySet: (SolutionRoute | undefined)[][], fleet?: number): Solution {
  const objective = fleet === undefined ? instance : { ...instance, fewestVehicles: false };
  const better = (known: Solution | undefined, rival: Solution): Solution =>
    known && compareSolutions(objective, known, rival) <= 0 ? known : rival;
  const requests = [...instance.wanted];
  const sets = 1 << requests.length;
  /** At `routes * sets + set`: the best so many routes that serve exactly that set, with the vehicles dealt so far. */
  let bestFor: (Solution | undefined)[] = [{ routes: [], unassigned: [] }];
  for (const [type, routeFor] of routesBySet.entries()) {
    for (let dealt = 0; dealt < Math.min(instance.vehicles[type].count, requests.length); dealt++) {
      const next = [...bestFor];
      for (const [at, rest] of bestFor.entries()) {
        if (!rest || rest.routes.length === fleet) continue;
        const free = (sets - 1) & ~at;
        for (let part = free; part > 0; part = (part - 1) & free) {
          const route = routeFor[part];
          if (route)
            next[at + sets + part] = better(next[at + sets + part], { ...rest, routes: [...rest.routes, route] });
        }
      }
      bestFor = next;
    }
  }
  let best: Solution = { routes: [], unassigned: requests };
  for (const [at, solution] of bestFor.entries()) {
    if (solution) best = better(best, { ...solution, unassigned: requests.filter((_, bit) => !(at & (1 << bit))) });
  }
  return best;
}

function bestRoutes(context: Context, vehicle: SearchVehicle): (SolutionRoute | undefined)[] {
  const { instance } = context;
  const isOnTrip = vehicle.state?.trip !== undefined;
  const route = new Route(context, vehicle);
  const routeFor: (SolutionRoute | undefined)[] = [];
  const stopsOf = Array.from(instance.wanted, (request) => stopsFor(instance, request));
  /** `set` has the requests that have begun, and `open` those whose delivery is still to come. */
  const extend = (stops: number[], set: number, open: number, trips: number): void => {
    for (const [bit, own] of stopsOf.entries()) {
      const flag = 1 << bit;
      if (set & ~open & flag) continue;
      const [larger, stillOpen] = [set | flag, own.length > 1 ? open ^ flag : open];
      const sequence = [...stops, own[open & flag ? 1 : 0]];
      const cost = route.evaluateSequence(vehicle, sequence);
      if (cost < (routeFor[larger]?.cost ?? Infinity)) routeFor[larger] = route.toSolution();
      // No later stop can undo an overload or a missed window. The way back does not count yet: it may lead through them.
      if ((route.load.overload > 0 && !isOnTrip) || route.earliestDeparture[route.size - 2] === Infinity) continue;
      extend(sequence, larger, stillOpen, trips);
      if (trips < vehicle.maxTrips && stillOpen === 0) extend([...sequence, vehicle.depot], larger, 0, trips + 1);
    }
  };
  extend([], 0, 0, 1);
  if (isOnTrip && vehicle.maxTrips > 1) extend([vehicle.depot], 0, 0, 2);
  return routeFor;
}

import type { Instance } from "../instance.js";
import { compareSolutions, type Solution, type SolutionRoute } from "../solution.js";
import type { SearchVehicle } from "../state/context.js";
import { Context } from "../state/context.js";
import { Route } from "../state/route.js";

const MOST_ORDERS: number = 7;
const MOST_VEHICLE_TYPES: number = 4;

export function isTiny({ wanted: requests, vehicles, stops: { softWindows }, tables }: Instance): boolean {
  const hasTolls = tables.some((table) => table.kind === "samples" && table.surcharges);
  const isPlain =
    !hasTolls && softWindows.length === 0 && vehicles.every((vehicle) => vehicle.maxTrips === 1 && !vehicle.driver);
  return requests.length <= (isPlain ? MOST_ORDERS : MOST_ORDERS - 2) && vehicles.length <= MOST_VEHICLE_TYPES;
}

/** The optimum of a tiny instance: the best route for each set of requests, then the best way to combine the sets. */
export function enumerate(instance: Instance): Solution {
  const context = new Context(instance);
  const requests = [...instance.wanted];
  const sets = 1 << requests.length;
  /** By set of requests, as bits: the best routes that serve exactly those, with the vehicles dealt so far. */
  let bestFor: (Solution | undefined)[] = [{ routes: [], unassigned: [] }];
  for (const vehicle of context.vehicles) {
    const routeFor = bestRoutes(context, vehicle, requests);
    for (let dealt = 0; dealt < Math.min(vehicle.count, requests.length); dealt++) {
      const next = [...bestFor];
      for (let set = 1; set < sets; set++) {
        for (let part = set; part > 0; part = (part - 1) & set) {
          const [rest, route] = [bestFor[set ^ part], routeFor[part]];
          if (rest && route) next[set] = better(instance, next[set], { ...rest, routes: [...rest.routes, route] });
        }
      }
      bestFor = next;
    }
  }
  let best: Solution = { routes: [], unassigned: requests };
  for (const [set, solution] of bestFor.entries()) {
    if (solution)
      best = better(instance, best, { ...solution, unassigned: requests.filter((_, bit) => !(set & (1 << bit))) });
  }
  return best;
}

function better(instance: Instance, known: Solution | undefined, rival: Solution): Solution {
  return known && compareSolutions(instance, known, rival) <= 0 ? known : rival;
}

function bestRoutes(context: Context, vehicle: SearchVehicle, requests: number[]): (SolutionRoute | undefined)[] {
  const route = new Route(context, vehicle);
  const routeFor: (SolutionRoute | undefined)[] = [];
  const extend = (stops: number[], set: number, trips: number): void => {
    for (const [bit, request] of requests.entries()) {
      const larger = set | (1 << bit);
      if (larger === set) continue;
      const sequence = [...stops, context.instance.requests.stop[request]];
      const cost = route.evaluateSequence(vehicle, sequence);
      if (cost < (routeFor[larger]?.cost ?? Infinity)) routeFor[larger] = route.toSolution();
      if ((route.load.isOverloaded && !vehicle.state?.trip) || route.earliestDeparture[route.size - 2] === Infinity)
        continue;
      extend(sequence, larger, trips);
      if (trips < vehicle.maxTrips) extend([...sequence, vehicle.depot], larger, trips + 1);
    }
  };
  extend([], 0, 1);
  if (vehicle.state?.trip && vehicle.maxTrips > 1) extend([vehicle.depot], 0, 2);
  return routeFor;
}

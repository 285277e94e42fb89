import { NOT_LOCKED } from "../../evaluation/problem-data.js";
import { requestsAt, type Solution } from "../solution.js";
import type { Context } from "../state/context.js";
import { Route } from "../state/route.js";

/** Takes off each broken route the request whose absence leaves it cheapest, until it keeps every rule. Locked ones go last. */
export function eject(context: Context, solution: Solution): Solution {
  const { instance } = context;
  const route = new Route(context, context.vehicles[0]);
  const unassigned = [...solution.unassigned];
  const routes = solution.routes.map(({ vehicleType, stops }) => {
    const vehicle = context.vehicles[vehicleType];
    let kept = stops;
    while (route.evaluateSequence(vehicle, kept) === Infinity && requestsAt(instance, kept).length > 0) {
      const all = requestsAt(instance, kept);
      const free = all.filter((request) => instance.requests.lockedTo[request] === NOT_LOCKED);
      const barred = all.filter((request) => vehicle.isBarredFrom[request]);
      const requests = [barred, free, all].find((some) => some.length > 0) as number[];
      const without = (request: number): number[] => kept.filter((stop) => instance.stops.request[stop] !== request);
      const costs = requests.map((request) => route.evaluateSequence(vehicle, without(request)));
      const ejected = requests[costs.lastIndexOf(Math.min(...costs))];
      unassigned.push(ejected);
      kept = without(ejected);
    }
    return route.toSolution();
  });
  return { routes: routes.filter(({ stops }) => requestsAt(instance, stops).length > 0), unassigned };
}

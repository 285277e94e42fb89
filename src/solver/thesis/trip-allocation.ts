import { requestDataOf, stopDataOf } from "../../evaluation/problem-data.js";
import type { Stop } from "../../model/checked-problem.js";
import type { Span } from "../../model/time.js";
import { tableFromMatrix } from "../../travel/from-matrix.js";
import { sharedCopy } from "../../util/shared-memory.js";
import type { Instance } from "../instance.js";
import type { Solution } from "../solution.js";
import { servedBy } from "../solution.js";
import { Context } from "../state/context.js";
import { Route } from "../state/route.js";

/** The instance with as many vehicles as it takes, each for one trip. */
export function withSingleTrips(instance: Instance): Instance {
  return { ...instance, vehicles: [{ ...instance.vehicles[0], count: Infinity, maxTrips: 1 }] };
}

/**
 * Section 3-2-3: giving trips to vehicles is a routing problem too. Trip `t` becomes request `t` at stop `t + 1`, with its duration
 * for service, the starts that keep it that short for a window, and the loading time for the way to the next.
 */
export function allocationInstance(instance: Instance, trips: Solution): Instance {
  const context = new Context(instance);
  const vehicle = { ...context.vehicles[0], countsDuration: true, estimatesExactly: false };
  const route = new Route(context, vehicle);
  const tasks = trips.routes.map(({ stops }) => {
    route.evaluateSequence(vehicle, stops);
    return { opens: route.start, closes: Math.max(route.start, route.latestStart), seconds: route.durationSeconds };
  });
  const task = (id: number, window: Span, serviceSeconds: number): Stop => ({
    kind: id === 0 ? "depot" : "order",
    id: String(id),
    path: "",
    location: id,
    request: id === 0 ? undefined : id - 1,
    windows: [window],
    setupSeconds: 0,
    serviceSeconds,
    delivery: [Math.sign(id)],
    pickup: [0],
  });
  const stops = [
    task(0, [0, Infinity], 0),
    ...tasks.map(({ opens, closes, seconds }, trip) => task(trip + 1, [opens, closes], seconds)),
  ];
  const rows = [...stops.keys()];
  const loading = rows.map((from) =>
    rows.map((to) => (from > 0 && to > 0 ? instance.stops.serviceSeconds[vehicle.depot] : 0)),
  );
  const [own] = instance.vehicles;
  const requests = tasks.map((_, trip) => ({ stop: trip + 1, skills: [], priority: 0, release: 0 }));
  const problem = {
    stops,
    requests,
    vehicleTypes: [own],
    dimensions: 1,
    objective: "duration" as const,
    sumsPriorities: false,
  };
  return {
    stops: stopDataOf(problem),
    requests: requestDataOf(problem),
    vehicles: [
      {
        ...own,
        capacity: [own.maxTrips],
        maxTrips: 1,
        origin: 0,
        depot: 0,
        endDepot: 0,
        costPerSecond: 1,
        costPerMeter: 0,
      },
    ],
    wanted: sharedCopy(Int32Array, [...tasks.keys()]),
    fewestVehicles: true,
    tables: [tableFromMatrix({ zoneStarts: [0], durations: [loading] }, rows).table],
    tableOf: [0],
    horizon: Infinity,
  };
}

/** Table 3-3: an allocation's routes are vehicles, and their orders are trips. */
export function joinTrips(instance: Instance, trips: Solution, allocation: Solution): Solution {
  const context = new Context(instance);
  const [vehicle] = context.vehicles;
  const route = new Route(context, vehicle);
  const ordersOf = (task: number): number[] => trips.routes[task - 1].stops;
  return {
    routes: allocation.routes.map(({ stops: tasks }) => {
      route.evaluateSequence(vehicle, tasks.flatMap((task) => [vehicle.depot, ...ordersOf(task)]).slice(1));
      return route.toSolution();
    }),
    unassigned: [
      ...trips.unassigned,
      ...servedBy(
        instance,
        allocation.unassigned.map((trip) => trips.routes[trip]),
      ),
    ],
  };
}

import { tableFromMatrix } from "../../travel/from-matrix.js";
import { range } from "../../util/arrays.js";
import { sharedArray, sharedCopy } from "../../util/shared-memory.js";
import type { Draft } from "../draft.js";
import type { Instance } from "../instance.js";
import { Route } from "../routes/route.js";
import { Rules } from "../routes/rules.js";

/** The instance with as many vehicles as it takes, each for one trip. */
export function withSingleTrips(instance: Instance): Instance {
  return { ...instance, vehicles: [{ ...instance.vehicles[0], count: Infinity, maxTrips: 1 }] };
}

/**
 * Section 3-2-3: giving trips to vehicles is a routing problem too. Trip `t` becomes order `t + 1`, with its duration
 * for service, the starts that keep it that short for a window, and the loading time for the way to the next.
 */
export function allocationInstance(instance: Instance, trips: Draft): Instance {
  const rules = new Rules(instance);
  const vehicle = { ...rules.vehicles[0], countsDuration: true, estimatesExactly: false };
  const route = new Route(rules, vehicle);
  const tasks = trips.routes.map(({ stops }) => {
    route.priceSequence(vehicle, stops);
    return { opens: route.start, closes: Math.max(route.start, route.latestStart), seconds: route.durationSeconds };
  });
  const stops = range(0, tasks.length + 1);
  const numbers = (depot: number, ofTask: (task: (typeof tasks)[number]) => number): Float64Array =>
    sharedCopy(Float64Array, [depot, ...tasks.map(ofTask)]);
  const loading = stops.map((from) =>
    stops.map((to) => (from > 0 && to > 0 ? instance.serviceSeconds[vehicle.depot] : 0)),
  );
  return {
    depotCount: 1,
    stopCount: stops.length,
    dimensions: 1,
    serviceSeconds: numbers(0, (task) => task.seconds),
    firstWindow: sharedCopy(Int32Array, range(0, stops.length + 1)),
    windowOpens: numbers(0, (task) => task.opens),
    windowCloses: numbers(Infinity, (task) => task.closes),
    delivery: numbers(0, () => 1),
    pickup: numbers(0, () => 0),
    priority: numbers(0, () => 0),
    needsLoading: sharedArray(Uint8Array, stops.length),
    softWindows: [],
    orders: sharedCopy(Int32Array, stops.slice(1)),
    vehicles: [
      {
        ...instance.vehicles[0],
        capacity: [vehicle.maxTrips],
        maxTrips: 1,
        origin: 0,
        depot: 0,
        endDepot: 0,
        costPerSecond: 1,
        costPerMeter: 0,
        isSkilledFor: sharedArray(Uint8Array, stops.length).fill(1),
        table: 0,
      },
    ],
    fewestVehicles: true,
    tables: [tableFromMatrix({ zoneStarts: [0], durations: [loading] }, stops)],
  };
}

/** Table 3-3: an allocation's routes are vehicles, and their orders are trips. */
export function joinTrips(instance: Instance, trips: Draft, allocation: Draft): Draft {
  const rules = new Rules(instance);
  const [vehicle] = rules.vehicles;
  const route = new Route(rules, vehicle);
  const ordersOf = (task: number): number[] => trips.routes[task - 1].stops;
  return {
    routes: allocation.routes.map(({ stops: tasks }) => {
      route.priceSequence(vehicle, tasks.flatMap((task) => [vehicle.depot, ...ordersOf(task)]).slice(1));
      return route.toDraft();
    }),
    unassigned: [...trips.unassigned, ...allocation.unassigned.flatMap(ordersOf)],
  };
}

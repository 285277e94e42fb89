import { range, sum } from "../../util/arrays.js";
import type { Draft } from "../draft.js";
import type { Instance } from "../instance.js";

/** What the driving on an average leg of this draft costs: the unit of temperature, whatever the instance's units. */
export function legCost({ vehicles, tables, stopCount }: Instance, { routes }: Draft): number {
  let cost = 0;
  let legs = 0;
  for (const { vehicleType, stops } of routes) {
    const { origin, endDepot, table, costPerMeter, costPerSecond } = vehicles[vehicleType];
    for (const [position, to] of [...stops, endDepot].entries()) {
      const pair = (position === 0 ? origin : stops[position - 1]) * stopCount + to;
      cost += costPerMeter * tables[table].meters[pair] + costPerSecond * tables[table].leastSeconds[pair];
      legs++;
    }
  }
  // Where driving is free, the cost lies in vehicles or waiting.
  return (cost > 0 ? cost : sum(routes.map((route) => route.cost)) / 10 || 1) / legs;
}

/** A lower bound on the routes that serve this draft's orders: by their load, and by the time that they take. */
export function fewestRoutesPossible(instance: Instance, { routes }: Draft): number {
  const { vehicles, dimensions, delivery, pickup, serviceSeconds, depotCount } = instance;
  const orders = routes.flatMap((route) => route.stops).filter((stop) => stop >= depotCount);
  const byLoad = range(0, dimensions).flatMap((dimension) => {
    const most = Math.max(...vehicles.map(({ capacity, maxTrips }) => capacity[dimension] * maxTrips));
    return [delivery, pickup].map(
      (amounts) => sum(orders.map((order) => amounts[order * dimensions + dimension])) / most || 0,
    );
  });
  const longestDay = Math.max(
    ...vehicles.map((vehicle) =>
      Math.min(vehicle.maxDurationSeconds, vehicle.latestReturn - vehicle.earliestDeparture),
    ),
  );
  const byTime = sum(orders.map((order) => serviceSeconds[order])) / longestDay || 0;
  return Math.max(1, ...[...byLoad, byTime].map((count) => Math.ceil(count - 1e-9)));
}

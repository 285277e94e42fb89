import { LowerBounds } from "../../travel/lower-bounds.js";
import { range, sum } from "../../util/arrays.js";
import type { Instance } from "../instance.js";
import type { Solution } from "../solution.js";

/** What the driving on an average leg of this solution costs: the unit of temperature, whatever the instance's units. */
export function legCost({ vehicles, tables, tableOf, stops: { location } }: Instance, { routes }: Solution): number {
  let cost = 0;
  let legs = 0;
  for (const { vehicleType, stops } of routes) {
    const { origin, endDepot, costPerMeter, costPerSecond } = vehicles[vehicleType];
    const bounds = new LowerBounds(tables[tableOf[vehicleType]]);
    for (const [position, to] of [...stops, endDepot].entries()) {
      const from = location[position === 0 ? origin : stops[position - 1]];
      cost += costPerMeter * bounds.meters(from, location[to]) + costPerSecond * bounds.seconds(from, location[to]);
      legs++;
    }
  }
  // Where driving is free, the cost lies in vehicles or waiting.
  return (cost > 0 ? cost : sum(routes.map((route) => route.cost)) / 10 || 1) / legs;
}

/** A lower bound on the routes that serve this solution's requests: by their load, and by the time that they take. */
export function fewestRoutesPossible(instance: Instance, { routes }: Solution): number {
  const { vehicles } = instance;
  const { dimensions, delivery, pickup, serviceSeconds } = instance.stops;
  const requests = routes.flatMap((route) => route.stops).filter((stop) => instance.stops.request[stop] >= 0);
  const byLoad = range(0, dimensions).flatMap((dimension) => {
    const most = Math.max(...vehicles.map(({ capacity, maxTrips }) => capacity[dimension] * maxTrips));
    return [delivery, pickup].map(
      (amounts) => sum(requests.map((request) => amounts[request * dimensions + dimension])) / most || 0,
    );
  });
  const longestDay = Math.max(
    ...vehicles.map((vehicle) =>
      Math.min(vehicle.maxDurationSeconds, vehicle.latestReturn - vehicle.earliestDeparture),
    ),
  );
  const byTime = sum(requests.map((request) => serviceSeconds[request])) / longestDay || 0;
  return Math.max(1, ...[...byLoad, byTime].map((count) => Math.ceil(count - 1e-9)));
}

import { drivingRateOf } from "../../evaluation/prices.js";
import { NO_REQUEST, NO_STOP } from "../../evaluation/problem-data.js";
import { openBounds } from "../../travel/travel-table.js";
import { range, sum } from "../../util/arrays.js";
import type { Instance } from "../instance.js";
import { requestsAt, type Solution, type SolutionRoute } from "../solution.js";

/** What the driving on an average leg of this solution costs: the unit of temperature, whatever the instance's units. */
export function legCost({ vehicles, tables, tableOf, stops: { location } }: Instance, { routes }: Solution): number {
  let cost = 0;
  let legs = 0;
  for (const { vehicleType, stops } of routes) {
    const { origin, endDepot, costPerMeter } = vehicles[vehicleType];
    const drivingRate = drivingRateOf(vehicles[vehicleType]);
    const bounds = openBounds(tables[tableOf[vehicleType]]);
    for (const [position, to] of [...stops, endDepot].entries()) {
      const from = location[position === 0 ? origin : stops[position - 1]];
      cost += costPerMeter * bounds.meters(from, location[to]) + drivingRate * bounds.seconds(from, location[to]);
      legs++;
    }
  }
  // Where driving is free, the cost lies in vehicles or waiting.
  return (cost > 0 ? cost : Math.abs(sum(routes.map((route) => route.cost))) / 10 || 1) / Math.max(1, legs);
}

/** Whether vehicles count first, or each that this solution uses costs more than `dearFrom`. */
export function vehiclesAreDear(
  { fewestVehicles, vehicles }: Instance,
  { routes }: Solution,
  dearFrom: number,
): boolean {
  return fewestVehicles || routes.every(({ vehicleType }) => vehicles[vehicleType].fixedCost > dearFrom);
}

/**
 * A lower bound on the routes that serve this solution's requests: by their load, and by the time that they take.
 * With `slack`, it leaves room for that many average requests more.
 */
export function fewestRoutesPossible(instance: Instance, { routes }: Solution, slack: number = 0): number {
  const vehicles = instance.vehicles.filter(({ count }) => count > 0);
  const { dimensions, delivery, pickup, serviceSeconds, partner } = instance.stops;
  const stops = routes.flatMap((route) => route.stops).filter((stop) => instance.stops.request[stop] !== NO_REQUEST);
  // The room that a shipment takes is free again after its delivery.
  const orders = stops.filter((stop) => partner[stop] === NO_STOP);
  const byLoad = range(0, dimensions).flatMap((dimension) => {
    const most = Math.max(...vehicles.map(({ capacity, maxTrips }) => capacity[dimension] * maxTrips));
    return [delivery, pickup].map(
      (amounts) =>
        (sum(orders.map((stop) => amounts[stop * dimensions + dimension])) * (1 + slack / orders.length)) / most || 0,
    );
  });
  const longestDay = Math.max(
    ...vehicles.map((vehicle) =>
      Math.min(vehicle.maxDurationSeconds, vehicle.latestReturn - vehicle.earliestDeparture),
    ),
  );
  const byTime = sum(stops.map((stop) => serviceSeconds[stop])) / longestDay || 0;
  return Math.max(1, ...[...byLoad, byTime].map((count) => Math.ceil(count - 1e-9)));
}

/** How full the trips of a solution are on the whole, from 0 to 1, in the dimension where they are fullest. */
export function fillOf({ stops, vehicles }: Instance, { routes }: Solution): number {
  const { dimensions, delivery, pickup, request, partner } = stops;
  const visited = routes.flatMap((route) => route.stops).filter((stop) => partner[stop] === NO_STOP);
  const tripsOf = (route: SolutionRoute): number =>
    1 + route.stops.filter((stop) => request[stop] === NO_REQUEST).length;
  const fills = range(0, dimensions).flatMap((dimension) => {
    const room = sum(routes.map((route) => tripsOf(route) * vehicles[route.vehicleType].capacity[dimension]));
    return [delivery, pickup].map(
      (amounts) => sum(visited.map((stop) => amounts[stop * dimensions + dimension])) / room || 0,
    );
  });
  return Math.max(...fills);
}

const MOST_ROUGHNESS: number = 3;

/** How many times `legCost` a leg really costs, with its share of waiting and traffic. Those make a search need more heat. */
export function roughnessOf(instance: Instance, solution: Solution): number {
  const { vehicles, stops } = instance;
  const { routes } = solution;
  const costs = routes.map(({ vehicleType, stops: visited, cost }) => {
    const { fixedCost, costPerSecond, costPerServiceSecond } = vehicles[vehicleType];
    const earned = sum(
      requestsAt(instance, visited)
        .map((request) => instance.requests.skipCost[request])
        .filter(Number.isFinite),
    );
    return (
      cost +
      earned -
      fixedCost -
      (costPerSecond + costPerServiceSecond) *
        sum(visited.map((stop) => stops.serviceSeconds[stop] + stops.setupSeconds[stop]))
    );
  });
  const legs = sum(routes.map((route) => route.stops.length + 1));
  return Math.max(1, Math.min(MOST_ROUGHNESS, sum(costs) / legs / legCost(instance, solution) || 1));
}

import type { SearchVehicle } from "../state/context.js";
import type { Route } from "../state/route.js";
import type { SearchState } from "../state/search-state.js";

/** Gives each edited route the spare vehicle that drives it cheapest, among those of its depots. */
export function fitVehicles(state: SearchState): void {
  for (const slot of state.editedSlots) {
    const route = state.routes[slot];
    if (route.isEmpty || !route.isFeasible) continue;
    const { vehicle } = route;
    const cheapest = cheapestVehicle(state, route);
    if (cheapest === vehicle) continue;
    const before = route.cost + state.context.priceOf(route.weightedOverload);
    route.setVehicle(cheapest);
    state.update(slot);
    if (route.cost + state.context.priceOf(route.weightedOverload) < before) continue;
    route.setVehicle(vehicle);
    state.update(slot);
  }
}

/** By the route's present distance and duration, which another vehicle may not quite share. */
function cheapestVehicle(state: SearchState, route: Route): SearchVehicle {
  const { context } = state;
  const costWith = ({
    fixedCost,
    costPerMeter,
    costPerSecond,
    costPerDrivingSecond,
    capacity,
  }: SearchVehicle): number =>
    fixedCost +
    costPerMeter * route.meters +
    costPerSecond * route.durationSeconds +
    costPerDrivingSecond * route.drivingSeconds +
    context.priceOf(route.load.overloadAt(capacity) * route.overloadWeight);
  let best = route.vehicle;
  let bestCost = costWith(best);
  for (const vehicle of context.vehicles) {
    if (vehicle.origin !== best.origin || vehicle.maxTrips < route.trips || !state.hasSpare(vehicle.type)) continue;
    const cost = costWith(vehicle);
    if (cost < bestCost) [best, bestCost] = [vehicle, cost];
  }
  return best;
}

import type { Operator } from "./operator.js";

/** Puts a reload in a route's gap: an extra one if the vehicle may make another trip, or else the one that is nearest. */
export const RELOAD_MOVE: Operator = {
  suits: ({ vehicles }) => vehicles.some(({ maxTrips }) => maxTrips > 1),

  apply({ state, random }, { gaps: [gap] }) {
    const [slot] = state.editedSlots;
    const route = state.routes[slot];
    const { vehicle } = route;
    if (vehicle.maxTrips === 1 || gap >= route.size - 2 || route.isDepotAt(gap) || route.isDepotAt(gap + 1))
      return false;
    const before = route.between();
    let nearest = -Infinity;
    for (let position = 1; position < route.size - 1; position++) {
      if (route.isDepotAt(position) && Math.abs(position - gap) < Math.abs(nearest - gap)) nearest = position;
    }
    const moves = route.trips === vehicle.maxTrips || (route.trips > 1 && random.chance(0.5));
    route.insertAfter(gap, vehicle.depot);
    const old = nearest > gap ? nearest + 1 : nearest;
    if (moves) route.remove(old, old + 1);
    state.update(slot);
    if (route.isFeasible) return true;
    route.assign(vehicle, before);
    state.update(slot);
    return false;
  },
};

import { NO_ROUTE } from "../state/search-state.js";
import type { Operator } from "./operator.js";
import { drawVehicle } from "./vehicle-draw.js";

/** Gives a route a larger vehicle, and empties the routes near it for as long as their loads fit in that one too. */
export const ROUTE_MERGE: Operator = {
  suits: ({ vehicles }) => vehicles.some(({ size }) => size !== vehicles[0].size),

  apply(kit, removal) {
    const { state, neighbours } = kit;
    const { seed, removed } = removal;
    const [slot] = state.editedSlots;
    const route = state.routes[slot];
    const larger = drawVehicle(kit, seed);
    if (larger.size <= route.vehicle.size || !state.hasSpare(larger.type)) return false;
    let room = larger.size - state.original(slot).load.size;
    const emptied: number[] = [slot];
    for (let rank = 0; rank < neighbours.width && room > 0; rank++) {
      const other = state.slotOf[neighbours.inSpace[seed * neighbours.width + rank]];
      if (other === NO_ROUTE || emptied.includes(other)) continue;
      const { size } = state.original(other).load;
      // One average request too many may find room on other routes.
      if (size > room + 1) continue;
      room -= size;
      emptied.push(other);
    }
    if (emptied.length === 1) return false;
    for (const other of emptied.slice(1)) state.clear(other, removed);
    state.changeVehicle(slot, larger, removed);
    removal.preferredType = larger.type;
    return true;
  },
};

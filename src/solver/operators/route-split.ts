import type { Operator } from "./operator.js";
import { drawVehicle } from "./vehicle-draw.js";

/** Hands the stops after a gap to a new vehicle. No single insertion would pay for that vehicle's way out and back. */
export const ROUTE_SPLIT: Operator = {
  suits: () => true,

  apply(kit, { seed, gaps: [gap] }) {
    const { state } = kit;
    const [slot] = state.editedSlots;
    const vehicleType = drawVehicle(kit, seed).type;
    if (!state.mayOpen(vehicleType) || gap >= state.routes[slot].size - 2) return false;
    if (state.routes[slot].shipmentsOnBoard?.[gap]) return false;
    const newSlot = state.open(vehicleType);
    state.update(newSlot);
    return state.exchangeTails(slot, gap, newSlot, 0);
  },
};

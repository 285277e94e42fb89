import type { Operator } from "./operator.js";

/** Hands the stops after a gap to a new vehicle. No single insertion would pay for that vehicle's way out and back. */
export const ROUTE_SPLIT: Operator = {
  suits: () => true,

  apply({ state, random }, { gaps: [gap] }) {
    const [slot] = state.editedSlots;
    const vehicleType = random.below(state.context.vehicles.length);
    if (!state.mayOpen(vehicleType) || gap >= state.routes[slot].size - 2) return false;
    const newSlot = state.open(vehicleType);
    state.update(newSlot);
    return state.exchangeTails(slot, gap, newSlot, 0);
  },
};

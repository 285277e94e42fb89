import type { Operator } from "./operator.js";

/** Lets two routes trade vehicles: the only way to change one when none is spare. The second may lie anywhere. */
export const VEHICLE_SWAP: Operator = {
  suits: ({ vehicles }) => vehicles.length > 1,

  apply({ state, random }, { removed, gaps }) {
    const [slot] = state.editedSlots;
    const isNear = gaps.length > 1 && random.chance(0.7);
    const otherSlot = isNear ? state.editedSlots[1] : random.below(state.routes.length);
    const [route, other] = [state.routes[slot], state.routes[otherSlot]];
    const [vehicle, otherVehicle] = [route.vehicle, other.vehicle];
    if (vehicle === otherVehicle || route.isEmpty || other.isEmpty) return false;
    state.changeVehicle(slot, otherVehicle, removed, gaps[0]);
    state.changeVehicle(otherSlot, vehicle, removed, isNear ? gaps[1] : random.below(other.size - 1));
    return true;
  },
};

import type { Operator } from "./operator.js";
import { drawVehicle } from "./vehicle-draw.js";

/** Gives a route a spare vehicle of another type. What that cannot take comes off, for other routes or for more of its kind. */
export const VEHICLE_CHANGE: Operator = {
  suits: ({ vehicles }) => vehicles.length > 1,

  apply(kit, removal) {
    const { state, random } = kit;
    const [slot] = state.editedSlots;
    const wanted = drawVehicle(kit, removal.seed);
    if (wanted === state.routes[slot].vehicle || !state.hasSpare(wanted.type)) return false;
    state.changeVehicle(slot, wanted, removal.removed, removal.gaps[0]);
    if (state.routes[slot].isEmpty || random.chance(0.5)) removal.preferredType = wanted.type;
    return true;
  },
};

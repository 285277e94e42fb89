import type { Operator, OperatorKit, Removal } from "./operator.js";

/** Hands the stops after a gap to a new vehicle. No single insertion would pay for that vehicle's way out and back. */
export class RouteSplit implements Operator {
  private readonly kit: OperatorKit;

  constructor(kit: OperatorKit) {
    this.kit = kit;
  }

  isApplicable(): boolean {
    return true;
  }

  apply({ gaps: [gap] }: Removal): boolean {
    const { state, random } = this.kit;
    const [slot] = state.editedSlots;
    const vehicleType = random.below(state.context.vehicles.length);
    if (!state.mayOpen(vehicleType) || gap >= state.routes[slot].size - 2) return false;
    const newSlot = state.open(vehicleType);
    state.update(newSlot);
    return state.exchangeTails(slot, gap, newSlot, 0);
  }
}

import type { SearchVehicle } from "../state/context.js";
import type { Operator, OperatorKit } from "./operator.js";

/** Gives a route a spare vehicle of another type or, failing that, the vehicle of another route. */
export class VehicleChange implements Operator {
  private readonly kit: OperatorKit;

  constructor(kit: OperatorKit) {
    this.kit = kit;
  }

  isApplicable(): boolean {
    return this.kit.state.context.vehicles.length > 1;
  }

  apply(): boolean {
    const { state, random } = this.kit;
    const slots = state.editedSlots;
    const [slot, otherSlot] = [slots[0], slots[slots.length - 1]];
    const [route, other] = [state.routes[slot], state.routes[otherSlot]];
    const [vehicle, otherVehicle] = [route.vehicle, other.vehicle];
    const wanted = random.pick(state.context.vehicles);
    const isSwap = !state.hasSpare(wanted.type);
    if (isSwap && other.isEmpty) return false;
    this.setVehicle(slot, isSwap ? otherVehicle : wanted);
    if (isSwap) this.setVehicle(otherSlot, vehicle);
    if (route.isFeasible && other.isFeasible) return true;
    this.setVehicle(slot, vehicle);
    this.setVehicle(otherSlot, otherVehicle);
    return false;
  }

  private setVehicle(slot: number, vehicle: SearchVehicle): void {
    const { state } = this.kit;
    state.routes[slot].setVehicle(vehicle);
    state.update(slot);
  }
}

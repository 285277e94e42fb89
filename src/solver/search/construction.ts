import { Recreate } from "../operators/recreate.js";
import type { Solution } from "../solution.js";
import { type StepInput, setUp } from "./step.js";

export interface ConstructInput extends StepInput {
  /** New routes take this vehicle type for as long as it is spare and can do the work. */
  preferredType?: number;
}

/** Places a solution's unassigned requests greedily. One that it leaves out fits no route and no idle vehicle. */
export function construct(input: ConstructInput): Solution {
  const kit = setUp(input);
  const { state } = kit;
  const recreate = new Recreate(kit);
  let left = state.unassigned;
  state.unassigned = [];
  state.commit();
  recreate.prepare({ removed: left, preferredType: input.preferredType });
  // Without the triangle inequality, one request may open the way to another that was passed over.
  for (let before = Infinity; left.length > 0 && left.length < before; left = recreate.placeForGood(left)) {
    before = left.length;
  }
  return { ...state.toSolution(), unassigned: left };
}

/** Places a solution's unassigned requests whatever that does to the loads. Undefined if another rule keeps one out. */
export function squeeze(input: StepInput & { overloadPrice: number }): Solution | undefined {
  const kit = setUp(input, input.overloadPrice);
  const { state } = kit;
  const recreate = new Recreate(kit);
  const removed = state.unassigned;
  state.unassigned = [];
  state.fleetLimit = state.routeCount;
  recreate.prepare({ removed, preferredType: undefined });
  return removed.every((request) => recreate.place(request, true)) && state.exactChange() < Infinity
    ? state.toSolution()
    : undefined;
}

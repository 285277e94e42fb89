import { NO_ROUTE } from "../state/search-state.js";
import type { Operator, OperatorKit, Removal } from "./operator.js";

/** Removes strings of consecutive stops from routes that pass near the seed (Christiaens and Vanden Berghe, 2020). */
export class StringRemoval implements Operator {
  private readonly kit: OperatorKit;

  constructor(kit: OperatorKit) {
    this.kit = kit;
  }

  isApplicable(): boolean {
    return true;
  }

  apply(removal: Removal): boolean {
    const { state, random, neighbours } = this.kit;
    const params = this.kit.params.strings;
    const { seed, gaps } = removal;
    const served = state.requests.length - state.unassigned.length;
    const longest = Math.min(params.longest, served / Math.max(1, state.routeCount));
    const mostStrings = (4 * params.meanRemoved) / (1 + longest) - 1;
    const strings = 1 + Math.floor(random.fraction() * mostStrings);
    const near = random.chance(params.inTimeRate) ? neighbours.inSpaceAndTime : neighbours.inSpace;

    for (let rank = -1; rank < neighbours.width && gaps.length < strings; rank++) {
      const request = rank < 0 ? seed : near[seed * neighbours.width + rank];
      const slot = state.slotOf[request];
      if (slot !== NO_ROUTE && !state.isEdited(slot)) this.removeString(slot, request, longest, removal);
    }
    for (const slot of state.editedSlots) state.update(slot);
    return gaps.length > 0;
  }

  private removeString(slot: number, request: number, longest: number, { removed, gaps }: Removal): void {
    const { state, random } = this.kit;
    const { splitRate, splitDepth } = this.kit.params.strings;
    const route = state.routes[slot];
    const stopCount = route.size - 2;
    const length = 1 + Math.floor(random.fraction() * Math.min(stopCount, longest));
    let kept = 0;
    if (length > 1 && length < stopCount && random.chance(splitRate)) {
      do kept++;
      while (length + kept < stopCount && !random.chance(splitDepth));
    }
    const span = length + kept;
    const position = state.positionOf(request);
    const lowest = Math.max(1, position - span + 1);
    const first = lowest + random.below(Math.min(position, stopCount - span + 1) - lowest + 1);
    const keptFrom = first + (kept > 0 ? 1 + random.below(length - 1) : 0);
    state.removeString(slot, keptFrom + kept, first + span, removed);
    state.removeString(slot, first, keptFrom, removed);
    gaps.push(first - 1);
  }
}

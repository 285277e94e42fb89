import type { Route } from "../state/route.js";
import { changesNothing, connects } from "./crossings.js";
import type { Operator } from "./operator.js";

/**
 * Lets two routes swap everything after a cut near their gaps (2-opt*), which moving strings reaches only in many
 * steps. It cuts where that adds the least driving.
 */
export const TAIL_EXCHANGE: Operator = {
  suits: () => true,

  apply({ state, random, params }, { gaps }) {
    if (gaps.length < 2) return false;
    const reach = params.strings.cutReach;
    const turn = 1 + random.below(gaps.length - 1);
    const slot = state.editedSlots[0];
    const otherSlot = state.editedSlots[turn];
    const route = state.routes[slot];
    const other = state.routes[otherSlot];
    if (route.isEmpty || other.isEmpty) return false;
    let bestDetour = Infinity;
    let bestCut = 0;
    let bestOtherCut = 0;
    const lastCut = Math.min(route.size - 2, gaps[0] + reach);
    const lastOtherCut = Math.min(other.size - 2, gaps[turn] + reach);
    for (let cut = Math.max(0, gaps[0] - reach); cut <= lastCut; cut++) {
      for (let otherCut = Math.max(0, gaps[turn] - reach); otherCut <= lastOtherCut; otherCut++) {
        const detour = detourOf(route, cut, other, otherCut) + detourOf(other, otherCut, route, cut);
        if (detour >= bestDetour || changesNothing(route, cut, other, otherCut)) continue;
        if (!connects(route, cut, other, otherCut) || !connects(other, otherCut, route, cut)) continue;
        bestDetour = detour;
        bestCut = cut;
        bestOtherCut = otherCut;
      }
    }
    return bestDetour < Infinity && state.exchangeTails(slot, bestCut, otherSlot, bestOtherCut);
  },
};

function detourOf(head: Route, cut: number, tail: Route, tailCut: number): number {
  const { bounds } = head.vehicle;
  const from = head.locations[cut];
  return bounds.seconds(from, tail.locations[tailCut + 1]) - bounds.seconds(from, head.locations[cut + 1]);
}

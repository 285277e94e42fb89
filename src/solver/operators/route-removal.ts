import type { Operator } from "./operator.js";

/** Past this many stops, greedy insertion has no chance to find them all a place that is as good. */
const MOST_STOPS: number = 30;

/** Empties the shortest of the ruined routes. A vehicle's fixed cost is saved only with its last stop. */
export const ROUTE_REMOVAL: Operator = {
  suits: () => true,

  apply({ state }, { removed }) {
    const { routes, editedSlots } = state;
    const slot = editedSlots.reduce((a, b) => (routes[b].size < routes[a].size ? b : a));
    if (routes[slot].isEmpty || routes[slot].size - 2 > MOST_STOPS) return false;
    state.clear(slot, removed);
    return true;
  },
};

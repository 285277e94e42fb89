import type { Route } from "../state/route.js";
import { NO_ROUTE } from "../state/search-state.js";
import { noStatistics, type OperatorStatistics } from "../statistics.js";
import type { OperatorKit } from "./operator.js";

/**
 * Drives a stretch of a route the other way round, so that a stop comes next to one of its neighbours (2-opt: Croes, 1958).
 * That takes a loop out of a long route, which strings are too short for. Windows seldom allow it.
 */
export class Reversal {
  readonly statistics: OperatorStatistics = noStatistics();
  private readonly kit: OperatorKit;

  constructor(kit: OperatorKit) {
    this.kit = kit;
  }

  /** Makes a tentative change to a state that has none, with new legs that add less than `limit`. Returns false if it left the route as it was. */
  apply(seed: number, limit: number): boolean {
    const { state, neighbours, params } = this.kit;
    const { shortest, shortestRoute, neighboursTried } = params.reversal;
    const slot = state.slotOf[seed];
    if (slot === NO_ROUTE || state.routes[slot].size < shortestRoute) return false;
    this.statistics.drawn++;
    const route = state.routes[slot];
    const position = state.positionOf(seed);
    let [bestCost, bestCut, bestLast] = [limit, 0, 0];
    for (let rank = 0; rank < Math.min(neighboursTried, neighbours.width); rank++) {
      const neighbour = neighbours.inSpace[seed * neighbours.width + rank];
      if (state.slotOf[neighbour] !== slot) continue;
      const other = state.positionOf(neighbour);
      if (Math.abs(other - position) < shortest) continue;
      for (let shift = 0; shift < 2; shift++) {
        const cut = Math.min(position, other) - shift;
        const last = Math.max(position, other) - shift;
        const cost = costOfReversing(route, cut, last);
        if (cost < bestCost) [bestCost, bestCut, bestLast] = [cost, cut, last];
      }
    }
    if (bestLast === 0) return false;
    state.edit(slot).reverse(bestCut + 1, bestLast + 1);
    state.update(slot);
    if (!state.routes[slot].isFeasible) {
      state.rollback();
      return false;
    }
    this.statistics.applied++;
    return true;
  }
}

/** What the two new legs cost more than the two old ones, for the stretch after `cut` up to and including `last`. */
function costOfReversing(route: Route, cut: number, last: number): number {
  const { locations, earliestDeparture, legMeters, rows, windows } = route;
  const { bounds, costPerMeter, drivingRate } = route.vehicle;
  if (windows.opens[rows[last]] > windows.closes[rows[cut + 1]] || earliestDeparture[cut] === Infinity) return Infinity;
  const [before, first, end, after] = [locations[cut], locations[cut + 1], locations[last], locations[last + 1]];
  const meters = bounds.meters(before, end) + bounds.meters(first, after) - legMeters[cut] - legMeters[last];
  if (drivingRate === 0) return costPerMeter * meters;
  const seconds =
    bounds.seconds(before, end) +
    bounds.seconds(first, after) -
    bounds.seconds(before, first) -
    bounds.seconds(end, after);
  return costPerMeter * meters + drivingRate * seconds;
}

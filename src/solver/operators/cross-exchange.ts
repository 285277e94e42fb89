import { NO_STOP } from "../../evaluation/problem-data.js";
import type { Route } from "../state/route.js";
import { NO_ROUTE, type SearchState } from "../state/search-state.js";
import { noStatistics, type OperatorStatistics } from "../statistics.js";
import { type Crossing, findCrossings } from "./crossings.js";
import type { OperatorKit } from "./operator.js";

/** The second route is that of a neighbour of the seed. Up to this many of the nearest are passed over by chance. */
const MOST_PASSED_OVER: number = 8;

/**
 * Lets two routes swap the stretches between two crossings, or all after one (Taillard et al., 1997). Strings are too
 * short to move half a route. This takes no stop off, so it costs a fraction of a ruin.
 */
export class CrossExchange {
  readonly statistics: OperatorStatistics = noStatistics();
  private readonly kit: OperatorKit;
  /** The pairs of positions that it has looked at beyond its allowance. */
  private overspent: number = 0;

  constructor(kit: OperatorKit) {
    this.kit = kit;
  }

  /** Asked once per iteration. Long routes without windows have so many crossings that it has to skip most. */
  isDue(): boolean {
    this.overspent = Math.max(0, this.overspent - this.kit.params.crossExchange.pairs);
    return this.overspent === 0;
  }

  /** Makes a tentative change to a state that has none, with new legs that add less than `limit`. Returns false if it left the routes as they were. */
  apply(seed: number, limit: number): boolean {
    const { state, params } = this.kit;
    this.statistics.drawn++;
    const partner = this.partnerOf(seed);
    if (partner === undefined) return false;
    const [slot, otherSlot] = [state.slotOf[seed], state.slotOf[partner]];
    const [route, other] = [state.routes[slot], state.routes[otherSlot]];
    const [position, otherPosition] = [state.positionOf(seed), state.positionOf(partner)];
    const { crossings, pairs } = findCrossings(route, position, other, otherPosition, limit, params.crossExchange);
    this.overspent += pairs;
    const pair = crossings.length > 0 ? this.drawPair(route, other, crossings, limit) : undefined;
    if (!pair) return false;
    const [from, to] = pair;
    state.edit(slot);
    state.edit(otherSlot);
    const isFeasible = state.exchangeStretches(slot, from.cut, to.cut, otherSlot, from.otherCut, to.otherCut);
    if (isFeasible) this.statistics.applied++;
    else state.rollback();
    return isFeasible;
  }

  /** A request near the seed, on another route. */
  private partnerOf(seed: number): number | undefined {
    const { state, neighbours, random } = this.kit;
    const own = state.slotOf[seed];
    for (let rank = random.below(MOST_PASSED_OVER); own !== NO_ROUTE && rank < neighbours.width; rank++) {
      const request = neighbours.inSpaceAndTime[seed * neighbours.width + rank];
      if (state.slotOf[request] !== NO_ROUTE && state.slotOf[request] !== own) return request;
    }
    return undefined;
  }

  /** The crossings where a swap begins and ends: any pair that costs less than `limit` and leaves both loads plausible. */
  private drawPair(
    route: Route,
    other: Route,
    crossings: Crossing[],
    limit: number,
  ): [from: Crossing, to: Crossing] | undefined {
    const { state, random } = this.kit;
    const ends: Crossing = { cut: route.size - 2, otherCut: other.size - 2, cost: 0 };
    const [loads, otherLoads] = [loadsUpTo(state, route), loadsUpTo(state, other)];
    const trips = Math.max(route.trips, other.trips);
    // A sum of loads is only a guide where a route has pickups or reloads, or may be overloaded.
    const margin = state.context.loadDependsOnPosition || state.context.overloadPrice < Infinity ? 1 : 1e-9;
    const room = trips * route.vehicle.size - loads[ends.cut] + margin;
    const otherRoom = trips * other.vehicle.size - otherLoads[ends.otherCut] + margin;
    const pairs: [Crossing, Crossing][] = [];
    for (const to of [...crossings, ends]) {
      for (const from of crossings) {
        if (from.cost + to.cost >= limit) break;
        if (to !== ends && (to.cut <= from.cut || to.otherCut <= from.otherCut)) continue;
        const gained = otherLoads[to.otherCut] - otherLoads[from.otherCut] - (loads[to.cut] - loads[from.cut]);
        if (gained <= room && -gained <= otherRoom) pairs.push([from, to]);
      }
    }
    return pairs.length > 0 ? random.pick(pairs) : undefined;
  }
}

/** By position: the size of all orders up to there, on the `LoadScale`. */
function loadsUpTo({ context: { sizeOf, instance } }: SearchState, { stops, size }: Route): number[] {
  const loads = [0];
  for (let position = 1; position < size - 1; position++)
    loads.push(
      loads[position - 1] + (instance.stops.partner[stops[position]] === NO_STOP ? sizeOf.stop(stops[position]) : 0),
    );
  return loads;
}

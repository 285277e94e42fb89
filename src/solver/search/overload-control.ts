import { NO_REQUEST } from "../../evaluation/problem-data.js";
import type { OperatorKit } from "../operators/operator.js";
import type { SolverParams } from "../params.js";
import { NO_ROUTE } from "../state/search-state.js";
import type { Cooling } from "./cooling.js";

/** In a short run weights grow faster: at least by this, divided by the iterations that each route gets. */
const LEAST_TOTAL_GROWTH: number = 10;
/** Weights grow this many times as fast when the clearing begins, and when it ends. */
const CLEARING_HASTE: [first: number, last: number] = [2, 24];

export function overloadPriceAt(
  { unit, iterationsPerRoute }: Cooling,
  { overload }: SolverParams,
  progress: number,
): number {
  if (iterationsPerRoute === undefined) return Infinity;
  const [first, last] = overload.prices;
  return unit * first * (last / first) ** (Math.min(1, progress / overload.clearFrom) ** overload.priceLag);
}

/**
 * In a fleet that is nearly full, hardly any change keeps every load within its capacity. So a run lets routes be
 * overloaded at a price that rises as it cools. A route that stays overloaded also gains weight, which pushes its
 * surplus on to other routes until it meets room. That spoils routes on the way, so once the last overload is cleared,
 * no new one is allowed.
 */
export class OverloadControl {
  private readonly kit: OperatorKit;
  private readonly cooling: Cooling;
  private growth: number = 0;
  private isClearing: boolean = false;

  constructor(kit: OperatorKit, cooling: Cooling) {
    this.kit = kit;
    this.cooling = cooling;
  }

  advanceTo(progress: number): void {
    const { state, params } = this.kit;
    const { earlyGrowth, growth, clearFrom } = params.overload;
    const [first, last] = CLEARING_HASTE;
    this.isClearing = progress >= clearFrom;
    const isCleared = this.isClearing && state.overloadedRoutes === 0;
    state.context.overloadPrice = isCleared ? Infinity : overloadPriceAt(this.cooling, params, progress);
    const haste = first * (last / first) ** ((progress - clearFrom) / (1 - clearFrom));
    const least = LEAST_TOTAL_GROWTH / (this.cooling.iterationsPerRoute ?? Infinity);
    this.growth = this.isClearing ? haste * Math.max(growth, least) : earlyGrowth;
  }

  /** A request to ruin around. Towards the end of a run, it often lies on an overloaded route. */
  pickSeed(): number {
    const { state, random, params } = this.kit;
    if (state.overloadedRoutes === 0 || !this.isClearing || !random.chance(params.overload.focusRate))
      return random.pick(state.requests);
    let slot = random.below(state.routes.length);
    while (state.routes[slot].weightedOverload === 0) slot = (slot + 1) % state.routes.length;
    const route = state.routes[slot];
    const request = route.requestAt(1 + random.below(route.size - 2));
    return request === NO_REQUEST ? random.pick(state.requests) : request;
  }

  /** After an iteration around this request. */
  reweigh(seed: number): void {
    const { state, params } = this.kit;
    const slot = state.slotOf[seed];
    if (slot === NO_ROUTE || this.cooling.iterationsPerRoute === undefined) return;
    state.scaleOverloadWeight(
      slot,
      state.routes[slot].weightedOverload > 0 ? 1 + this.growth : 1 - params.overload.decay,
    );
  }
}

import type { OperatorKit } from "../operators/operator.js";

/**
 * Decides which optional requests an iteration offers to the routes, and at what cost each is still taken on. A far
 * cluster pays only as a whole, so now and then a request is taken on at a loss, and annealing judges the result.
 */
export class OptionalRequests {
  private readonly kit: OperatorKit;
  private readonly skipCost: Float64Array;
  private lossShare: number = 0;
  private forcesNext: boolean = false;

  constructor(kit: OperatorKit) {
    this.kit = kit;
    this.skipCost = kit.state.context.instance.requests.skipCost;
  }

  has(request: number): boolean {
    return this.skipCost[request] < Infinity;
  }

  /** Begins an iteration, and returns the skipped requests near its seed. */
  around(seed: number): number[] {
    const { state, random, neighbours, params } = this.kit;
    const { mostTried, generousRate, mostLoss, forcedRate } = params.optional;
    this.lossShare = random.chance(generousRate) ? mostLoss * random.fraction() : 0;
    this.forcesNext = random.chance(forcedRate);
    const near = random.chance(params.strings.inTimeRate) ? neighbours.inSpaceAndTime : neighbours.inSpace;
    const count = 1 + random.below(mostTried);
    const skipped = state.isSkipped(seed) ? [seed] : [];
    for (let rank = 0; rank < neighbours.width && skipped.length < count; rank++) {
      const request = near[seed * neighbours.width + rank];
      if (state.isSkipped(request) && random.chance(TRIED_RATE)) skipped.push(request);
    }
    return skipped;
  }

  /** What the next optional request may add to the cost, after what it earns. */
  cutoffFor(request: number): number {
    const isForced = this.forcesNext;
    this.forcesNext = false;
    return isForced ? Infinity : this.lossShare * this.skipCost[request];
  }
}

/** So that the nearest, which may be worth little, do not always crowd the others out. */
const TRIED_RATE: number = 0.6;

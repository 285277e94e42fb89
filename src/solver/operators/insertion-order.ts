import type { Random } from "../../util/random.js";
import type { Context } from "../state/context.js";

/** Sorts requests for their insertion: the highest rank first, and within a rank by a key that is drawn anew each time. */
export class InsertionOrder {
  private readonly random: Random;
  /** Each holds a key by request, and stands in the list as often as it should be drawn. */
  private readonly keys: Float64Array[];
  private readonly randomKeys: Float64Array;
  private readonly rankKeys: Float64Array | undefined;
  private readonly sumsPriorities: boolean;

  constructor(
    { instance: { requests, stops }, windows: { opens, closes }, vehicles, sizeOf, requests: own }: Context,
    random: Random,
  ) {
    const [{ bounds, depot }] = vehicles;
    const keysBy = (keyOf: (stop: number) => number): Float64Array => {
      const keys = new Float64Array(requests.count);
      for (const request of own) keys[request] = keyOf(requests.stop[request]);
      return keys;
    };
    const fromDepot = (stop: number): number => bounds.seconds(stops.location[depot], stops.location[stop]);
    const barred = keysBy((stop) => {
      let count = 0;
      for (const { isBarredFrom } of vehicles) count += isBarredFrom[stops.request[stop]];
      return -count;
    });
    const earned = keysBy((stop) => -Math.min(requests.skipCost[stops.request[stop]], Number.MAX_VALUE));
    this.random = random;
    this.sumsPriorities = requests.weights !== undefined;
    this.randomKeys = keysBy(() => 0);
    const weighted: [Float64Array, weight: number][] = [
      [this.randomKeys, 4],
      [keysBy((stop) => -sizeOf.stop(stop)), 2],
      [keysBy((stop) => -fromDepot(stop)), 2],
      [keysBy(fromDepot), 1],
      [keysBy((stop) => closes[stop] - opens[stop]), 2],
      [keysBy((stop) => opens[stop]), 1],
      [keysBy((stop) => -closes[stop]), 1],
      [barred, own.some((request) => barred[request] !== barred[own[0]]) ? 4 : 0],
      [earned, requests.hasOptional ? 4 : 0],
    ];
    this.keys = weighted.flatMap(([keys, weight]) => new Array<Float64Array>(weight).fill(keys));
    this.rankKeys = requests.rank.some((rank) => rank > 0)
      ? Float64Array.from(requests.rank, (rank) => -rank)
      : undefined;
  }

  sort(requests: number[]): void {
    const { random } = this;
    const keys = random.pick(this.keys);
    if (keys === this.randomKeys) for (const request of requests) keys[request] = random.fraction();
    sortBy(requests, keys);
    // Where priorities are summed, several low ones may be worth more than the high one that would take their room.
    if (this.rankKeys && !(this.sumsPriorities && random.chance(0.5))) sortBy(requests, this.rankKeys);
  }
}

/** Lowest key first. Insertion sort is stable, free of allocation, and the fastest for a dozen items. */
function sortBy(requests: number[], keys: Float64Array): void {
  for (let next = 1; next < requests.length; next++) {
    const request = requests[next];
    let at = next;
    for (; at > 0 && keys[requests[at - 1]] > keys[request]; at--) requests[at] = requests[at - 1];
    requests[at] = request;
  }
}

import { LEAST_COST_PER_SECOND, type Rates } from "../../roads/cheapest-path.js";
import { MinQueue } from "../../roads/queue.js";
import type { LowerBoundTable } from "../lower-bounds.js";
import { LowerBounds } from "../lower-bounds.js";
import type { SampledTable } from "../sampled-times.js";
import { type Core, exitOf, UNREACHABLE_SECONDS } from "./core.js";

export interface PricingWork {
  core: Core;
  /** With its times and distances filled in, and room for its surcharges. */
  table: SampledTable & LowerBoundTable;
  rates: Rates;
  sources: number[];
}

/** For each departure, what the cheapest way to each location costs beyond the time and distance of the fastest. */
export function priceRows({ core, table, rates, sources }: PricingWork): void {
  const { locationCount, departures, seconds } = table;
  const bounds = new LowerBounds(table);
  const surcharges = table.surcharges as Float32Array;
  const tree = new CheapestTree(core, rates);
  for (const source of sources) {
    for (const [sample, departure] of departures.entries()) {
      const costs = tree.grow(core.firstSource + source, departure);
      for (let location = 0; location < locationCount; location++) {
        const pair = source * locationCount + location;
        const fastest = seconds[pair * departures.length + sample];
        const surcharge =
          costs[location] - rates.costPerSecond * fastest - rates.costPerMeter * bounds.meters(source, location);
        surcharges[pair * departures.length + sample] = fastest < UNREACHABLE_SECONDS ? surcharge : 0;
      }
    }
  }
}

class CheapestTree {
  private readonly core: Core;
  private readonly rates: Rates;
  private readonly queue: MinQueue = new MinQueue();
  private readonly costs: Float64Array;
  private readonly arrivals: Float64Array;

  constructor(core: Core, rates: Rates) {
    this.core = core;
    this.rates = rates;
    this.costs = new Float64Array(core.nodeCount);
    this.arrivals = new Float64Array(core.nodeCount);
  }

  /** The cost to each node. An edge's toll is that of the moment at which it is entered. */
  grow(source: number, departure: number): Float64Array {
    const { core, queue, costs, arrivals } = this;
    const { firstEdge, edgeHead, edgeMeters, edgeTolls, borders } = core;
    const perSecond = Math.max(LEAST_COST_PER_SECOND, this.rates.costPerSecond);
    const firstZone = borders.findIndex((border) => departure < border);
    costs.fill(Infinity)[source] = 0;
    arrivals[source] = departure;
    for (queue.push(source, 0); queue.size > 0; ) {
      const key = queue.leastKey;
      const node = queue.pop();
      if (key > costs[node]) continue;
      let zone = firstZone;
      while (arrivals[node] >= borders[zone]) zone++;
      for (let edge = firstEdge[node]; edge < firstEdge[node + 1]; edge++) {
        const arrival = exitOf(core, edge, zone, arrivals[node]);
        const driving = perSecond * (arrival - arrivals[node]) + this.rates.costPerMeter * edgeMeters[edge];
        const cost = key + driving + edgeTolls[edge * borders.length + zone];
        if (cost >= costs[edgeHead[edge]]) continue;
        costs[edgeHead[edge]] = cost;
        arrivals[edgeHead[edge]] = arrival;
        queue.push(edgeHead[edge], cost);
      }
    }
    return costs;
  }
}

import { LEAST_COST_PER_SECOND, type Rates } from "../../roads/cheapest-path.js";
import { MinQueue } from "../../roads/queue.js";
import { type Core, exitOf } from "./core.js";
import { type Corridor, NONE } from "./corridor.js";

/** The cheapest ways through a corridor, for one departure at a time. Its nodes are the corridor's. */
export class CheapestTree {
  private readonly core: Core;
  private readonly corridor: Corridor;
  private readonly rates: Rates;
  private readonly queue: MinQueue = new MinQueue();
  private readonly costs: Float64Array;
  private readonly arrivals: Float64Array;

  constructor(core: Core, corridor: Corridor, rates: Rates) {
    this.core = core;
    this.corridor = corridor;
    this.rates = rates;
    this.costs = new Float64Array(core.graph.junctionCount);
    this.arrivals = new Float64Array(core.graph.junctionCount);
  }

  /** An edge's toll is that of the moment at which it is entered. */
  grow(start: number, departure: number): void {
    const { core, queue, costs, arrivals, rates } = this;
    const { edgeMeters, edgeTolls, borders } = core;
    const { lastEdge, edgeBefore, nodeOf, nodeCount } = this.corridor;
    const perSecond = Math.max(LEAST_COST_PER_SECOND, rates.costPerSecond);
    const firstZone = borders.findIndex((border) => departure < border);
    costs.fill(Infinity, 0, nodeCount)[start] = 0;
    arrivals[start] = departure;
    for (queue.push(start, 0); queue.size > 0; ) {
      const key = queue.leastKey;
      const node = queue.pop();
      if (key > costs[node]) continue;
      let zone = firstZone;
      while (arrivals[node] >= borders[zone]) zone++;
      for (let edge = lastEdge[node]; edge !== NONE; edge = edgeBefore[edge]) {
        const head = nodeOf[core.graph.arcHead[edge]];
        const arrival = exitOf(core, edge, zone, arrivals[node]);
        const driving = perSecond * (arrival - arrivals[node]) + rates.costPerMeter * edgeMeters[edge];
        const cost = key + driving + (rates.countsTolls ? edgeTolls[edge * borders.length + zone] : 0);
        if (cost >= costs[head]) continue;
        costs[head] = cost;
        arrivals[head] = arrival;
        queue.push(head, cost);
      }
    }
  }

  costTo(node: number): number {
    return node === NONE ? Infinity : this.costs[node];
  }
}

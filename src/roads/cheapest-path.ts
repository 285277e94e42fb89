import type { Driving } from "./driving.js";
import { NO_ARC, type RoadGraph } from "./graph.js";
import { type Guide, ROUND_DOWN } from "./hierarchy/guide.js";
import type { Metric } from "./hierarchy/metric.js";
import { Potential } from "./hierarchy/potential.js";
import { FREE_FLOW } from "./hierarchy/traffic-states.js";
import { type Gate, gatesOf, type Piece, type Place, pieceBetween } from "./place.js";
import { MinQueue } from "./queue.js";

/** What a vehicle's time and distance cost, and whether tolls are paid in the same money. */
export interface Rates {
  costPerSecond: number;
  costPerMeter: number;
  countsTolls: boolean;
}

/** Where time is free, it still decides between equal prices. */
export const LEAST_COST_PER_SECOND: number = 1e-9;

/**
 * Paths that cost least in time, distance and tolls together, by A*. It keeps one way to each junction, the cheapest,
 * so it does not look for a dearer start that would meet a lower toll further on. It never waits for a closure to end.
 */
export class CheapestPaths {
  private readonly driving: Driving;
  private readonly graph: RoadGraph;
  private readonly rates: Rates;
  /** No way costs less than its weight in this metric, times the scale. */
  private readonly bound: { potential: Potential; metric: Metric; scale: number } | undefined;
  private readonly queue: MinQueue = new MinQueue();
  /** By junction: the cheapest way so far, when that gets there, and its last arc or, as `~index`, its first gate. */
  private readonly costs: Float64Array;
  private readonly times: Float64Array;
  private readonly arcTo: Int32Array;
  private readonly reached: number[] = [];
  /** When the piece that `costOf` was last asked about ends. */
  private exit: number = 0;

  constructor(driving: Driving, guide: Guide | undefined, rates: Rates) {
    const { graph } = driving;
    this.driving = driving;
    this.graph = graph;
    this.rates = { ...rates, costPerSecond: Math.max(LEAST_COST_PER_SECOND, rates.costPerSecond) };
    this.bound = guide && {
      potential: new Potential(guide.hierarchy, graph),
      metric: guide.prices ?? guide.metrics[FREE_FLOW],
      scale: ROUND_DOWN * (guide.prices ? 1 : this.rates.costPerSecond / driving.speedFactor),
    };
    this.costs = new Float64Array(graph.junctionCount).fill(Infinity);
    this.times = new Float64Array(graph.junctionCount);
    this.arcTo = new Int32Array(graph.junctionCount);
  }

  find(from: Place, to: Place, departure: number): Piece[] | undefined {
    const { graph, queue, costs, times } = this;
    const starts = gatesOf(graph, from, true);
    const goals = gatesOf(graph, to, false);
    if (starts.length === 0) return undefined;
    for (const junction of this.reached.splice(0)) costs[junction] = Infinity;
    queue.size = 0;
    this.bound?.potential.aim(this.bound.metric, goals, true);
    for (const [index, gate] of starts.entries())
      this.offer(gate.junction, this.costOf(gate.arc, gate.meters, departure), ~index);

    const direct = pieceBetween(graph, from, to);
    let best = direct ? this.costOf(direct.arc, direct.meters, departure) : Infinity;
    let bestGate: Gate | undefined;
    while (queue.size > 0 && queue.leastKey < best) {
      const key = queue.leastKey;
      const junction = queue.pop();
      if (key > costs[junction] + this.costLeft(junction)) continue;
      for (let arc = graph.firstOut[junction]; arc < graph.firstOut[junction + 1]; arc++) {
        this.offer(graph.arcHead[arc], costs[junction] + this.costOf(arc, graph.arcMeters[arc], times[junction]), arc);
      }
      for (const gate of goals) {
        const cost =
          gate.junction === junction ? costs[junction] + this.costOf(gate.arc, gate.meters, times[junction]) : Infinity;
        if (cost < best) [best, bestGate] = [cost, gate];
      }
    }
    if (best === Infinity) return undefined;
    return (bestGate ? this.trace(starts, bestGate) : [direct as Piece]).filter(({ arc }) => arc !== NO_ARC);
  }

  private costOf(arc: number, meters: number, entry: number): number {
    const { driving, rates } = this;
    this.exit = arc === NO_ARC ? entry : driving.exit(arc, entry, meters);
    if (arc === NO_ARC) return 0;
    if (
      driving.closures.size > 0 &&
      driving.closures.get(arc)?.some(([start, end]) => start < this.exit && end > entry)
    )
      return Infinity;
    const toll = rates.countsTolls ? driving.toll(arc, this.exit, meters) : 0;
    return rates.costPerSecond * (this.exit - entry) + rates.costPerMeter * meters + toll;
  }

  private offer(junction: number, cost: number, arc: number): void {
    if (cost >= this.costs[junction]) return;
    if (this.costs[junction] === Infinity) this.reached.push(junction);
    this.costs[junction] = cost;
    this.times[junction] = this.exit;
    this.arcTo[junction] = arc;
    this.queue.push(junction, cost + this.costLeft(junction));
  }

  /** A lower bound on the cost from a junction to the goal. */
  private costLeft(junction: number): number {
    const { bound } = this;
    return bound ? bound.scale * bound.potential.weightLeft(junction) : 0;
  }

  private trace(starts: Gate[], last: Gate): Piece[] {
    const { graph, arcTo } = this;
    const pieces: Piece[] = [last];
    let { junction } = last;
    for (; arcTo[junction] >= 0; junction = graph.arcTail[arcTo[junction]]) {
      pieces.push({ arc: arcTo[junction], meters: graph.arcMeters[arcTo[junction]] });
    }
    return [...pieces, starts[~arcTo[junction]]].reverse();
  }
}

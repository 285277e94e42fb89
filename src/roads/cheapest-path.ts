import type { Driving } from "./driving.js";
import { NO_ARC, type RoadGraph } from "./graph.js";
import { Guide, type Landmarks } from "./landmarks.js";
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
  private readonly guide: Guide;
  /** No way is shorter than the straight line times this. */
  private readonly leastDetour: number;
  private readonly queue: MinQueue = new MinQueue();
  /** By junction: the cheapest way so far, when that gets there, and its last arc or, as `~index`, its first gate. */
  private readonly costs: Float64Array;
  private readonly times: Float64Array;
  private readonly arcTo: Int32Array;
  private readonly reached: number[] = [];
  private goals: Gate[] = [];
  /** When the piece that `costOf` was last asked about ends. */
  private exit: number = 0;

  constructor(driving: Driving, landmarks: Landmarks | undefined, rates: Rates) {
    const { graph } = driving;
    this.driving = driving;
    this.graph = graph;
    this.rates = { ...rates, costPerSecond: Math.max(LEAST_COST_PER_SECOND, rates.costPerSecond) };
    this.guide = new Guide(landmarks, driving);
    this.leastDetour = leastDetourOf(graph);
    this.costs = new Float64Array(graph.junctionCount).fill(Infinity);
    this.times = new Float64Array(graph.junctionCount);
    this.arcTo = new Int32Array(graph.junctionCount);
  }

  find(from: Place, to: Place, departure: number): Piece[] | undefined {
    const { graph, queue, costs, times } = this;
    const starts = gatesOf(graph, from, true);
    this.goals = gatesOf(graph, to, false);
    if (starts.length === 0) return undefined;
    for (const junction of this.reached.splice(0)) costs[junction] = Infinity;
    queue.size = 0;
    this.guide.aim(
      starts[0].junction,
      this.goals.map(({ junction }) => junction),
      1,
    );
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
        if (this.guide.isAstray(junction, graph.arcHead[arc])) continue;
        this.offer(graph.arcHead[arc], costs[junction] + this.costOf(arc, graph.arcMeters[arc], times[junction]), arc);
      }
      for (const gate of this.goals) {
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

  /** A lower bound on the cost from a junction to the nearest goal. */
  private costLeft(junction: number): number {
    let meters = Infinity;
    for (const goal of this.goals) meters = Math.min(meters, metersBetween(this.graph, junction, goal.junction));
    return (
      this.rates.costPerSecond * this.guide.secondsLeft(junction) + this.rates.costPerMeter * this.leastDetour * meters
    );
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

function metersBetween({ junctionPoints }: RoadGraph, a: number, b: number): number {
  const east = junctionPoints[2 * a] - junctionPoints[2 * b];
  const north = junctionPoints[2 * a + 1] - junctionPoints[2 * b + 1];
  return Math.sqrt(east * east + north * north);
}

/** A link's stated length may fall short of the straight line by this much through rounding alone. */
const ROUNDING_METERS: number = 5;

/** Below 1 only on a network that is not drawn to scale. */
function leastDetourOf(graph: RoadGraph): number {
  let least = 1;
  for (let arc = 0; arc < graph.arcMeters.length; arc++) {
    const straight = metersBetween(graph, graph.arcTail[arc], graph.arcHead[arc]);
    if (graph.arcMeters[arc] + ROUNDING_METERS < least * straight) least = graph.arcMeters[arc] / straight;
  }
  return least;
}

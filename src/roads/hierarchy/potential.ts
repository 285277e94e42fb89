import type { RoadGraph } from "../graph.js";
import type { Gate } from "../place.js";
import { type Hierarchy, NO_PARENT } from "./hierarchy.js";
import { type Metric, weightOf } from "./metric.js";

const UNKNOWN: number = -1;

/**
 * The least weight between any junction and the goal of one search, worked out when it is first asked for (Strasser and
 * Zeitz, 2021). That steers the search straight to its goal.
 */
export class Potential {
  private readonly hierarchy: Hierarchy;
  private readonly graph: RoadGraph;
  /** The hierarchy is that of the roads, so in a vehicle's graph each junction goes by its original. */
  private readonly junctionOf: Int32Array | undefined;
  /** By rank: the least weight of a way that only descends to the goal, and of any way. */
  private readonly descending: Float32Array;
  private readonly least: Float32Array;
  /** The ranks whose least weight is known. */
  private readonly known: Int32Array;
  private knownCount: number = 0;
  private climbing: Float32Array = new Float32Array(0);
  private readonly aboveGoal: number[] = [];

  constructor(hierarchy: Hierarchy, graph: RoadGraph) {
    const { length } = hierarchy.rankOf;
    this.hierarchy = hierarchy;
    this.graph = graph;
    this.junctionOf = graph.access?.junctionOf;
    this.descending = new Float32Array(length).fill(Infinity);
    this.least = new Float32Array(length).fill(UNKNOWN);
    this.known = new Int32Array(length);
  }

  /** `goals` are the gates of the place where the search ends. One that is not `forward` follows arcs backward. */
  aim(metric: Metric, goals: Gate[], forward: boolean): void {
    const { up, down } = metric;
    const { descending, aboveGoal } = this;
    const { firstUp, upTo, parent } = this.hierarchy;
    this.reset();
    this.climbing = forward ? up : down;
    for (const gate of goals) {
      const goal = this.rankOf(gate.junction);
      descending[goal] = Math.min(descending[goal], weightOf(metric, this.graph, gate));
    }
    const weights = forward ? down : up;
    // The goals' chains of parents soon join. The lowest rank among them always goes first.
    for (const chains = goals.map(({ junction }) => this.rankOf(junction)); ; ) {
      let rank = Infinity;
      for (const each of chains) if (each !== NO_PARENT && each < rank) rank = each;
      if (rank === Infinity) return;
      for (let at = 0; at < chains.length; at++) if (chains[at] === rank) chains[at] = parent[rank];
      aboveGoal.push(rank);
      const here = descending[rank];
      for (let shortcut = firstUp[rank], end = firstUp[rank + 1]; here < Infinity && shortcut < end; shortcut++) {
        const weight = here + weights[shortcut];
        if (weight < descending[upTo[shortcut]]) descending[upTo[shortcut]] = weight;
      }
    }
  }

  /** Infinity if no way leads to the goal. It is exact but for the rounding of single precision. */
  weightLeft(junction: number): number {
    const rank = this.rankOf(junction);
    if (this.least[rank] === UNKNOWN) this.workOut(rank);
    return this.least[rank];
  }

  /** Climbs to a rank that is known, and works its way back down. */
  private workOut(lowest: number): void {
    const { least, descending, known, climbing } = this;
    const { firstUp, upTo, parent } = this.hierarchy;
    const first = this.knownCount;
    for (let rank = lowest; rank !== NO_PARENT && least[rank] === UNKNOWN; rank = parent[rank])
      known[this.knownCount++] = rank;
    for (let at = this.knownCount - 1; at >= first; at--) {
      const rank = known[at];
      let best = descending[rank];
      for (let shortcut = firstUp[rank], end = firstUp[rank + 1]; shortcut < end; shortcut++) {
        const weight = climbing[shortcut] + least[upTo[shortcut]];
        if (weight < best) best = weight;
      }
      least[rank] = best;
    }
  }

  private rankOf(junction: number): number {
    return this.hierarchy.rankOf[this.junctionOf === undefined ? junction : this.junctionOf[junction]];
  }

  private reset(): void {
    for (let at = 0; at < this.knownCount; at++) this.least[this.known[at]] = UNKNOWN;
    for (const rank of this.aboveGoal) this.descending[rank] = Infinity;
    this.knownCount = this.aboveGoal.length = 0;
  }
}

import type { RoadGraph } from "../../roads/graph.js";
import type { Hierarchy } from "../../roads/hierarchy/hierarchy.js";
import { type Metric, weightOf } from "../../roads/hierarchy/metric.js";
import { Potential } from "../../roads/hierarchy/potential.js";
import { gatesOf, type Place } from "../../roads/place.js";
import { MinQueue } from "../../roads/queue.js";

/** Among equally good ways, this makes a search follow one to its end. */
const EAGERNESS: number = 1.0001;
const FROM_GATE: number = -1;

/**
 * Marks the arcs of the best paths between one place, the root, and many others. Each path is found by A* from its other
 * end, and only as far as the first junction of a path that is already marked. So the work is about the size of the tree.
 */
export class PathMarker {
  private readonly graph: RoadGraph;
  private readonly isUseful: Uint8Array;
  private readonly potential: Potential;
  private readonly queue: MinQueue = new MinQueue();
  /** By junction: its weight so far and the arc to it, in the search that `reachedIn` names. */
  private readonly weights: Float32Array;
  private readonly arcTo: Int32Array;
  private readonly reachedIn: Int32Array;
  /** By junction: the last tree that it was part of. */
  private readonly partOf: Int32Array;
  private searches: number = 0;
  private trees: number = 0;
  /** The searches that found no way to this tree. What they reached leads nowhere. */
  private readonly failed: Set<number> = new Set();

  constructor(graph: RoadGraph, hierarchy: Hierarchy, isUseful: Uint8Array) {
    this.graph = graph;
    this.isUseful = isUseful;
    this.potential = new Potential(hierarchy, graph);
    this.weights = new Float32Array(graph.junctionCount);
    this.arcTo = new Int32Array(graph.junctionCount);
    this.reachedIn = new Int32Array(graph.junctionCount);
    this.partOf = new Int32Array(graph.junctionCount);
  }

  /** The metric's arcs may weigh more than its shortcuts were made for. */
  markTree(metric: Metric, root: Place, others: Place[], isTowardsRoot: boolean): void {
    const gates = gatesOf(this.graph, root, !isTowardsRoot);
    this.trees++;
    this.failed.clear();
    for (const { junction } of gates) this.partOf[junction] = this.trees;
    this.potential.aim(metric, gates, isTowardsRoot);
    for (const other of others) this.markPath(metric, other, isTowardsRoot);
  }

  private markPath(metric: Metric, start: Place, forward: boolean): void {
    const { queue, weights, graph } = this;
    const { firstOut, arcHead, firstIn, inArcs, arcTail } = graph;
    const { arcWeights } = metric;
    this.searches++;
    queue.size = 0;
    for (const gate of gatesOf(graph, start, forward))
      this.offer(gate.junction, weightOf(metric, graph, gate), FROM_GATE);
    while (queue.size > 0) {
      const junction = queue.pop();
      if (this.partOf[junction] === this.trees) {
        this.trace(junction, forward ? arcTail : arcHead);
        return;
      }
      const here = weights[junction];
      if (forward)
        for (let arc = firstOut[junction]; arc < firstOut[junction + 1]; arc++)
          this.offer(arcHead[arc], here + arcWeights[arc], arc);
      else
        for (let at = firstIn[junction]; at < firstIn[junction + 1]; at++)
          this.offer(arcTail[inArcs[at]], here + arcWeights[inArcs[at]], inArcs[at]);
    }
    this.failed.add(this.searches);
  }

  private offer(junction: number, weight: number, arc: number): void {
    const search = this.reachedIn[junction];
    if (search === this.searches ? Math.fround(weight) >= this.weights[junction] : this.leadsNowhere(search)) return;
    const left = this.potential.weightLeft(junction);
    if (left === Infinity) return;
    this.reachedIn[junction] = this.searches;
    this.weights[junction] = weight;
    this.arcTo[junction] = arc;
    this.queue.push(junction, weight + EAGERNESS * left);
  }

  private leadsNowhere(search: number): boolean {
    return this.failed.size > 0 && this.failed.has(search);
  }

  private trace(joint: number, previousOf: Int32Array): void {
    const { arcTo } = this;
    for (let junction = joint; arcTo[junction] !== FROM_GATE; this.partOf[junction] = this.trees) {
      this.isUseful[arcTo[junction]] = 1;
      junction = previousOf[arcTo[junction]];
    }
  }
}

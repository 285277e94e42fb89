import { type Adjacency, NO_ARC } from "./graph.js";
import { MinQueue } from "./queue.js";

/** Dijkstra's algorithm over fixed arc times, a junction at a time, so that the caller decides when it has enough. */
export class Tree {
  /** By junction: Infinity until it is reached, and final once it is settled. */
  readonly seconds: Float64Array;
  /** By junction: the arc that joins it to the tree. */
  readonly arcTo: Int32Array;
  private readonly graph: Adjacency;
  private readonly queue: MinQueue = new MinQueue();
  private readonly reached: number[] = [];
  private arcSeconds: Float32Array = new Float32Array(0);
  private forward: boolean = true;

  constructor(graph: Adjacency) {
    this.graph = graph;
    this.seconds = new Float64Array(graph.junctionCount).fill(Infinity);
    this.arcTo = new Int32Array(graph.junctionCount);
  }

  /** Starts anew: a tree of ways from its roots, or to them. */
  begin(arcSeconds: Float32Array, forward: boolean): void {
    for (const junction of this.reached) this.seconds[junction] = Infinity;
    this.reached.length = 0;
    this.queue.size = 0;
    this.arcSeconds = arcSeconds;
    this.forward = forward;
  }

  addRoot(junction: number, seconds: number): void {
    this.offer(junction, seconds, NO_ARC);
  }

  /** The nearest junction that is not yet settled, or -1. */
  settleNext(): number {
    const { queue, seconds, arcSeconds } = this;
    const { firstOut, arcHead, firstIn, inArcs, arcTail } = this.graph;
    while (queue.size > 0) {
      const key = queue.leastKey;
      const junction = queue.pop();
      if (key > seconds[junction]) continue;
      if (this.forward) {
        for (let arc = firstOut[junction]; arc < firstOut[junction + 1]; arc++) {
          this.offer(arcHead[arc], key + arcSeconds[arc], arc);
        }
      } else {
        for (let at = firstIn[junction]; at < firstIn[junction + 1]; at++) {
          this.offer(arcTail[inArcs[at]], key + arcSeconds[inArcs[at]], inArcs[at]);
        }
      }
      return junction;
    }
    return -1;
  }

  settleAll(): void {
    while (this.settleNext() >= 0);
  }

  /** One step nearer to the root. */
  parentOf(junction: number): number {
    return (this.forward ? this.graph.arcTail : this.graph.arcHead)[this.arcTo[junction]];
  }

  private offer(junction: number, seconds: number, arc: number): void {
    if (seconds >= this.seconds[junction]) return;
    if (this.seconds[junction] === Infinity) this.reached.push(junction);
    this.seconds[junction] = seconds;
    this.arcTo[junction] = arc;
    this.queue.push(junction, seconds);
  }
}

import { BucketQueue } from "./bucket-queue.js";
import { type Adjacency, NO_ARC } from "./graph.js";

/** Dijkstra's algorithm over fixed arc times, a junction at a time, so that the caller decides when it has enough. */
export class Tree {
  /** By junction: Infinity until it is reached, and final once it lies before `settledSeconds`. */
  readonly seconds: Float64Array;
  /** By junction: the arc that joins it to the tree. */
  readonly arcTo: Int32Array;
  private readonly graph: Adjacency;
  private readonly queue: BucketQueue = new BucketQueue();
  private readonly isWaiting: Uint8Array;
  private readonly reached: Int32Array;
  private reachedCount: number = 0;
  private arcSeconds: Float32Array = new Float32Array(0);
  private forward: boolean = true;

  constructor(graph: Adjacency) {
    this.graph = graph;
    this.seconds = new Float64Array(graph.junctionCount).fill(Infinity);
    this.arcTo = new Int32Array(graph.junctionCount);
    this.isWaiting = new Uint8Array(graph.junctionCount);
    this.reached = new Int32Array(graph.junctionCount);
  }

  get settledSeconds(): number {
    return this.queue.second;
  }

  /** No tree grows into this junction from now on. */
  exclude(junction: number): void {
    this.seconds[junction] = -Infinity;
  }

  /** Starts anew: a tree of ways from its roots, or to them. */
  begin(arcSeconds: Float32Array, forward: boolean): void {
    for (let at = 0; at < this.reachedCount; at++) this.seconds[this.reached[at]] = Infinity;
    this.reachedCount = 0;
    this.queue.clear();
    this.arcSeconds = arcSeconds;
    this.forward = forward;
  }

  addRoot(junction: number, seconds: number): void {
    this.offer(junction, seconds, NO_ARC);
  }

  /** Grows from a junction that is the nearest to within a second, and returns it, or -1. One may come twice. */
  growNext(): number {
    const { queue, arcSeconds, isWaiting } = this;
    let junction = queue.pop();
    while (junction >= 0 && isWaiting[junction] === 0) junction = queue.pop();
    if (junction < 0) return junction;
    isWaiting[junction] = 0;
    const here = this.seconds[junction];
    if (this.forward) {
      const { firstOut, arcHead } = this.graph;
      for (let arc = firstOut[junction], end = firstOut[junction + 1]; arc < end; arc++) {
        this.offer(arcHead[arc], here + arcSeconds[arc], arc);
      }
    } else {
      const { firstIn, inArcs, arcTail } = this.graph;
      for (let at = firstIn[junction], end = firstIn[junction + 1]; at < end; at++) {
        this.offer(arcTail[inArcs[at]], here + arcSeconds[inArcs[at]], inArcs[at]);
      }
    }
    return junction;
  }

  growAll(): void {
    while (this.growNext() >= 0);
  }

  /** One step nearer to the root. */
  parentOf(junction: number): number {
    return (this.forward ? this.graph.arcTail : this.graph.arcHead)[this.arcTo[junction]];
  }

  private offer(junction: number, seconds: number, arc: number): void {
    const before = this.seconds[junction];
    if (seconds >= before) return;
    if (before === Infinity) this.reached[this.reachedCount++] = junction;
    this.seconds[junction] = seconds;
    this.arcTo[junction] = arc;
    this.isWaiting[junction] = 1;
    this.queue.push(junction, seconds);
  }
}

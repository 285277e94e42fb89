import { NO_ARC } from "../../roads/graph.js";
import { Tree } from "../../roads/tree.js";
import type { Core } from "./core.js";
import type { CoreWeights } from "./core-weights.js";

export const NONE: number = -1;
/** In a zone, a tree ends once it has gone this much further than in free flow. What it has not reached by then is closed off. */
const PATIENCE: { factor: number; seconds: number } = { factor: 3, seconds: 300 };

/**
 * The edges of a core that are worth a sweep from one location: those on its best paths to some others, by each of a few
 * weights. It is a small graph of its own, whose nodes are numbered as they come in.
 */
export class Corridor {
  nodeCount: number = 0;
  /** By node of the core: its number here. */
  readonly nodeOf: Int32Array;
  /** The edges that leave node `n` are `lastEdge[n]`, `edgeBefore` of that, and so on. They keep the core's numbers. */
  readonly lastEdge: Int32Array;
  readonly edgeBefore: Int32Array;
  private readonly core: Core;
  private readonly weights: CoreWeights;
  private readonly tree: Tree;
  private readonly nodes: Int32Array;
  /** By edge: the last corridor that had it. By node of the core: the last tree that sought it, and that traced it. */
  private readonly laidIn: Int32Array;
  private readonly soughtIn: Int32Array;
  private readonly tracedIn: Int32Array;
  private corridors: number = 0;
  private trees: number = 0;
  /** Set by `nearest`, whose tree the next corridor from there can use. */
  private grownFrom: number = NONE;
  /** By depot, then by weight, then by node of the core: the next edge on the best way there. */
  private readonly waysTo: Map<number, Int32Array[]> = new Map();

  constructor(core: Core, weights: CoreWeights) {
    const { junctionCount, arcHead } = core.graph;
    this.core = core;
    this.weights = weights;
    this.tree = new Tree(core.graph);
    this.nodeOf = new Int32Array(junctionCount).fill(NONE);
    this.lastEdge = new Int32Array(junctionCount);
    this.edgeBefore = new Int32Array(arcHead.length);
    this.nodes = new Int32Array(junctionCount);
    this.laidIn = new Int32Array(arcHead.length);
    this.soughtIn = new Int32Array(junctionCount);
    this.tracedIn = new Int32Array(junctionCount);
  }

  layEverywhere(): void {
    this.clear();
    for (let node = 0; node < this.nodeOf.length; node++) this.addNode(node);
    for (let edge = 0; edge < this.laidIn.length; edge++) this.addEdge(edge);
  }

  /** The nodes below `limit` that are reached first from `start` in free flow, `except` aside. */
  nearest(start: number, count: number, limit: number, except: number): number[] {
    const { tree } = this;
    const found = new Set<number>();
    tree.begin(this.weights.freeFlow, true);
    tree.addRoot(start, 0);
    for (let node = tree.growNext(); node >= 0; node = found.size < count ? tree.growNext() : -1)
      if (node < limit && node !== except) found.add(node);
    this.grownFrom = start;
    return [...found];
  }

  /** The trees grow only as far as the targets. Depots may lie much further, so the ways to those are found once for all. */
  lay(start: number, targets: number[], depots: number[]): void {
    const { freeFlow, zones, lengths, prices } = this.weights;
    this.clear();
    this.addNode(start);
    if (this.grownFrom === start) this.addPaths(start, targets);
    else this.addTree(start, targets, freeFlow, Infinity);
    this.grownFrom = NONE;
    const furthest = this.tree.settledSeconds;
    for (const zone of zones) this.addTree(start, targets, zone, PATIENCE.factor * furthest + PATIENCE.seconds);
    for (const weights of lengths ? [lengths, ...prices] : prices) this.addTree(start, targets, weights, Infinity);
    for (const depot of depots) {
      for (const nextEdge of this.waysToDepot(depot))
        for (let edge = nextEdge[start]; edge !== NO_ARC; edge = nextEdge[this.core.graph.arcHead[edge]])
          this.addEdge(edge);
    }
  }

  private addTree(start: number, targets: number[], weights: Float32Array, most: number): void {
    const { tree, soughtIn } = this;
    const stamp = ++this.trees;
    for (const target of targets) soughtIn[target] = stamp;
    tree.begin(weights, true);
    tree.addRoot(start, 0);
    for (let left = targets.length; left > 0 && tree.settledSeconds <= most; ) {
      const node = tree.growNext();
      if (node < 0) break;
      if (soughtIn[node] !== stamp) continue;
      soughtIn[node] = 0;
      left--;
    }
    this.addPaths(start, targets);
  }

  /** Those of the latest tree, to the targets that it has reached. */
  private addPaths(start: number, targets: number[]): void {
    const { tree, tracedIn } = this;
    const stamp = ++this.trees;
    for (const target of targets) {
      if (tree.seconds[target] === Infinity) continue;
      for (let node = target; tracedIn[node] !== stamp && node !== start; node = tree.parentOf(node)) {
        tracedIn[node] = stamp;
        this.addEdge(tree.arcTo[node]);
      }
    }
  }

  private waysToDepot(depot: number): Int32Array[] {
    const { tree, waysTo } = this;
    const { freeFlow, zones, lengths, prices } = this.weights;
    const ways =
      waysTo.get(depot) ??
      [freeFlow, ...zones, ...(lengths ? [lengths] : []), ...prices].map((weights) => {
        tree.begin(weights, false);
        tree.addRoot(depot, 0);
        tree.growAll();
        return tree.arcTo.map((edge, node) => (tree.seconds[node] < Infinity ? edge : NO_ARC));
      });
    waysTo.set(depot, ways);
    return ways;
  }

  private addEdge(edge: number): void {
    if (this.laidIn[edge] === this.corridors) return;
    this.laidIn[edge] = this.corridors;
    const tail = this.addNode(this.core.graph.arcTail[edge]);
    this.addNode(this.core.graph.arcHead[edge]);
    this.edgeBefore[edge] = this.lastEdge[tail];
    this.lastEdge[tail] = edge;
  }

  private addNode(node: number): number {
    if (this.nodeOf[node] === NONE) {
      this.nodes[this.nodeCount] = node;
      this.lastEdge[this.nodeCount] = NONE;
      this.nodeOf[node] = this.nodeCount++;
    }
    return this.nodeOf[node];
  }

  private clear(): void {
    for (let at = 0; at < this.nodeCount; at++) this.nodeOf[this.nodes[at]] = NONE;
    this.nodeCount = 0;
    this.corridors++;
  }
}

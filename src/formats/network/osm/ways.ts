import type { Link } from "../../../roads/link.js";
import { floorIndex } from "../../../util/arrays.js";
import type { Way } from "./way-tags.js";

/** The stretch of a way that becomes one link, between two nodes. */
export interface Part {
  id: string;
  from: number;
  to: number;
  oneway?: Link["oneway"];
  geometry: number[];
}

/** Ways as OpenStreetMap has them, running on through their crossings, to be cut into links wherever they share a node. */
export class Ways {
  /** x and y of each distinct node. They are NaN until it is placed. */
  points: Float64Array = new Float64Array(0);
  private readonly ways: Way[] = [];
  private readonly ends: number[] = [0];
  /** The nodes of all ways in turn. */
  private readonly nodes: number[] = [];
  /** Sorted: a typed array and a binary search hold a country's nodes, where a `Map` cannot. */
  private distinct: Float64Array = new Float64Array(0);
  private isShared: Uint8Array = new Uint8Array(0);
  private lastFound: number = 0;

  add(way: Way, nodes: number[]): void {
    this.ways.push(way);
    for (const [at, node] of nodes.entries()) if (node !== nodes[at - 1]) this.nodes.push(node);
    this.ends.push(this.nodes.length);
  }

  /** After the last `add`, and before the first `place`. */
  index(): void {
    const sorted = Float64Array.from(this.nodes).sort();
    const isShared = new Uint8Array(sorted.length);
    let count = 0;
    for (const node of sorted) {
      if (count > 0 && sorted[count - 1] === node) isShared[count - 1] = 1;
      else sorted[count++] = node;
    }
    this.distinct = sorted.slice(0, count);
    this.isShared = isShared.slice(0, count);
    this.points = new Float64Array(2 * count).fill(Number.NaN);
  }

  /** Returns whether some way uses this node. */
  place(node: number, x: number, y: number): boolean {
    const index = this.indexOf(node);
    if (this.distinct[index] !== node) return false;
    this.points[2 * index] = x;
    this.points[2 * index + 1] = y;
    return true;
  }

  /** Ways are cut at this node too, though only one may have it. */
  cutAt(node: number): void {
    this.isShared[this.indexOf(node)] = 1;
  }

  /** Hands out each way with its parts, and returns how many ways lost a stretch. */
  cut(onWay: (way: Way, parts: Part[]) => void): number {
    let incomplete = 0;
    for (const [index, way] of this.ways.entries()) {
      const { parts, hasGap } = this.partsOf(index);
      if (hasGap) incomplete++;
      onWay(way, parts);
    }
    return incomplete;
  }

  /** By the way's id: the parts of these ways, and of those that meet them. */
  partsAround(ids: Set<string>): Map<string, Part[]> {
    const nodes = new Set(this.ways.flatMap(({ id }, index) => (ids.has(id) ? this.nodesOf(index) : [])));
    const parts = new Map<string, Part[]>();
    for (const [index, { id }] of nodes.size > 0 ? this.ways.entries() : [])
      if (this.nodesOf(index).some((node) => nodes.has(node))) parts.set(id, this.partsOf(index).parts);
    return parts;
  }

  /** The nodes that the ways of one kind share with any of the others. */
  nodesBetween(isOfKind: (way: Way) => boolean): Set<number> {
    const own = new Set(this.ways.flatMap((way, index) => (isOfKind(way) ? this.nodesOf(index) : [])));
    if (own.size === 0) return own;
    return new Set(
      this.ways.flatMap((way, index) => (isOfKind(way) ? [] : this.nodesOf(index).filter((node) => own.has(node)))),
    );
  }

  /**
   * Cuts at shared nodes, and leaves out the stretches whose nodes were never placed, as at the edge of an extract.
   * A way that stays whole keeps its id; its parts are `id-1`, `id-2`...
   */
  private partsOf(index: number): { parts: Part[]; hasGap: boolean } {
    const { id, oneway } = this.ways[index];
    const parts: Part[] = [];
    let open: Part | undefined;
    let hasGap = false;
    for (let at = this.ends[index]; at < this.ends[index + 1]; at++) {
      const node = this.nodes[at];
      const found = this.indexOf(node);
      const [x, y] = [this.points[2 * found], this.points[2 * found + 1]];
      if (Number.isNaN(x)) {
        [open, hasGap] = [undefined, true];
        continue;
      }
      if (open) {
        if (open.geometry.push(x, y) === 4) parts.push(open);
        open.to = node;
      }
      if (!open || this.isShared[found]) open = { id, from: node, to: node, oneway, geometry: [x, y] };
    }
    if (parts.length > 1) for (const [number, part] of parts.entries()) part.id = `${id}-${number + 1}`;
    return { parts, hasGap };
  }

  private nodesOf(index: number): number[] {
    return this.nodes.slice(this.ends[index], this.ends[index + 1]);
  }

  /** Nodes mostly come in the order of their ids. */
  private indexOf(node: number): number {
    this.lastFound = this.distinct[this.lastFound + 1] === node ? this.lastFound + 1 : floorIndex(this.distinct, node);
    return this.lastFound;
  }
}

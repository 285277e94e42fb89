import type { LinkSketch } from "../../roads/link.js";
import { floorIndex } from "../../util/arrays.js";

type Way = Omit<LinkSketch, "geometry">;

/** Ways as OpenStreetMap has them, running on through their crossings, to be cut into links wherever they share a node. */
export class Ways {
  private readonly ways: Way[] = [];
  private readonly ends: number[] = [0];
  /** The nodes of all ways in turn. */
  private readonly nodes: number[] = [];
  /** Sorted: a typed array and a binary search hold a country's nodes, where a `Map` cannot. */
  private distinct: Float64Array = new Float64Array(0);
  private isShared: Uint8Array = new Uint8Array(0);
  private points: Float64Array = new Float64Array(0);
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

  /** `locate` is called only for a node that some way uses. */
  place(node: number, locate: () => number[]): void {
    const index = this.indexOf(node);
    if (this.distinct[index] === node) this.points.set(locate(), 2 * index);
  }

  /**
   * Cuts at shared nodes, and leaves out the stretches whose nodes were never placed, as at the edge of an extract.
   * A way that stays whole keeps its id; its parts are `id-1`, `id-2`... Returns how many ways lost a stretch.
   */
  cut(junctionId: (node: number) => string | undefined, onLink: (link: LinkSketch) => void): number {
    let incomplete = 0;
    for (const [index, way] of this.ways.entries()) {
      const parts: { from: number; to: number; geometry: number[] }[] = [];
      let open: (typeof parts)[number] | undefined;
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
        if (!open || this.isShared[found]) open = { from: node, to: node, geometry: [x, y] };
      }
      if (hasGap) incomplete++;
      for (const [part, { from, to, geometry }] of parts.entries()) {
        onLink({
          ...way,
          id: parts.length > 1 ? `${way.id}-${part + 1}` : way.id,
          from: junctionId(from),
          to: junctionId(to),
          geometry,
        });
      }
    }
    return incomplete;
  }

  /** Nodes mostly come in the order of their ids. */
  private indexOf(node: number): number {
    this.lastFound = this.distinct[this.lastFound + 1] === node ? this.lastFound + 1 : floorIndex(this.distinct, node);
    return this.lastFound;
  }
}

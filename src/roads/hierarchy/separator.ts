import type { Patch } from "./patch.js";

/** Where a node lies once a patch is cut in two. No node of the one side has a neighbour on the other. */
export const Side = { near: 0, far: 1, separator: 2 } as const;

/** The directions in which a cut is sought, as east and north. */
const DIRECTIONS: [number, number][] = [
  [1, 0],
  [0, 1],
  [1, 1],
  [1, -1],
];
/** Each side holds about this share of the nodes at least. */
const LEAST_SHARE: number = 0.28;
const NODES_SAMPLED: number = 64;

/**
 * By node: its `Side`. This is inertial flow (Schild and Sommer, 2015): it finds the fewest nodes that part the two ends
 * of the map, in each of a few directions, and takes the best of those cuts. They lie along rivers and between towns.
 */
export function separate(patch: Patch, junctionPoints: Float64Array): Uint8Array {
  const { junctions } = patch;
  const flow = new Flow(patch);
  let best = { sides: new Uint8Array(0) as Uint8Array, ratio: Infinity };
  for (const [east, north] of DIRECTIONS) {
    // The node's number keeps those at one point apart.
    const along = (node: number): number =>
      east * junctionPoints[2 * junctions[node]] + north * junctionPoints[2 * junctions[node] + 1] + 1e-7 * node;
    const size = flow.maximize(endsOf(junctions.length, along), (best.ratio * junctions.length) / 2);
    if (size === Infinity) continue;
    const sides = flow.sides();
    let near = 0;
    for (let node = 0; node < sides.length; node++) if (sides[node] === Side.near) near++;
    const ratio = size / (1 + Math.min(near, sides.length - near - size));
    if (ratio < best.ratio) best = { sides, ratio };
  }
  return best.sides;
}

const End = { none: 0, source: 1, sink: 2 } as const;

/** By node: an `End`. */
function endsOf(count: number, along: (node: number) => number): Uint8Array {
  const sample = new Float64Array(Math.min(count, NODES_SAMPLED));
  for (let at = 0; at < sample.length; at++) sample[at] = along(Math.floor(((at + 0.5) * count) / sample.length));
  sample.sort();
  const rank = Math.floor(LEAST_SHARE * sample.length);
  const [low, high] = [sample[rank], sample[sample.length - 1 - rank]];
  const ends = new Uint8Array(count);
  for (let node = 0; node < count; node++) {
    const position = along(node);
    ends[node] = position <= low ? End.source : position >= high ? End.sink : End.none;
  }
  return ends;
}

/** In `Flow.before`. */
const FREE: number = -1;
const FROM_SOURCE: number = -2;

/** As many paths from the sources to the sinks as can be had without two sharing a node. By Menger's theorem, so many nodes part them. */
class Flow {
  private readonly patch: Patch;
  private ends: Uint8Array = new Uint8Array(0);
  /** By node: the one before it on its path. */
  private readonly before: Int32Array;
  /** By node: the last round whose search came to it, and the last that went on from it. */
  private readonly enteredIn: Int32Array;
  private readonly leftIn: Int32Array;
  /** By depth of the search: the node that it goes on from, and the index of the next neighbour to try. */
  private readonly trail: Int32Array;
  private readonly cursors: Int32Array;
  private round: number = 0;

  constructor(patch: Patch) {
    const byNode = (): Int32Array => new Int32Array(patch.junctions.length);
    this.patch = patch;
    this.before = byNode();
    this.enteredIn = byNode();
    this.leftIn = byNode();
    this.trail = byNode();
    this.cursors = byNode();
  }

  /** Returns the number of paths, or Infinity once that is sure to exceed `most`. */
  maximize(ends: Uint8Array, most: number): number {
    const { before } = this;
    this.ends = ends;
    before.fill(FREE);
    for (let size = 0; ; ) {
      const sizeBefore = size;
      this.round++;
      for (let node = 0; node < ends.length; node++)
        if (ends[node] === End.source && before[node] === FREE && this.augmentFrom(node)) size++;
      if (size > most) return Infinity;
      if (size === sizeBefore) return size;
    }
  }

  /** What the last round, which found no more paths, could and could not reach. */
  sides(): Uint8Array {
    const { ends, enteredIn, leftIn, round } = this;
    const sides = new Uint8Array(ends.length);
    for (let node = 0; node < ends.length; node++) {
      const isEntered = enteredIn[node] === round || ends[node] === End.source;
      sides[node] = leftIn[node] === round ? Side.near : isEntered ? Side.separator : Side.far;
    }
    return sides;
  }

  /** A depth-first search. Where it meets a path, it takes over the rest of that, and seeks a new end for its first part. */
  private augmentFrom(source: number): boolean {
    const { ends, before, enteredIn, leftIn, trail, cursors, round } = this;
    const { first, neighbours } = this.patch;
    trail[0] = source;
    cursors[0] = first[source];
    leftIn[source] = round;
    for (let depth = 0; depth >= 0; ) {
      const node = trail[depth];
      const cursor = cursors[depth]++;
      if (cursor > first[node + 1]) {
        depth--;
        continue;
      }
      // After its neighbours comes the node itself, which its path then gives up.
      const entered = cursor < first[node + 1] ? neighbours[cursor] : node;
      if (enteredIn[entered] === round || ends[entered] === End.source) continue;
      enteredIn[entered] = round;
      const next = before[entered] === FREE ? entered : before[entered];
      if (leftIn[next] === round) continue;
      leftIn[next] = round;
      if (ends[next] === End.sink) {
        this.layPath(depth);
        return true;
      }
      trail[++depth] = next;
      cursors[depth] = first[next];
    }
    return false;
  }

  private layPath(lastDepth: number): void {
    const { before, trail, cursors } = this;
    const { first, neighbours } = this.patch;
    before[trail[0]] = FROM_SOURCE;
    for (let depth = 0; depth <= lastDepth; depth++) {
      const node = trail[depth];
      const cursor = cursors[depth] - 1;
      if (cursor < first[node + 1]) before[neighbours[cursor]] = node;
      else before[node] = FREE;
    }
  }
}

import type { RoadGraph } from "../graph.js";

/** Some junctions, numbered from 0 as nodes, and which of them are joined in either direction. */
export interface Patch {
  /** By node. */
  junctions: Int32Array;
  /** The neighbours of node `n` are `neighbours[first[n]]` up to `neighbours[first[n + 1]]`. Each is listed once. */
  first: Int32Array;
  neighbours: Int32Array;
}

const ABSENT: number = -1;

/** Lists the neighbours of one node after another. */
class PatchWriter {
  private readonly junctions: Int32Array;
  private readonly first: Int32Array;
  private readonly neighbours: Int32Array;
  /** By node: the last node that it was listed for. */
  private readonly listedFor: Int32Array;
  private node: number = 0;
  private count: number = 0;

  constructor(junctions: Int32Array, mostNeighbours: number) {
    this.junctions = junctions;
    this.first = new Int32Array(junctions.length + 1);
    this.neighbours = new Int32Array(mostNeighbours);
    this.listedFor = new Int32Array(junctions.length).fill(ABSENT);
  }

  add(neighbour: number): void {
    if (neighbour === this.node || this.listedFor[neighbour] === this.node) return;
    this.listedFor[neighbour] = this.node;
    this.neighbours[this.count++] = neighbour;
  }

  endNode(): void {
    this.first[++this.node] = this.count;
  }

  finish(): Patch {
    return { junctions: this.junctions, first: this.first, neighbours: this.neighbours.subarray(0, this.count) };
  }
}

export function wholePatch({ junctionCount, firstOut, arcHead, firstIn, inArcs, arcTail }: RoadGraph): Patch {
  const writer = new PatchWriter(
    new Int32Array(junctionCount).map((_, junction) => junction),
    2 * arcHead.length,
  );
  for (let junction = 0; junction < junctionCount; junction++) {
    for (let arc = firstOut[junction]; arc < firstOut[junction + 1]; arc++) writer.add(arcHead[arc]);
    for (let at = firstIn[junction]; at < firstIn[junction + 1]; at++) writer.add(arcTail[inArcs[at]]);
    writer.endNode();
  }
  return writer.finish();
}

/**
 * The nodes that have this label. With `bypasses`, two of them are also joined where a node that is left out lay between
 * them. No two of those that are left out may then be neighbours.
 */
export function patchOf(patch: Patch, labels: Uint8Array, label: number, bypasses: boolean = false): Patch {
  const { junctions, first, neighbours } = patch;
  const numbers = new Int32Array(junctions.length);
  const kept = new Int32Array(junctions.length);
  let [count, room] = [0, 0];
  for (let node = 0; node < junctions.length; node++) {
    const degree = first[node + 1] - first[node];
    numbers[node] = labels[node] === label ? count : ABSENT;
    if (labels[node] === label) kept[count++] = junctions[node];
    room += labels[node] === label ? degree : bypasses ? degree * degree : 0;
  }
  const writer = new PatchWriter(kept.slice(0, count), room);
  for (let node = 0; node < junctions.length; node++) {
    if (numbers[node] === ABSENT) continue;
    for (let at = first[node]; at < first[node + 1]; at++) {
      const other = neighbours[at];
      if (numbers[other] !== ABSENT) writer.add(numbers[other]);
      else if (bypasses) for (let on = first[other]; on < first[other + 1]; on++) writer.add(numbers[neighbours[on]]);
    }
    writer.endNode();
  }
  return writer.finish();
}

/** The order in which junctions are contracted, from the least important on. It depends on the map alone, not on any speed. */
import { type Patch, patchOf } from "./patch.js";
import { Side, separate } from "./separator.js";

/** A junction with so few neighbours can go without making the graph much denser. */
const MOST_NEIGHBOURS_PEELED: number = 4;
/** Peeling ends when a round takes less than this share. */
const LEAST_SHARE_PEELED: number = 0.03;
/** The order within so few junctions hardly matters. */
const SMALLEST_PATCH: number = 16;

const Peel = { stays: 0, goes: 1 } as const;

/** Takes off dead ends, bends and small forks, which are four fifths of a street network. Returns their order, and the rest. */
export function peel(whole: Patch): { order: Int32Array; rest: Patch } {
  const order = new Int32Array(whole.junctions.length);
  let [rest, count] = [whole, 0];
  for (let most = 1; most <= MOST_NEIGHBOURS_PEELED; ) {
    const { junctions, first, neighbours } = rest;
    const labels = new Uint8Array(junctions.length);
    const countBefore = count;
    for (let node = 0; node < junctions.length; node++) {
      let mayGo = first[node + 1] - first[node] <= most;
      for (let at = first[node]; mayGo && at < first[node + 1]; at++) mayGo = labels[neighbours[at]] === Peel.stays;
      if (!mayGo) continue;
      labels[node] = Peel.goes;
      order[count++] = junctions[node];
    }
    rest = patchOf(rest, labels, Peel.stays, true);
    if (most < MOST_NEIGHBOURS_PEELED || count - countBefore <= LEAST_SHARE_PEELED * junctions.length) most++;
  }
  return { order: order.subarray(0, count), rest };
}

/** The two sides of a patch, and the junctions that part them. */
export function bisect(patch: Patch, junctionPoints: Float64Array): { sides: Patch[]; separator: Int32Array } {
  if (patch.junctions.length <= SMALLEST_PATCH) return { sides: [], separator: patch.junctions };
  const labels = separate(patch, junctionPoints);
  return {
    sides: [patchOf(patch, labels, Side.near), patchOf(patch, labels, Side.far)],
    separator: patch.junctions.filter((_, node) => labels[node] === Side.separator),
  };
}

/** Nested dissection (George, 1973): each side comes before the junctions that part it from the other. */
export function dissect(whole: Patch, junctionPoints: Float64Array): Int32Array {
  const order = new Int32Array(whole.junctions.length);
  let end = order.length;
  for (const waiting = [whole]; waiting.length > 0; ) {
    const { sides, separator } = bisect(waiting.pop() as Patch, junctionPoints);
    end -= separator.length;
    order.set(separator, end);
    waiting.push(...sides);
  }
  return order;
}

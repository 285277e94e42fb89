import { sharedArray } from "../util/shared-memory.js";
import type { Adjacency } from "./graph.js";

export const THROUGH: number = -1;

/**
 * By junction: the next one on the only way out of the dead end that it lies in, or `THROUGH`. A path has no business
 * in a dead end that holds neither of its ends.
 */
export function waysOut({ junctionCount, firstOut, arcHead, firstIn, inArcs, arcTail }: Adjacency): Int32Array {
  const wayOut = sharedArray(Int32Array, junctionCount).fill(THROUGH);
  const onlyNeighbour = (junction: number): number => {
    const around = new Set<number>();
    for (let arc = firstOut[junction]; arc < firstOut[junction + 1]; arc++) around.add(arcHead[arc]);
    for (let at = firstIn[junction]; at < firstIn[junction + 1]; at++) around.add(arcTail[inArcs[at]]);
    const left = [...around].filter((other) => other !== junction && wayOut[other] === THROUGH);
    return left.length === 1 ? left[0] : THROUGH;
  };
  for (let tip = 0; tip < junctionCount; tip++) {
    if (firstOut[tip + 1] - firstOut[tip] > 1) continue;
    for (let junction = tip; junction !== THROUGH && wayOut[junction] === THROUGH; junction = wayOut[junction]) {
      wayOut[junction] = onlyNeighbour(junction);
    }
  }
  return wayOut;
}

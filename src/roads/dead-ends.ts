import { sharedArray } from "../util/shared-memory.js";
import type { RoadGraph } from "./graph.js";

export const THROUGH: number = -1;

/**
 * By junction: the next one on the only way out of the dead end that it lies in, or `THROUGH`. A path has no business
 * in a dead end that holds neither of its ends. A loop is no dead end: a vehicle may need it to turn.
 */
export function waysOut({ junctionCount, firstOut, arcHead, firstIn, inArcs, arcTail, arcWay }: RoadGraph): Int32Array {
  const wayOut = sharedArray(Int32Array, junctionCount).fill(THROUGH);
  const onlyNeighbour = (junction: number): number => {
    const byLink = new Map<number, number>();
    for (let arc = firstOut[junction]; arc < firstOut[junction + 1]; arc++) byLink.set(arcWay[arc] >> 1, arcHead[arc]);
    for (let at = firstIn[junction]; at < firstIn[junction + 1]; at++)
      byLink.set(arcWay[inArcs[at]] >> 1, arcTail[inArcs[at]]);
    const left = [...byLink.values()].filter((other) => wayOut[other] === THROUGH);
    return left.length === 1 && left[0] !== junction ? left[0] : THROUGH;
  };
  for (let tip = 0; tip < junctionCount; tip++) {
    if (firstOut[tip + 1] - firstOut[tip] > 1) continue;
    for (let junction = tip; junction !== THROUGH && wayOut[junction] === THROUGH; junction = wayOut[junction]) {
      wayOut[junction] = onlyNeighbour(junction);
    }
  }
  return wayOut;
}

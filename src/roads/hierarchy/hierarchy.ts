import { sharedArray, sharedCopy } from "../../util/shared-memory.js";
import type { RoadGraph } from "../graph.js";

/**
 * A customizable contraction hierarchy (Dibbelt, Strasser and Wagner, 2016). Each junction has a rank, and shortcuts to
 * the higher ones that it reaches through lower ones. So any path has a twin that first only climbs and then only descends.
 * It has no times of its own: see `Metric`.
 */
export interface Hierarchy {
  /** By junction. */
  rankOf: Int32Array;
  /** The shortcuts up from rank `r` are numbered from `firstUp[r]` up to `firstUp[r + 1]`, by the rank that they lead to. */
  firstUp: Int32Array;
  upTo: Int32Array;
  /** By rank: the lowest that it has a shortcut to. All that a climb can reach lie on the chain of parents. */
  parent: Int32Array;
}

export const NO_PARENT: number = -1;

/** `order` lists all junctions, from the lowest rank on. */
export function contractInOrder(graph: RoadGraph, order: Int32Array): Hierarchy {
  const { junctionCount, firstOut, arcHead, firstIn, inArcs, arcTail } = graph;
  const rankOf = sharedArray(Int32Array, junctionCount);
  for (let rank = 0; rank < junctionCount; rank++) rankOf[order[rank]] = rank;
  const firstUp = sharedArray(Int32Array, junctionCount + 1);
  const parent = sharedArray(Int32Array, junctionCount).fill(NO_PARENT);
  const [lastChild, sibling, listedFor] = [0, 1, 2].map(() => new Int32Array(junctionCount).fill(-1));
  let upTo = new Int32Array(2 * arcHead.length + 1);
  let count = 0;
  const add = (rank: number, higher: number): void => {
    if (higher <= rank || listedFor[higher] === rank) return;
    listedFor[higher] = rank;
    if (count === upTo.length) upTo = doubled(upTo);
    let at = count++;
    for (; at > firstUp[rank] && upTo[at - 1] > higher; at--) upTo[at] = upTo[at - 1];
    upTo[at] = higher;
  };
  for (let rank = 0; rank < junctionCount; rank++) {
    const junction = order[rank];
    for (let child = lastChild[rank]; child >= 0; child = sibling[child])
      for (let at = firstUp[child]; at < firstUp[child + 1]; at++) add(rank, upTo[at]);
    for (let arc = firstOut[junction]; arc < firstOut[junction + 1]; arc++) add(rank, rankOf[arcHead[arc]]);
    for (let at = firstIn[junction]; at < firstIn[junction + 1]; at++) add(rank, rankOf[arcTail[inArcs[at]]]);
    firstUp[rank + 1] = count;
    if (count === firstUp[rank]) continue;
    parent[rank] = upTo[firstUp[rank]];
    sibling[rank] = lastChild[parent[rank]];
    lastChild[parent[rank]] = rank;
  }
  return { rankOf, firstUp, upTo: sharedCopy(Int32Array, upTo.subarray(0, count)), parent };
}

function doubled(array: Int32Array): Int32Array<ArrayBuffer> {
  const larger = new Int32Array(2 * array.length);
  larger.set(array);
  return larger;
}

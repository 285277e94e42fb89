import { sharedArray, sharedCopy } from "../../util/shared-memory.js";
import type { Adjacency, RoadGraph } from "../graph.js";
import { groupNumbers } from "../grouping.js";

/**
 * A graph in which a junction has a copy for each state that a vehicle can be in there, with only the arcs that it may
 * then take. The first copies are the junctions themselves, for a vehicle that starts there.
 */
export interface SplitGraph extends Adjacency {
  /** By copy: its junction in the road graph. */
  junctionOf: Int32Array;
  arcWay: Int32Array;
  /** By arc: the number of its `Passage`. */
  arcPassage: Int32Array;
  /** By copy: the state that it is for, and the junction that it is a copy of in the graph that was split. */
  states: number[];
  originals: number[];
  /** The copies below this are those that a vehicle may start from. */
  startCount: number;
}

/** The state of a vehicle whose way so far does not matter. */
export const FRESH: number = 0;

/** Says how a vehicle in a state may drive an arc: it calls `allow` with the state after it, once for each passage. */
export type Follow = (state: number, arc: number, allow: (next: number, passage: number) => void) => void;

const NONE: number = -1;

export function unsplit(graph: RoadGraph): SplitGraph {
  const junctionOf = Int32Array.from({ length: graph.junctionCount }, (_, junction) => junction);
  const arcPassage = new Int32Array(graph.arcWay.length);
  return { ...graph, junctionOf, arcPassage, states: [], originals: [], startCount: graph.junctionCount };
}

/** Makes the copies that a vehicle can come to, if it starts fresh at any junction or in one of the `otherStarts`. */
export function splitJunctions(
  graph: SplitGraph,
  follow: Follow,
  otherStarts: [junction: number, state: number][] = [],
): SplitGraph {
  const [originals, states, nextCopy]: number[][] = [[], [], []];
  const lastCopy = new Int32Array(graph.junctionCount).fill(NONE);
  const copyOf = (original: number, state: number): number => {
    for (let copy = lastCopy[original]; copy !== NONE; copy = nextCopy[copy]) if (states[copy] === state) return copy;
    nextCopy.push(lastCopy[original]);
    states.push(state);
    lastCopy[original] = originals.push(original) - 1;
    return lastCopy[original];
  };
  for (let junction = 0; junction < graph.startCount; junction++) copyOf(junction, FRESH);
  for (const [junction, state] of otherStarts) copyOf(junction, state);

  const [firstOut, heads, ways, passages]: number[][] = [[0], [], [], []];
  let arc = 0;
  const allow = (next: number, passage: number): void => {
    heads.push(copyOf(graph.arcHead[arc], next));
    ways.push(graph.arcWay[arc]);
    passages.push(passage);
  };
  for (let copy = 0; copy < originals.length; copy++) {
    for (arc = graph.firstOut[originals[copy]]; arc < graph.firstOut[originals[copy] + 1]; arc++)
      follow(states[copy], arc, allow);
    firstOut.push(heads.length);
  }

  const arcTail = sharedArray(Int32Array, heads.length);
  for (let copy = 0; copy < originals.length; copy++) arcTail.fill(copy, firstOut[copy], firstOut[copy + 1]);
  const { first: firstIn, items: inArcs } = groupNumbers(heads, originals.length);
  return {
    junctionCount: originals.length,
    firstOut: sharedCopy(Int32Array, firstOut),
    arcTail,
    arcHead: sharedCopy(Int32Array, heads),
    firstIn,
    inArcs,
    junctionOf: sharedCopy(
      Int32Array,
      originals.map((original) => graph.junctionOf[original]),
    ),
    arcWay: sharedCopy(Int32Array, ways),
    arcPassage: Int32Array.from(passages),
    states,
    originals,
    startCount: graph.startCount + otherStarts.length,
  };
}

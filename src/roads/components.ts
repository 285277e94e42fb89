import { type Box, contains } from "../model/coordinates.js";
import { sharedArray } from "../util/shared-memory.js";
import type { Adjacency } from "./graph.js";

/** Whether a truck can both come to a junction and leave it again. */
export const Reach = {
  cutOff: 0,
  /** Cut off within a region, but perhaps not by way of roads outside it. */
  unknown: 1,
  /** Part of the largest group of junctions that can all reach each other. */
  main: 2,
} as const;

export function reachOf(graph: Adjacency, junctionPoints: Float64Array, region: Box | undefined): Uint8Array {
  const component = strongComponents(graph);
  const sizes = new Int32Array(graph.junctionCount);
  let largest = 0;
  for (const number of component) if (++sizes[number] > sizes[largest]) largest = number;

  const reach = sharedArray(Uint8Array, graph.junctionCount);
  if (region) {
    const isSource = (junction: number): boolean =>
      component[junction] === largest ||
      !contains(region, junctionPoints[2 * junction], junctionPoints[2 * junction + 1]);
    const [canCome, canGo] = [true, false].map((forward) => flood(graph, isSource, forward));
    for (let junction = 0; junction < reach.length; junction++) reach[junction] = canCome[junction] & canGo[junction];
  }
  for (let junction = 0; junction < reach.length; junction++)
    if (component[junction] === largest) reach[junction] = Reach.main;
  return reach;
}

/** For each junction, a junction that stands for all those joined to it by roads in any direction. */
export function islandsOf({ junctionCount, arcTail, arcHead }: Adjacency): Int32Array {
  const parent = Int32Array.from({ length: junctionCount }, (_, junction) => junction);
  const rootOf = (junction: number): number => {
    let root = junction;
    for (; parent[root] !== root; root = parent[root]) parent[root] = parent[parent[root]];
    return root;
  };
  for (let arc = 0; arc < arcTail.length; arc++) parent[rootOf(arcHead[arc])] = rootOf(arcTail[arc]);
  return parent.map((_, junction) => rootOf(junction));
}

function flood(graph: Adjacency, isSource: (junction: number) => boolean, forward: boolean): Uint8Array {
  const reached = Uint8Array.from({ length: graph.junctionCount }, (_, junction) => Number(isSource(junction)));
  const waiting: number[] = [];
  for (let junction = 0; junction < reached.length; junction++) if (reached[junction]) waiting.push(junction);
  const first = forward ? graph.firstOut : graph.firstIn;
  for (let junction = waiting.pop(); junction !== undefined; junction = waiting.pop()) {
    for (let at = first[junction]; at < first[junction + 1]; at++) {
      const next = forward ? graph.arcHead[at] : graph.arcTail[graph.inArcs[at]];
      if (!reached[next]) waiting.push(next);
      reached[next] = 1;
    }
  }
  return reached;
}

/** Kosaraju's algorithm, without recursion. Each junction gets the number of one junction of its component. */
function strongComponents(graph: Adjacency): Int32Array {
  const component = new Int32Array(graph.junctionCount).fill(-1);
  for (const root of finishingOrder(graph).reverse()) {
    if (component[root] >= 0) continue;
    component[root] = root;
    const waiting = [root];
    for (let junction = waiting.pop(); junction !== undefined; junction = waiting.pop()) {
      for (let at = graph.firstIn[junction]; at < graph.firstIn[junction + 1]; at++) {
        const previous = graph.arcTail[graph.inArcs[at]];
        if (component[previous] >= 0) continue;
        component[previous] = root;
        waiting.push(previous);
      }
    }
  }
  return component;
}

function finishingOrder({ junctionCount, firstOut, arcHead }: Adjacency): number[] {
  const finished: number[] = [];
  const isSeen = new Uint8Array(junctionCount);
  const nextArc = firstOut.slice();
  for (let root = 0; root < junctionCount; root++) {
    if (isSeen[root]) continue;
    isSeen[root] = 1;
    for (const trail = [root]; trail.length > 0; ) {
      const junction = trail[trail.length - 1];
      if (nextArc[junction] === firstOut[junction + 1]) {
        finished.push(junction);
        trail.pop();
        continue;
      }
      const next = arcHead[nextArc[junction]++];
      if (!isSeen[next]) trail.push(next);
      isSeen[next] = 1;
    }
  }
  return finished;
}

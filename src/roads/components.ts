import { type Box, contains } from "../model/coordinates.js";
import { sharedCopy } from "../util/shared-memory.js";
import type { Adjacency } from "./graph.js";

/** Whether a truck can both come to a junction and leave it again. */
export const Reach = {
  cutOff: 0,
  /** Cut off within a region, but perhaps not by way of roads outside it. */
  unknown: 1,
  /** Part of the largest group of junctions that can all reach each other. */
  main: 2,
} as const;

/** By junction: a `Reach`. */
export function reachOf(graph: Adjacency, junctionPoints: Float64Array, region: Box | undefined): Uint8Array {
  const { canCome, canGo } = connectionsOf(
    graph,
    region && ((junction) => !contains(region, junctionPoints[2 * junction], junctionPoints[2 * junction + 1])),
  );
  return sharedCopy(
    Uint8Array,
    canCome.map((reach, junction) => Math.min(reach, canGo[junction])),
  );
}

/** By junction, a `Reach` for coming to it and one for leaving it. `isClosed` is by arc. */
export function connectionsOf(
  graph: Adjacency,
  isOutside: ((junction: number) => boolean) | undefined,
  isClosed?: Uint8Array,
): Record<"canCome" | "canGo", Uint8Array> {
  const component = strongComponents(graph, isClosed);
  const largest = largestComponent(component);
  const [canCome, canGo] = [true, false].map((forward) => {
    const reach = new Uint8Array(graph.junctionCount);
    flood(graph, reach, Reach.main, (junction) => component[junction] === largest, forward, isClosed);
    if (isOutside) flood(graph, reach, Reach.unknown, isOutside, forward, isClosed);
    return reach;
  });
  return { canCome, canGo };
}

/** By junction: `Reach.main` if one of the sources leads to it, or if it leads to one of them. */
export function connectedTo(graph: Adjacency, sources: number[], forward: boolean, isClosed?: Uint8Array): Uint8Array {
  const [reach, isSource] = [new Uint8Array(graph.junctionCount), new Set(sources)];
  flood(graph, reach, Reach.main, (junction) => isSource.has(junction), forward, isClosed);
  return reach;
}

/** The number that occurs most. */
function largestComponent(component: Int32Array): number {
  const sizes = new Int32Array(component.length);
  let largest = 0;
  for (const number of component) if (++sizes[number] > sizes[largest]) largest = number;
  return largest;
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

/** Gives `value` to the junctions without one that the sources lead to, or that lead to them. */
function flood(
  graph: Adjacency,
  reach: Uint8Array,
  value: number,
  isSource: (junction: number) => boolean,
  forward: boolean,
  isClosed: Uint8Array | undefined,
): void {
  const waiting: number[] = [];
  const visit = (junction: number): void => {
    if (reach[junction] !== Reach.cutOff) return;
    reach[junction] = value;
    waiting.push(junction);
  };
  for (let junction = 0; junction < reach.length; junction++) if (isSource(junction)) visit(junction);
  const first = forward ? graph.firstOut : graph.firstIn;
  for (let junction = waiting.pop(); junction !== undefined; junction = waiting.pop()) {
    for (let at = first[junction]; at < first[junction + 1]; at++) {
      const arc = forward ? at : graph.inArcs[at];
      if (!isClosed?.[arc]) visit(forward ? graph.arcHead[arc] : graph.arcTail[arc]);
    }
  }
}

/** Kosaraju's algorithm, without recursion. Each junction gets the number of one junction of its component. */
export function strongComponents(graph: Adjacency, isClosed?: Uint8Array): Int32Array {
  const component = new Int32Array(graph.junctionCount).fill(-1);
  for (const root of finishingOrder(graph, isClosed).reverse()) {
    if (component[root] >= 0) continue;
    component[root] = root;
    const waiting = [root];
    for (let junction = waiting.pop(); junction !== undefined; junction = waiting.pop()) {
      for (let at = graph.firstIn[junction]; at < graph.firstIn[junction + 1]; at++) {
        const previous = graph.arcTail[graph.inArcs[at]];
        if (component[previous] >= 0 || isClosed?.[graph.inArcs[at]]) continue;
        component[previous] = root;
        waiting.push(previous);
      }
    }
  }
  return component;
}

function finishingOrder({ junctionCount, firstOut, arcHead }: Adjacency, isClosed: Uint8Array | undefined): number[] {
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
      const arc = nextArc[junction]++;
      if (isClosed?.[arc]) continue;
      const next = arcHead[arc];
      if (!isSeen[next]) trail.push(next);
      isSeen[next] = 1;
    }
  }
  return finished;
}

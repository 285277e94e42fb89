import { angleBetween, bearingOf } from "../roads/geometry.js";
import { geometryOf, NO_ARC, type RoadGraph } from "../roads/graph.js";

/** A road that bends more than this at a junction is another road. */
const MOST_TURN_DEGREES: number = 40;

function bearingAt(graph: RoadGraph, arc: number, end: "tail" | "head"): number {
  const line = geometryOf(graph, graph.arcWay[arc] >> 1);
  const isBackward = (graph.arcWay[arc] & 1) === 1;
  const at = (end === "tail") === isBackward ? line.length - 4 : 0;
  return bearingOf(line[at + 2] - line[at], line[at + 3] - line[at + 1]) + (isBackward ? 180 : 0);
}

/** The arc of the same class that carries straight on after this one, or that leads into it. */
function continuation(graph: RoadGraph, arc: number, downstream: boolean): number {
  const { firstOut, firstIn, inArcs, arcHead, arcTail, arcWay, linkClass } = graph;
  const [first, junction] = downstream ? [firstOut, arcHead[arc]] : [firstIn, arcTail[arc]];
  const bearing = bearingAt(graph, arc, downstream ? "head" : "tail");
  let best = { arc: NO_ARC, turn: MOST_TURN_DEGREES };
  for (let at = first[junction]; at < first[junction + 1]; at++) {
    const other = downstream ? at : inArcs[at];
    const turn = angleBetween(bearing, bearingAt(graph, other, downstream ? "tail" : "head"));
    if (turn < best.turn && linkClass[arcWay[other] >> 1] === linkClass[arcWay[arc] >> 1]) best = { arc: other, turn };
  }
  return best.arc;
}

/** The arcs before and after one on its own carriageway whose middles are within reach, with how far those are. */
export function alongCarriageway(graph: RoadGraph, arc: number, reachMeters: number): Map<number, number> {
  const found = new Map<number, number>();
  for (const downstream of [true, false]) {
    let meters = graph.arcMeters[arc] / 2;
    for (
      let next = continuation(graph, arc, downstream);
      next !== NO_ARC && next !== arc && !found.has(next);
      next = continuation(graph, next, downstream)
    ) {
      if (meters + graph.arcMeters[next] / 2 > reachMeters + graph.arcMeters[arc] / 2) break;
      found.set(next, meters + graph.arcMeters[next] / 2);
      meters += graph.arcMeters[next];
    }
  }
  return found;
}

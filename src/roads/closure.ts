import { findLink, NO_ARC, type RoadGraph } from "./graph.js";
import type { Direction } from "./link.js";
import type { ClosedArc } from "./network.js";

/** A link that no vehicle may be on for a while. */
export interface Closure {
  linkId: string;
  direction: Direction | "both";
  /** Seconds since 1970. */
  start: number;
  end: number;
  reason: string;
}

/** Closures of links that the graph does not have close nothing. */
export function closedArcsOf(graph: RoadGraph, closures: Closure[]): ClosedArc[] {
  return closures.flatMap(({ linkId, direction, start, end }) => {
    const link = findLink(graph, linkId);
    const ways =
      link < 0 ? [] : direction === "both" ? [2 * link, 2 * link + 1] : [2 * link + Number(direction === "backward")];
    return ways.map((way) => ({ arc: graph.arcOfWay[way], start, end })).filter(({ arc }) => arc !== NO_ARC);
  });
}

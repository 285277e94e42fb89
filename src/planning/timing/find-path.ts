import type { Path } from "../../model/plan.js";
import { sum } from "../../model/sorted.js";
import { arcLabel, type RoadGraph } from "../../roads/graph.js";
import { type Conditions, PathCache, type PathQuery } from "../../roads/path-cache.js";
import type { RoadPath } from "../../roads/path-finder.js";

const PATH_CACHE_BYTES: number = 32 * 2 ** 20;
/** One per thread, for all the work that the thread does. */
export const pathCache: PathCache = new PathCache(PATH_CACHE_BYTES);

export function describePath(graph: RoadGraph, { departure, arrival, pieces }: RoadPath): Path {
  const distanceMeters = sum(pieces.map((piece) => piece.meters));
  return { departure, arrival, distanceMeters, links: pieces.map(({ arc }) => arcLabel(graph, arc)) };
}

export function findPath({ conditions, query }: { conditions: Conditions; query: PathQuery }): Path | undefined {
  const path = pathCache.find(conditions, query);
  return path && describePath(conditions.network.graph, path);
}

import type { Path } from "../../model/plan.js";
import type { Driving } from "../../roads/driving.js";
import { arcLabel } from "../../roads/graph.js";
import { type Conditions, PathCache, type PathQuery } from "../../roads/path-cache.js";
import { type RoadPath, tollAlong } from "../../roads/path-finder.js";
import { sum } from "../../util/arrays.js";

const PATH_CACHE_BYTES: number = 8 * 2 ** 20;
/** One per thread, for all the work that the thread does. */
export const pathCache: PathCache = new PathCache(PATH_CACHE_BYTES);

export function describePath(driving: Driving, { departure, arrival, pieces }: RoadPath): Path {
  const distanceMeters = sum(pieces.map((piece) => piece.meters));
  return {
    departure,
    arrival,
    distanceMeters,
    links: pieces.map(({ arc }) => arcLabel(driving.graph, arc)),
    ...(driving.tariff && { toll: tollAlong(driving, pieces, departure) }),
  };
}

export function findPath({ conditions, query }: { conditions: Conditions; query: PathQuery }): Path | undefined {
  const path = pathCache.find(conditions, query);
  return path && describePath(pathCache.finderFor(conditions).driving, path);
}

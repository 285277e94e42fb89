import { streetKey } from "../../addresses/spelling.js";
import type { Point } from "../../model/coordinates.js";
import type { RoadGraph } from "../../roads/graph.js";
import { LinkFinder } from "../../roads/snapping.js";
import { textAt } from "../../roads/text-list.js";

/** A driver walks this much further to the front door than a lane at the back would be. */
const DETOUR_METERS: number = 100;

/** Moves each point that has a street onto that street, if a vehicle can stop there and it is near. */
export function ontoOwnStreets(
  graph: RoadGraph,
  points: (Point | undefined)[],
  streets: (string | undefined)[],
): (Point | undefined)[] {
  const finder = new LinkFinder(graph);
  const keys = new Map<string, string>();
  const keyOf = (name: string): string => keys.get(name) ?? (keys.set(name, streetKey(name)).get(name) as string);
  return points.map((point, at) => {
    const street = streets[at];
    const nearest = point && street && Number.isFinite(point.x + point.y) ? finder.snap(point) : undefined;
    if (!point || !street || !nearest || nearest.distanceMeters > DETOUR_METERS) return point;
    const isOwn = (link: number): boolean =>
      finder.allowsStop(link) && keyOf(textAt(graph.linkNames, link)) === keyOf(street);
    const [own] = finder.near(point, nearest.distanceMeters + DETOUR_METERS, isOwn);
    return own ? { x: own.x, y: own.y } : point;
  });
}

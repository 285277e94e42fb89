/** The direction that a name such as "Zeeweg van Duinlaan naar Kerkstraat" gives, where the network has those streets. */
import type { Point } from "../../model/coordinates.js";
import { bearingOf } from "../../roads/geometry.js";
import type { RoadGraph } from "../../roads/graph.js";
import type { LinkFinder } from "../../roads/snapping.js";
import { textAt } from "../../roads/text-list.js";
import { roadNumbersIn } from "./markers.js";

const FROM_TO: RegExp = /(?:\bvan |, )(.+?) (?:-|naar) (.+?)(?: thv\b| hmp?\b|$)/i;
/** Nearer than the first, a street may lie beside a site rather than ahead. Past the second, the road may have turned. */
const STREET_METERS: [least: number, most: number] = [40, 2500];

/** The compass bearing of the traffic at the point. One of the two streets is enough. */
export function bearingBetweenStreets(
  graph: RoadGraph,
  finder: LinkFinder,
  point: Point,
  name: string,
): number | undefined {
  const ends = FROM_TO.exec(name)?.slice(1);
  if (!ends) return undefined;
  const near = finder.near(point, STREET_METERS[1]).sort((a, b) => a.distanceMeters - b.distanceMeters);
  const [from, to] = ends.map((end): Point => {
    const [names, numbers] = [end.split(/[/()]/).map(plain), roadNumbersIn(end)];
    const street =
      near.find(({ link }) => names.includes(plain(textAt(graph.linkNames, link)) || "no name")) ??
      near.find(({ link }) => roadNumbersIn(textAt(graph.linkRoadNumbers, link)).some((own) => numbers.includes(own)));
    return street && street.distanceMeters >= STREET_METERS[0] ? street : point;
  });
  return Math.hypot(to.x - from.x, to.y - from.y) < STREET_METERS[0]
    ? undefined
    : bearingOf(to.x - from.x, to.y - from.y);
}

function plain(name: string): string {
  return name.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

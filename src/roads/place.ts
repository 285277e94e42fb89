import type { Point } from "../model/coordinates.js";
import { arcsAlong, arcsOf, copiesOf, NO_ARC, type RoadGraph } from "./graph.js";

/** Where a vehicle stands: at a junction, or a fraction of the way along a link's geometry. */
export type Place = Point & ({ junction: number } | { link: number; fraction: number });

/** Some metres of an arc. */
export interface Piece {
  arc: number;
  meters: number;
}

/** A junction next to a place, and the piece of road between them: none, with `NO_ARC`, if the place is the junction. */
export interface Gate extends Piece {
  junction: number;
}

export function junctionPlace(graph: RoadGraph, junction: number): Place {
  return { junction, x: graph.junctionPoints[2 * junction], y: graph.junctionPoints[2 * junction + 1] };
}

/** The ways to leave a place, or to reach it. */
export function gatesOf(graph: RoadGraph, place: Place, leaving: boolean): Gate[] {
  if ("junction" in place) {
    const junctions = leaving
      ? [place.junction]
      : copiesOf(graph, place.junction).filter((copy) => !graph.access?.hasCutThrough[copy]);
    return junctions.map((junction) => ({ junction, arc: NO_ARC, meters: 0 }));
  }
  const { link } = place;
  const arcs = leaving ? arcsOf(graph, link) : [2 * link, 2 * link + 1].flatMap((way) => arcsAlong(graph, way));
  return arcs.map((arc) => {
    const behind = shareBehind(graph, arc, place.fraction);
    const junction = leaving ? graph.arcHead[arc] : graph.arcTail[arc];
    return { junction, arc, meters: graph.arcMeters[arc] * (leaving ? 1 - behind : behind) };
  });
}

/** The way between two places on one link that passes no junction, if the direction allows one. */
export function pieceBetween(graph: RoadGraph, from: Place, to: Place): Piece | undefined {
  if (!("link" in from && "link" in to) || from.link !== to.link) return undefined;
  if (from.fraction === to.fraction) return { arc: NO_ARC, meters: 0 };
  const arc = graph.arcOfWay[2 * from.link + Number(to.fraction < from.fraction)];
  return arc === NO_ARC ? undefined : { arc, meters: graph.arcMeters[arc] * Math.abs(to.fraction - from.fraction) };
}

export function placeKey(place: Place): string {
  return "junction" in place ? `j${place.junction}` : `${place.link}@${place.fraction}`;
}

function shareBehind(graph: RoadGraph, arc: number, fraction: number): number {
  return graph.arcWay[arc] & 1 ? 1 - fraction : fraction;
}

import { arcOf, NO_ARC, type RoadGraph } from "../roads/graph.js";
import { alongCarriageway } from "./carriageway.js";
import { isLinkSite, type MatchedSite } from "./site.js";

/** How far a detector speaks for the unmeasured links of its carriageway, in each direction. */
export const REACH_METERS: number = 1500;

/** An arc's own sites or, if it has none, the nearest detector on its carriageway. */
export function sitesByArc<Source extends MatchedSite>(graph: RoadGraph, sites: Source[]): Map<number, Source[]> {
  const own = new Map<number, Source[]>();
  const nearest = new Map<number, { site: Source; meters: number }>();
  for (const site of sites.toSorted((a, b) => (a.id < b.id ? -1 : 1))) {
    const arcs = site.match.links.map((link) => arcOf(graph, link)).filter((arc) => arc !== NO_ARC);
    for (const arc of arcs) own.set(arc, [...(own.get(arc) ?? []), site]);
    const isDetector = !isLinkSite(site) && site.match.stretch === undefined && arcs.length === 1;
    for (const [arc, meters] of isDetector ? alongCarriageway(graph, arcs[0], REACH_METERS) : []) {
      if (meters < (nearest.get(arc)?.meters ?? Infinity)) nearest.set(arc, { site, meters });
    }
  }
  return new Map([...[...nearest].map(([arc, { site }]): [number, Source[]] => [arc, [site]]), ...own]);
}

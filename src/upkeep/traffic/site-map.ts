/** The sites as the page's map shows them, and the links that one could be pinned to. */
import { NotFoundError } from "../../model/errors.js";
import { type Projection, pointAlong, project } from "../../roads/geometry.js";
import { arcsOf, directedLinkOf, geometryOf, type RoadGraph, roadNameOf } from "../../roads/graph.js";
import { type DirectedLink, pointsOf } from "../../roads/link.js";
import type { RoadClass } from "../../roads/road-class.js";
import { LinkFinder } from "../../roads/snapping.js";
import type { Store } from "../../store/store.js";
import { roadClassOf } from "../../traffic/matching/candidates.js";
import { isLinkSite, type Match } from "../../traffic/site.js";
import { roadsAround, type SiteJson, siteJson, withMatches } from "./sites.js";

export type MapSite = [id: string, x: number, y: number, status: Match["status"]];

/** A directed link near a site. */
export interface PinChoice extends DirectedLink {
  road: string;
  roadClass: RoadClass;
  /** Where to mark it: a little way down the road, so that the two directions of one link lie apart. */
  x: number;
  y: number;
  /** The compass bearing of its traffic there. */
  bearing: number;
  distanceMeters: number;
}

const CHOICE_METERS: number = 300;
const MARK_METERS: number = 20;
const LINKS_TO_CHOOSE: number = 6;

/** Those that stand for a link, or have no position, are left out. */
export async function mapSites(store: Store): Promise<MapSite[]> {
  const shown = (await store.sites.all()).filter((site) => !isLinkSite(site) && site.line.length > 0);
  return (await withMatches(store, shown)).map(({ id, line: [x, y], match }) => [
    id,
    Math.round(x),
    Math.round(y),
    match.status,
  ]);
}

/** The nearest first. */
export async function pinChoices(store: Store, id: string): Promise<{ site: SiteJson; choices: PinChoice[] }> {
  const [site] = await withMatches(store, [...(await store.sites.find([id])).values()]);
  if (!site) throw new NotFoundError(`There is no site "${id}"`);
  const { graph } = await roadsAround(store, [site]);
  const [point] = pointsOf(site.line);
  const near = point && graph.linkCount > 0 ? new LinkFinder(graph).near(point, CHOICE_METERS) : [];
  const choices = near
    .sort((a, b) => a.distanceMeters - b.distanceMeters)
    .slice(0, LINKS_TO_CHOOSE)
    .flatMap((each) => arcsOf(graph, each.link).map((arc) => choiceOf(graph, arc, each)));
  return { site: siteJson(site, (await store.revisions.locale()).timeZone), choices };
}

function choiceOf(graph: RoadGraph, arc: number, { fraction, distanceMeters }: Projection): PinChoice {
  const [link, isBackward] = [graph.arcWay[arc] >> 1, (graph.arcWay[arc] & 1) === 1];
  const line = Array.from(geometryOf(graph, link));
  const step = Math.min(1 / 3, MARK_METERS / graph.arcMeters[arc]);
  const middle = Math.max(1.2 * step, Math.min(1 - 1.2 * step, fraction));
  const { x, y, bearing } = project(line, pointAlong(line, middle + (isBackward ? -step : step)));
  return {
    ...directedLinkOf(graph, arc),
    ...{ road: roadNameOf(graph, link), roadClass: roadClassOf(graph, link) },
    ...{ x, y, bearing: (bearing + (isBackward ? 180 : 0)) % 360, distanceMeters },
  };
}

import { z } from "zod";
import { type Box, boxAround, contains } from "../../model/coordinates.js";
import { InputError, NotFoundError } from "../../model/errors.js";
import { idSchema } from "../../model/problem-schema.js";
import { formatInstant } from "../../model/time.js";
import { closedObject, validate } from "../../model/validation.js";
import type { RoadGraph } from "../../roads/graph.js";
import { buildGraph } from "../../roads/graph-builder.js";
import { type DirectedLink, directionsOf, pointsOf } from "../../roads/link.js";
import type { StoredSite } from "../../store/sites.js";
import type { Store } from "../../store/store.js";
import { REACH_METERS } from "../../traffic/coverage.js";
import { SiteMatcher } from "../../traffic/matching/site-matcher.js";
import type { Match, Site } from "../../traffic/site.js";

/** A site as users read it. */
export interface SiteJson extends Omit<Match, "stretch"> {
  id: string;
  name: string | null;
  location: { x: number; y: number } | null;
  heading: number | null;
  measurements: number;
  newestMeasurementAt: string | null;
}

export const pinSchema: z.ZodType<DirectedLink> = closedObject({
  linkId: idSchema.transform(String),
  direction: z.enum(["forward", "backward"]).default("forward"),
});

/** The roads around some sites or lines, and the revision that they are of. */
export async function roadsAround(
  store: Store,
  sites: Pick<Site, "line" | "link">[],
): Promise<{ graph: RoadGraph; revision: number }> {
  const snapshot = await store.roads.snapshot();
  const { minX, minY, maxX, maxY } = snapshot.extent;
  const margin = 2 * REACH_METERS;
  const near: Box = { minX: minX - margin, minY: minY - margin, maxX: maxX + margin, maxY: maxY + margin };
  const revision = snapshot.revisions?.network ?? 0;
  const pins = await store.links.byIds(
    revision,
    sites.flatMap((site) => (site.link && !site.link.anchor ? [site.link.linkId] : [])),
  );
  const points = [
    ...sites.flatMap(({ line, link }) => [line, link?.anchor?.line ?? []]),
    ...pins.map(({ geometry }) => geometry),
  ]
    .flatMap(pointsOf)
    .filter(({ x, y }) => contains(near, x, y));
  return {
    graph: points.length > 0 ? (await snapshot.pull(boxAround(points, margin))).graph : buildGraph([]),
    revision,
  };
}

/** The same sites, each with its match on the current network. Only those that lack one are matched. */
export async function withMatches(store: Store, sites: StoredSite[]): Promise<(StoredSite & { match: Match })[]> {
  const { network } = await store.revisions.state();
  const stale = sites.filter(({ matchedIn }) => matchedIn !== network);
  if (stale.length > 0) {
    const { graph, revision } = await roadsAround(store, stale);
    const matcher = new SiteMatcher(graph, await store.sites.all());
    for (const site of stale) site.match = matcher.match(site);
    await store.sites.saveMatches(revision, stale);
  }
  return sites as (StoredSite & { match: Match })[];
}

export function siteJson(
  { id, name, line, heading, side, count, newest, match: { stretch, ...match } }: StoredSite & { match: Match },
  timeZone: string,
): SiteJson {
  return {
    id,
    name: name ?? null,
    ...match,
    location: pointsOf(line)[0] ?? null,
    heading: heading ?? side ?? null,
    measurements: count,
    newestMeasurementAt: count > 0 ? formatInstant(newest, timeZone) : null,
  };
}

export async function listSites(store: Store, status?: Match["status"]): Promise<SiteJson[]> {
  const sites = await withMatches(store, await store.sites.all());
  const { timeZone } = await store.revisions.locale();
  return sites
    .filter(({ match }) => status === undefined || match.status === status)
    .map((site) => siteJson(site, timeZone));
}

/** Puts a site on a link by hand or, without a pin, leaves it to matching again. It counts from the next refresh. */
export async function pinSite(store: Store, id: string, pin: unknown): Promise<SiteJson> {
  const { network } = await store.revisions.state();
  const link = pin === undefined ? undefined : validate(pinSchema, pin, "The pin");
  const site = (await store.sites.find([id])).get(id);
  if (!site) throw new NotFoundError(`There is no site "${id}"`);
  if (link) {
    const [found] = await store.links.byIds(network, [link.linkId]);
    const fault = found
      ? { path: "direction", message: "the link is one-way, the other way" }
      : { path: "linkId", message: `the network has no link "${link.linkId}"` };
    if (!found || !directionsOf(found).includes(link.direction)) throw new InputError("The pin is not valid", [fault]);
  }
  await store.sites.pin(site.id, link && { ...link, anchor: await store.links.anchorOf(network, link.linkId) });
  const [pinned] = await withMatches(store, [...(await store.sites.find([site.id])).values()]);
  return siteJson(pinned, (await store.revisions.locale()).timeZone);
}

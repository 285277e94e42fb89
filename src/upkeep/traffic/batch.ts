import type { Delivery } from "../../formats/measurements/delivery.js";
import { counted } from "../../formats/text-table.js";
import { pointAlong, project } from "../../roads/geometry.js";
import { directionsOf, type Link } from "../../roads/link.js";
import type { SiteReadings } from "../../traffic/live/recent-speeds.js";
import type { Readings } from "../../traffic/readings.js";
import { isLinkSite, isPlaced, type Match, type Site } from "../../traffic/site.js";
import { type SituationReport, situationSummary } from "./situations.js";

/** What became of a delivery. A speed over several quarters of an hour counts once for each. */
export interface BatchReport {
  used: number;
  /** Delivered before, and counted then. */
  duplicates: number;
  /** By reason. */
  dropped: Record<string, number>;
  /** How many of the used ones wait at sites that are on no link yet. */
  waiting: number;
  /** Of the sites that it describes or has readings for. */
  sites: Record<Match["status"], number>;
  /** Some of those that are on no link. */
  unplaced: (Match & { id: string })[];
  /** If it holds a situation publication. */
  situations?: SituationReport;
}

const UNPLACED_LISTED: number = 20;

type LinkFacts = Pick<Link, "id" | "oneway" | "geometry">;

/** Gives the sites that stand for links a position, by which to find them in a later network. Drops those of no link. */
export function placeLinkSites(delivery: Delivery, sites: Site[], links: LinkFacts[]): void {
  const byId = new Map(links.map((link) => [link.id, link]));
  for (const site of sites) {
    const { linkId, direction } = site.link as NonNullable<Site["link"]>;
    const link = byId.get(linkId);
    if (link && directionsOf(link).includes(direction)) {
      const middle = pointAlong(link.geometry, 0.5);
      site.line = [middle.x, middle.y];
      site.heading = (project(link.geometry, middle).bearing + (direction === "forward" ? 0 : 180)) % 360;
      continue;
    }
    const isOtherHalf = delivery.optional.has(site.id) && (link !== undefined || direction === "backward");
    if (!isOtherHalf)
      delivery.drop(
        link ? "against the direction of a one-way link" : "the network has no such link",
        delivery.readings.get(site.id)?.count ?? 0,
      );
    delivery.sites.delete(site.id);
    delivery.readings.delete(site.id);
  }
}

export function linkSitesOf(delivery: Delivery): Site[] {
  return [...delivery.sites.values()].filter((site) => isLinkSite(site) && site.link);
}

/** The readings by the id of their site, whatever name they came under. Those of unknown sites are dropped. */
export function readingsBySite(delivery: Delivery, known: Map<string, Site>): Map<string, Readings> {
  const aliases = new Map([...delivery.sites.values()].map(({ id, alias }) => [alias, id]));
  const bySite = new Map<string, Readings>();
  for (const [name, readings] of delivery.readings) {
    const id = delivery.sites.has(name) ? name : (aliases.get(name) ?? known.get(name)?.id);
    if (id === undefined) delivery.drop("the site is unknown: deliver its position first", readings.count);
    else if (!bySite.has(id)) bySite.set(id, readings);
    else for (const reading of readings) bySite.get(id)?.add(reading);
  }
  return bySite;
}

export function withTheirMatches(offered: Map<string, Readings>, matches: Map<string, Match>): SiteReadings[] {
  return [...offered].map(([id, readings]) => ({ id, match: matches.get(id) as Match, readings }));
}

/** `used` is by site. */
export function batchReport(
  delivery: Delivery,
  offered: Map<string, Readings>,
  used: Map<string, number>,
  matches: Map<string, Match>,
): BatchReport {
  const report: BatchReport = {
    used: 0,
    duplicates: 0,
    dropped: Object.fromEntries(delivery.dropped),
    waiting: 0,
    sites: { matched: 0, pinned: 0, ambiguous: 0, unmatched: 0 },
    unplaced: [],
  };
  for (const [id, match] of matches) {
    const count = used.get(id) ?? 0;
    report.used += count;
    report.duplicates += (offered.get(id)?.count ?? 0) - count;
    report.sites[match.status]++;
    if (isPlaced(match)) continue;
    report.waiting += count;
    if (report.unplaced.length < UNPLACED_LISTED) report.unplaced.push({ id, ...match });
  }
  return report;
}

export function batchSummary({ used, duplicates, dropped, waiting, sites, situations }: BatchReport): string {
  const statuses = Object.entries(sites)
    .filter(([, count]) => count > 0)
    .map(([status, count]) => `${count} ${status}`);
  if (situations && used + duplicates + statuses.length + Object.keys(dropped).length === 0)
    return situationSummary(situations);
  return [
    `used ${counted(used, "measurement")}${waiting > 0 ? `, of which ${waiting} at sites that are on no link` : ""}`,
    ...(duplicates > 0 ? [`counted before: ${duplicates}`] : []),
    ...Object.entries(dropped).map(([reason, count]) => `dropped ${count}: ${reason}`),
    ...(statuses.length > 0 ? [`sites: ${statuses.join(", ")}`] : []),
    ...(situations ? [situationSummary(situations)] : []),
  ].join("; ");
}

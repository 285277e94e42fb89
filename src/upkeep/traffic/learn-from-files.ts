import type { Source } from "../../formats/files.js";
import { readMeasurements } from "../../formats/measurements/read-measurements.js";
import { InputError } from "../../model/errors.js";
import { findLink, linkAt, type RoadGraph } from "../../roads/graph.js";
import type { ProfilesByLink } from "../../roads/profile.js";
import { Aggregate } from "../../traffic/aggregate.js";
import { learnedSpeeds, type MeasuredSite } from "../../traffic/learned-speeds.js";
import { SiteMatcher } from "../../traffic/matching/site-matcher.js";
import type { Match } from "../../traffic/site.js";
import { type BatchReport, batchReport, linkSitesOf, placeLinkSites, readingsBySite } from "./batch.js";

/** What an ingest and a refresh do, without a database. `priors` are the speeds to lean on and to keep elsewhere. */
export async function learnFromFiles(
  sources: Source[],
  graph: RoadGraph,
  priors: ProfilesByLink,
): Promise<{ speeds: ProfilesByLink; report: BatchReport; matches: Map<string, Match> }> {
  const delivery = await readMeasurements(sources, async () => new Map(), graph.locale);
  const [situations] = delivery.situationFiles;
  if (situations)
    throw new InputError(`${situations} holds situations, not measurements. Read it with: spits closures import`);
  const linkSites = linkSitesOf(delivery);
  const numbers = linkSites.map(({ link }) => findLink(graph, link?.linkId ?? "")).filter((link) => link >= 0);
  placeLinkSites(
    delivery,
    linkSites,
    numbers.map((link) => linkAt(graph, link)),
  );

  const matcher = new SiteMatcher(graph, [...delivery.sites.values()]);
  const matches = new Map([...delivery.sites].map(([id, site]) => [id, matcher.match(site)]));
  const offered = readingsBySite(delivery, new Map());
  const sites = [...offered].map(([id, readings]): MeasuredSite & { count: number } => {
    const aggregate = new Aggregate();
    aggregate.addUnseen(readings, new Map(), graph.locale);
    return { id, match: matches.get(id) as Match, ...aggregate };
  });
  const report = batchReport(delivery, offered, new Map(sites.map(({ id, count }) => [id, count])), matches);
  return { speeds: learnedSpeeds(graph, sites, priors), report, matches };
}

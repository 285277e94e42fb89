import type { Source } from "../../formats/files.js";
import type { Delivery } from "../../formats/measurements/delivery.js";
import { readMeasurements } from "../../formats/measurements/read-measurements.js";
import { InputError } from "../../model/errors.js";
import { findLink, linkAt, type RoadGraph } from "../../roads/graph.js";
import type { ProfilesByLink } from "../../roads/profile.js";
import { Aggregate } from "../../traffic/aggregate.js";
import { learnedSpeeds, type MeasuredSite } from "../../traffic/learned-speeds.js";
import { FADE_MINUTES } from "../../traffic/live/fading.js";
import { forecastProfiles } from "../../traffic/live/forecast-profiles.js";
import { withReadings } from "../../traffic/live/recent-speeds.js";
import { SiteMatcher } from "../../traffic/matching/site-matcher.js";
import { Readings } from "../../traffic/readings.js";
import type { Match } from "../../traffic/site.js";
import {
  type BatchReport,
  batchReport,
  linkSitesOf,
  placeLinkSites,
  readingsBySite,
  withTheirMatches,
} from "./batch.js";

/** What an ingest and a refresh do, without a database. `priors` are the speeds to lean on and to keep elsewhere. */
export async function learnFromFiles(
  sources: Source[],
  graph: RoadGraph,
  priors: ProfilesByLink,
): Promise<{ speeds: ProfilesByLink; report: BatchReport; matches: Map<string, Match> }> {
  const { delivery, offered, matches } = await readOnto(graph, sources);
  const sites = withTheirMatches(offered, matches).map(({ readings, ...site }): MeasuredSite & { count: number } => {
    const aggregate = new Aggregate();
    aggregate.addUnseen(readings, new Map(), graph.locale);
    return { ...site, ...aggregate };
  });
  const report = batchReport(delivery, offered, new Map(sites.map(({ id, count }) => [id, count])), matches);
  return { speeds: learnedSpeeds(graph, sites, priors), report, matches };
}

/**
 * The speeds that a server would expect from `at` on, in seconds since 1970, with these measurements delivered.
 * `changed` counts the links whose speeds differ from the usual ones.
 */
export async function forecastFromFiles(
  sources: Source[],
  graph: RoadGraph,
  usual: ProfilesByLink,
  at: number,
): Promise<{ speeds: ProfilesByLink; report: BatchReport; changed: number }> {
  const { delivery, offered, matches } = await readOnto(graph, sources);
  for (const [id, readings] of offered) {
    const kept = new Readings();
    for (const reading of readings)
      if (reading.time > at) delivery.drop("from after the moment of the forecast");
      else if (reading.time + 60 * (reading.minutes + FADE_MINUTES - 1) <= at) delivery.drop("too old to count");
      else kept.add(reading);
    offered.set(id, kept);
  }
  const report = batchReport(delivery, offered, new Map([...offered].map(([id, { count }]) => [id, count])), matches);
  const recent = withReadings(undefined, withTheirMatches(offered, matches), at);
  return { report, ...(recent ? forecastProfiles(graph, usual, recent, at) : { speeds: usual, changed: 0 }) };
}

/** The readings and the matches are by site. */
async function readOnto(
  graph: RoadGraph,
  sources: Source[],
): Promise<{ delivery: Delivery; offered: Map<string, Readings>; matches: Map<string, Match> }> {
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
  return { delivery, offered: readingsBySite(delivery, new Map()), matches };
}

import type { Source } from "../../formats/files.js";
import type { Delivery } from "../../formats/measurements/delivery.js";
import { firstCharactersOf, readMeasurements } from "../../formats/measurements/read-measurements.js";
import { InputError } from "../../model/errors.js";
import { noNetwork } from "../../store/revisions.js";
import type { Store } from "../../store/store.js";
import { Readings } from "../../traffic/readings.js";
import { seenDayOf } from "../../traffic/seen.js";
import { isLinkSite, isPositionSite } from "../../traffic/site.js";
import { anchorSites } from "./anchoring.js";
import { type BatchReport, batchReport, readingsBySite, withTheirMatches } from "./batch.js";
import { withMatches } from "./sites.js";
import { applySituations, type SituationReport } from "./situations.js";

/** The source of the files that are given without one. */
const FILES: string = "files";
/** A sender's clock may be this far ahead. A reading from later still is not of this moment. */
const CLOCK_AHEAD_SECONDS: number = 300;

/**
 * Adds files of measurements, sites and situations to the store. A bad file adds nothing. One that is cut short by a
 * crash can be delivered again: each reading is marked as seen in the transaction that counts it. `source` names the
 * feed or the series of files, whose closures a new snapshot replaces.
 */
export async function ingest(store: Store, files: Source[], source: string = FILES): Promise<BatchReport> {
  const delivery = await readDelivery(store, files);
  const report = await addMeasurements(store, delivery);
  if (delivery.situationFiles.length === 0) return report;
  return { ...report, situations: await applySituations(store, delivery.situations, source) };
}

/** As `ingest`, for files that must be situation publications. */
export async function importClosures(store: Store, files: Source[], source: string = FILES): Promise<SituationReport> {
  const refuse = ({ name }: Source): never => {
    throw new InputError(`${name} is not a DATEX II situation publication. For measurements, use speeds ingest`);
  };
  // A table would otherwise be refused for lacking the columns of measurements.
  for (const file of files) if (!/^(<|PK)/.test(await firstCharactersOf(file))) refuse(file);
  const { situations, situationFiles } = await readDelivery(store, files);
  // A file in a zip is called "... in" the zip.
  for (const file of files)
    if (!situationFiles.some((read) => read === file.name || read.endsWith(` in ${file.name}`))) refuse(file);
  return applySituations(store, situations, source);
}

async function readDelivery(store: Store, files: Source[]): Promise<Delivery> {
  if ((await store.revisions.state()).network === 0) throw noNetwork();
  return readMeasurements(files, (ids) => store.sites.find(ids), await store.revisions.locale());
}

async function addMeasurements(store: Store, delivery: Delivery): Promise<BatchReport> {
  const { network } = await store.revisions.state();
  const before = await store.sites.find([...new Set([...delivery.sites.keys(), ...delivery.readings.keys()])]);

  await anchorSites(store, network, delivery, before);
  const described = [...delivery.sites.values()].filter(
    ({ id, line }) => (line.length > 0 || !before.has(id)) && !(isPositionSite({ id }) && before.has(id)),
  );
  await store.sites.save(described, before, network);
  if (described.some((site) => !before.has(site.id) && !isLinkSite(site) && !isPositionSite(site)))
    await store.sites.reconsiderAmbiguous();

  const offered = readingsBySite(delivery, before);
  const changed = await store.sites.find(described.map(({ id }) => id));
  const sites = new Map([...before.values(), ...changed.values()].map((site) => [site.id, site]));
  for (const [id, readings] of offered) {
    const forgottenUntil = sites.get(id)?.forgottenUntil ?? 0;
    if (forgottenUntil === 0) continue;
    const recent = new Readings();
    for (const reading of readings) if (seenDayOf(reading) > forgottenUntil) recent.add(reading);
    delivery.drop("so old that it cannot be told from a duplicate", readings.count - recent.count);
    offered.set(id, recent);
  }
  const touched = [...sites.values()].filter(({ id }) => offered.has(id) || delivery.sites.has(id));
  const matches = new Map((await withMatches(store, touched)).map(({ id, match }) => [id, match]));
  // The live speeds go first: they are in a hurry, and the sums are not.
  await store.recent.add(withTheirMatches(offered, matches), network, Date.now() / 1000 + CLOCK_AHEAD_SECONDS);
  return batchReport(delivery, offered, await store.measurements.add(offered, delivery.locale), matches);
}

import type { Source } from "../../formats/files.js";
import { readMeasurements } from "../../formats/measurements/read-measurements.js";
import { noNetwork } from "../../store/revisions.js";
import type { Store } from "../../store/store.js";
import { Readings } from "../../traffic/readings.js";
import { seenDayOf } from "../../traffic/seen.js";
import { anchorSites } from "./anchoring.js";
import { type BatchReport, batchReport, readingsBySite } from "./batch.js";
import { withMatches } from "./sites.js";

/**
 * Adds files of measurements and sites to the stored aggregates. A bad file adds nothing. One that is cut short by a
 * crash can be delivered again: each reading is marked as seen in the transaction that counts it.
 */
export async function ingest(store: Store, sources: Source[]): Promise<BatchReport> {
  const { network } = await store.revisions.state();
  if (network === 0) throw noNetwork();
  const locale = await store.revisions.locale();
  const delivery = await readMeasurements(sources, (ids) => store.sites.find(ids), locale);
  const before = await store.sites.find([...new Set([...delivery.sites.keys(), ...delivery.readings.keys()])]);

  await anchorSites(store, network, delivery, before);
  const described = [...delivery.sites.values()].filter(
    ({ id, line }) => (line.length > 0 || !before.has(id)) && !(id.startsWith("at:") && before.has(id)),
  );
  await store.sites.save(described, before, network);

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
  const used = await store.measurements.add(offered, locale);
  const touched = [...sites.values()].filter(({ id }) => offered.has(id) || delivery.sites.has(id));
  return batchReport(
    delivery,
    offered,
    used,
    new Map((await withMatches(store, touched)).map(({ id, match }) => [id, match])),
  );
}

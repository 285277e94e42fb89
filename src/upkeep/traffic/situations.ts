/** Keeps the stored closures in step with the situation records that they come from. */
import { createHash } from "node:crypto";
import { counted } from "../../formats/text-table.js";
import { DAY } from "../../model/time.js";
import { AnchorFinder } from "../../roads/anchor.js";
import type { ClosedPart } from "../../store/closures.js";
import type { KnownRecord, RecordClosures } from "../../store/situations.js";
import type { Store } from "../../store/store.js";
import { ClosureMatcher } from "../../traffic/matching/closure-matcher.js";
import type { Closing, SituationRecord, Situations } from "../../traffic/situation.js";
import { groupBy } from "../../util/arrays.js";
import { roadsAround } from "./sites.js";

/** What became of the records of a situation publication. */
export interface SituationReport {
  records: number;
  /** The records that close links. */
  closing: number;
  /** What this delivery did, counted in records. */
  added: number;
  changed: number;
  ended: number;
  /** The records that close nothing, by reason. */
  skipped: Record<string, number>;
  /** The ids of some of the closures that are on no link. */
  unplaced: string[];
}

type ClosingRecord = SituationRecord & { effect: Closing };

/** An ended record is remembered for this long, so that an old file that comes late cannot bring it back. */
const REMEMBERED_SECONDS: number = 7 * DAY;
const UNPLACED_LISTED: number = 20;

/** `source` names the feed, or the series of files, that they came from. */
export async function applySituations(store: Store, situations: Situations, source: string): Promise<SituationReport> {
  const [{ network }, before] = await Promise.all([store.revisions.state(), store.situations.all()]);
  const [written, closures] = [new Map<string, KnownRecord>(), new Map<string, RecordClosures>()];
  const end = (known: KnownRecord, publishedAt: number, changedAt: number = known.changedAt): void => {
    const keepUntil = Date.now() / 1000 + REMEMBERED_SECONDS;
    written.set(known.id, { ...known, sources: [], digest: "", links: 0, changedAt, publishedAt, keepUntil });
    closures.set(known.id, { id: known.id, parts: [], periods: [], reason: "" });
  };

  const news: ClosingRecord[] = [];
  for (const record of situations.records.values()) {
    const known = before.get(record.id);
    if (known && isOutdated(record, known)) continue;
    if (!closes(record)) {
      if (known?.digest) end(known, record.publishedAt, record.changedAt);
    } else if (!known || isNews(record, known, source, network)) news.push(record);
    else if (!known.sources.includes(source)) written.set(known.id, { ...known, sources: [...known.sources, source] });
  }
  for (const [{ id, changedAt, publishedAt, effect }, parts] of await partsOf(store, news)) {
    const sources = [...new Set([...(before.get(id)?.sources ?? []), source])];
    const keepUntil = effect.periods[effect.periods.length - 1][1] + REMEMBERED_SECONDS;
    const digest = digestOf(effect);
    written.set(id, { id, sources, digest, changedAt, publishedAt, keepUntil, links: parts.length, placedIn: network });
    closures.set(id, { id, parts, periods: effect.periods, reason: effect.reason });
  }
  const { completeAt = -Infinity } = situations;
  for (const known of before.values()) {
    if (situations.records.has(known.id) || !known.sources.includes(source) || completeAt < known.publishedAt) continue;
    if (known.sources.length === 1) end(known, completeAt);
    else written.set(known.id, { ...known, sources: known.sources.filter((other) => other !== source) });
  }

  await store.situations.save([...written.values()], [...closures.values()]);
  return reportOn(situations, before, written);
}

function closes(record: SituationRecord): record is ClosingRecord {
  return typeof record.effect !== "string";
}

function digestOf(closing: Closing): string {
  return createHash("sha256").update(JSON.stringify(closing)).digest("base64url");
}

/** An older version than is known, or from before the publication that ended it. */
function isOutdated({ changedAt, publishedAt }: SituationRecord, known: KnownRecord): boolean {
  const isNewVersion = changedAt > known.changedAt && known.digest !== "";
  return changedAt < known.changedAt || (!isNewVersion && publishedAt < known.publishedAt);
}

/** Two feeds may word one version differently, which is no change. One that fitted no link is tried on a new network. */
function isNews(record: ClosingRecord, known: KnownRecord, source: string, network: number): boolean {
  if (known.digest === "" || (known.links === 0 && known.placedIn !== network)) return true;
  const isAuthority = record.changedAt > known.changedAt || known.sources[0] === source;
  return isAuthority && digestOf(record.effect) !== known.digest;
}

async function partsOf(store: Store, records: ClosingRecord[]): Promise<[ClosingRecord, ClosedPart[]][]> {
  if (records.length === 0) return [];
  const { graph } = await roadsAround(
    store,
    records.flatMap(({ effect }) => effect.places),
  );
  const [matcher, anchors] = [new ClosureMatcher(graph), new AnchorFinder(graph)];
  return records.map((record) => [
    record,
    [...groupBy(matcher.match(record.effect.places), ({ linkId }) => linkId)].map(([linkId, ways]) => ({
      linkId,
      direction: ways.length > 1 ? "both" : ways[0].direction,
      anchor: anchors.anchorOf(linkId),
    })),
  ]);
}

function reportOn(
  { records }: Situations,
  before: Map<string, KnownRecord>,
  written: Map<string, KnownRecord>,
): SituationReport {
  const report: SituationReport = {
    records: records.size,
    closing: 0,
    added: 0,
    changed: 0,
    ended: 0,
    skipped: {},
    unplaced: [],
  };
  const skip = (reason: string): void => {
    report.skipped[reason] = (report.skipped[reason] ?? 0) + 1;
  };
  for (const { id, effect } of records.values()) {
    const known = written.get(id) ?? before.get(id);
    if (typeof effect === "string") skip(effect);
    else if (!known?.digest) skip("called off or over");
    else if (known.links > 0) report.closing++;
    else {
      skip(effect.places.length > 0 ? "fits no link" : "has no coordinates");
      if (report.unplaced.length < UNPLACED_LISTED) report.unplaced.push(id);
    }
  }
  for (const { id, links, digest } of written.values()) {
    const earlier = before.get(id);
    if (!earlier?.links) report.added += Number(links > 0);
    else if (links === 0) report.ended++;
    else if (digest !== earlier.digest) report.changed++;
  }
  return report;
}

export function situationSummary({ records, closing, added, changed, ended, skipped }: SituationReport): string {
  return [
    `${counted(records, "situation record")}, of which ${closing} ${closing === 1 ? "closes" : "close"} links`,
    `closures: ${added} added, ${changed} changed, ${ended} ended`,
    ...Object.entries(skipped).map(([reason, count]) => `skipped ${count}: ${reason}`),
  ].join("; ");
}

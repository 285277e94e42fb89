import type { Locale } from "../model/locale.js";
import { DAY } from "../model/time.js";
import { Aggregate, type DaySums } from "../traffic/aggregate.js";
import type { Readings } from "../traffic/readings.js";
import { Seen, seenDayOf } from "../traffic/seen.js";
import { batchesOf, columnsOf } from "./batches.js";
import type { Database, Query } from "./database.js";

/** A transaction takes sites until it has about this many of them or of their readings. */
const SITES_PER_TRANSACTION: number = 2000;
const READINGS_PER_TRANSACTION: number = 200_000;
/** Which readings were seen is kept for this long before a site's newest, and for a week after it was last needed. */
const SEEN_DAYS: number = 70;
const IDLE_DAYS: number = 7;

/** Sums of readings per site, kind of day and quarter of an hour. Their size does not depend on how many there were. */
export class Measurements {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  /** Counts the readings that were not counted before, and returns how many those were per site. */
  async add(bySite: Map<string, Readings>, locale: Locale): Promise<Map<string, number>> {
    const used = new Map<string, number>();
    // Sites are locked in one order, so that two deliveries wait for each other rather than deadlock.
    const sites = [...bySite].filter(([, readings]) => readings.count > 0).sort(([a], [b]) => (a < b ? -1 : 1));
    for (let first = 0, end = 0; first < sites.length; first = end) {
      for (
        let count = 0;
        end < sites.length && end - first < SITES_PER_TRANSACTION && count < READINGS_PER_TRANSACTION;
        end++
      )
        count += sites[end][1].count;
      const batch = sites.slice(first, end);
      for (const [id, count] of await this.database.transaction((query) => addUnseen(query, batch, locale)))
        used.set(id, count);
    }
    return used;
  }

  /** By site. */
  async sums(ids: string[]): Promise<Map<string, DaySums[]>> {
    const sums = new Map<string, DaySums[]>();
    for (const batch of batchesOf(ids, 500)) {
      for (const { id, days } of await this.database.read<{ id: string; days: DaySums[] }>("measurements/sums", {
        ids: batch,
      }))
        sums.set(id, days);
    }
    return sums;
  }

  /** Returns how many records of a site's day went. */
  async prune(): Promise<number> {
    for (let total = 0; ; ) {
      const [{ count }] = await this.database.query<{ count: number }>("measurements/forget", {
        days: SEEN_DAYS,
        idleMilliseconds: 1000 * IDLE_DAYS * DAY,
      });
      if (count === 0) return total;
      total += count;
    }
  }
}

async function addUnseen(query: Query, sites: [string, Readings][], locale: Locale): Promise<[string, number][]> {
  const wanted = sites.flatMap(([id, readings]) =>
    [...new Set(Array.from(readings, seenDayOf))].map((day) => ({ id, day })),
  );
  await query("measurements/lock", { ids: sites.map(([id]) => id) });
  const [{ moments }] = await query<{ moments: string[] }>("measurements/seen", columnsOf(wanted));
  const seen = new Map(sites.map(([id]) => [id, new Map<number, Seen>()]));
  for (const [at, { id, day }] of wanted.entries()) seen.get(id)?.set(day, new Seen(moments[at]));

  const added = sites.map(([id, readings]) => {
    const aggregate = new Aggregate();
    aggregate.addUnseen(readings, seen.get(id) as Map<number, Seen>, locale);
    return { id, ...aggregate };
  });
  const news = added.filter(({ count }) => count > 0);
  if (news.length > 0) {
    const marks = wanted
      .map(({ id, day }) => ({ id, day, moments: String(seen.get(id)?.get(day)) }))
      .filter((mark, at) => mark.moments !== moments[at]);
    await query("measurements/mark-seen", columnsOf(marks));
    await query(
      "measurements/add",
      columnsOf(news.flatMap(({ id, days }) => days.map((sums) => ({ id, ...trimmed(sums) })))),
    );
    await query("measurements/count", columnsOf(news.map(({ id, count, newest }) => ({ id, count, newest }))));
  }
  return added.map(({ id, count }) => [id, count]);
}

/** Only the quarters from the first to the last that gained something: for a feed, one. */
function trimmed({ weights, paces, ...kind }: DaySums): DaySums & { first: number } {
  const [first, end] = [weights.findIndex((weight) => weight > 0), weights.findLastIndex((weight) => weight > 0) + 1];
  return { ...kind, first, weights: weights.slice(first, end), paces: paces.slice(first, end) };
}

import { createHash } from "node:crypto";
import type { Span } from "../model/time.js";
import { batchesOf, columnsOf } from "./batches.js";
import type { ClosedPart } from "./closures.js";
import type { Database } from "./database.js";

/** What is kept of a situation record that closes a road, or once did, so that a later file can change or end it. */
export interface KnownRecord {
  id: string;
  /** The feeds and files that hold it. It ends when the last of them drops it. */
  sources: string[];
  /** Of its places, periods and reason. Empty once it has ended. */
  digest: string;
  /** In seconds since 1970. */
  changedAt: number;
  publishedAt: number;
  keepUntil: number;
  /** How many links it was put on, and in which revision of the network. */
  links: number;
  placedIn: number;
}

/** The closures of a record, one for each period, in place of those that it had. */
export interface RecordClosures {
  id: string;
  parts: ClosedPart[];
  periods: Span[];
  reason: string;
}

const BATCH: number = 500;

export class SituationRecords {
  private readonly database: Database;

  constructor(database: Database) {
    this.database = database;
  }

  async all(): Promise<Map<string, KnownRecord>> {
    const [{ records }] = await this.database.read<{ records: string[] }>("situations/all");
    return new Map(records.map((text): KnownRecord => JSON.parse(text)).map((record) => [record.id, record]));
  }

  /** Writes all or nothing. Closures that were made by hand belong to no record, and are out of its reach. */
  async save(records: KnownRecord[], closures: RecordClosures[]): Promise<void> {
    if (records.length === 0) return;
    const rows = records.map((record) => ({
      id: record.id,
      keepUntil: record.keepUntil,
      json: JSON.stringify(record),
    }));
    await this.database.transaction(async (query) => {
      await query("closures/touch");
      for (const batch of batchesOf(rows, BATCH)) await query("situations/save", columnsOf(batch));
      await query("situations/remove-closures", { records: closures.map(({ id }) => id) });
      for (const batch of batchesOf(closures.flatMap(closureRows), BATCH))
        await query("situations/add-closures", columnsOf(batch));
    });
  }

  /** Deletes the records that ended a while ago. */
  async prune(): Promise<void> {
    await this.database.query("situations/prune");
  }
}

function closureRows({ id: record, parts: [first, ...further], periods, reason }: RecordClosures): object[] {
  if (!first) return [];
  const where = { ...first, anchor: JSON.stringify(first.anchor), further: JSON.stringify(further) };
  return periods.map(([start, end], period) => ({
    id: createHash("sha256").update(`${period} ${record}`).digest("hex").slice(0, 32),
    record,
    ...where,
    start,
    end,
    reason,
  }));
}

import { type BackupHead, backupEntries, type Entry, type Properties } from "../../formats/backup-file.js";
import { ConflictError, InputError } from "../../model/errors.js";
import type { Database } from "../database.js";
import type { Lease } from "../lease.js";
import { migrate, migrationFiles } from "../migrations.js";
import { type Counts, holdingStill, LABELS } from "./parts.js";
import { decoded } from "./values.js";

/** A server writes these in a store that is otherwise empty, and the backup's take their place. */
const BOOKKEEPING: string[] = ["Feed", "Job", "JobRun"];
const DATA: string[] = LABELS.filter((label) => label !== "Store" && !BOOKKEEPING.includes(label));

const MOST_PER_BATCH: Record<"entries" | "characters", number> = { entries: 5000, characters: 2 ** 24 };

/**
 * Fills an empty store from a backup that `checkBackup` has passed, and migrates it if that is from an older Spits.
 * The store refuses all use until it is complete. A restore that is cut short is simply run again.
 */
export async function restore(database: Database, path: string, { migrations }: BackupHead): Promise<Counts> {
  if (migrations > migrationFiles().length) throw new InputError(`${path} is from a newer Spits. Upgrade Spits`);
  return holdingStill(database, async (checkLeases, lease) => {
    if ((await lease.query("restore/begin", { labels: DATA })).length === 0) {
      throw new ConflictError(
        "The database is not empty, and a restore overwrites nothing. Set SPITS_DATA_DIR to a new folder, or NEO4J_URI to an empty database",
      );
    }
    await lease.repeat("restore/discard", { labels: [...DATA, ...BOOKKEEPING] });
    const filler = new Filler(lease);
    for await (const batch of batchesOfOneKind(backupEntries(path))) await filler.add(batch);
    await lease.query("restore/state", { state: decoded(filler.state), migrations });
    await migrate(database);
    await checkLeases();
    await lease.query("restore/end");
    return filler.counts;
  });
}

function kindOf(entry: Entry): string {
  return "label" in entry ? entry.label : entry.type;
}

async function* batchesOfOneKind(entries: AsyncIterable<Entry>): AsyncGenerator<Entry[]> {
  let [batch, characters]: [Entry[], number] = [[], 0];
  for await (const entry of entries) {
    const isFull = batch.length === MOST_PER_BATCH.entries || characters > MOST_PER_BATCH.characters;
    if (batch.length > 0 && (isFull || kindOf(entry) !== kindOf(batch[0]))) {
      yield batch;
      [batch, characters] = [[], 0];
    }
    batch.push(entry);
    for (const value of Object.values(entry.properties)) characters += typeof value === "string" ? value.length : 0;
  }
  if (batch.length > 0) yield batch;
}

class Filler {
  readonly counts: Counts = {};
  /** That of the `Store` node, which is not made anew. */
  state: Properties = {};
  private readonly lease: Lease;
  /** Each node's id in Neo4j, by its place in the file. */
  private readonly ids: string[] = [];

  constructor(lease: Lease) {
    this.lease = lease;
  }

  async add(batch: Entry[]): Promise<void> {
    const kind = kindOf(batch[0]);
    const properties = batch.map((entry) => decoded(entry.properties));
    const relationships = batch.filter((entry) => "type" in entry);
    if (relationships.length > 0) {
      const [from, to] = (["from", "to"] as const).map((end) => relationships.map((each) => this.ids[each[end]]));
      await this.lease.query("restore/relationships", { type: kind, from, to, properties });
    } else if (kind === "Store") {
      this.state = batch[0].properties;
      this.ids.push("");
    } else this.ids.push(...(await this.addNodes(kind, properties)));
    this.counts[kind] = (this.counts[kind] ?? 0) + batch.length;
  }

  private addNodes(label: string, properties: object[]): Promise<string[]> {
    return this.lease.transaction(async (query) => {
      // A running server may have written its own since the restore began.
      if (BOOKKEEPING.includes(label) && !this.counts[label]) await query("restore/discard", { labels: [label] });
      return (await query<{ ids: string[] }>("restore/nodes", { label, properties }))[0].ids;
    });
  }
}

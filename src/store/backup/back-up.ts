import { backupLines, type Entry } from "../../formats/backup-file.js";
import { writeText } from "../../formats/files.js";
import { batchesOf } from "../batches.js";
import { type Connection, Database, type Query } from "../database.js";
import { type Counts, holdingStill, PARTS, type Part } from "./parts.js";
import { encoded } from "./values.js";

interface NodeRow {
  id: string;
  label: string;
  properties: Record<string, unknown>;
}

interface RelationshipRow extends Pick<NodeRow, "properties"> {
  from: string;
  to: string;
  type: string;
}

/** Writes all that Spits has stored to one file, while servers go on using the store. */
export async function backUp(connection: Connection, path: string): Promise<Counts> {
  const database = new Database(connection, { keepsIntegers: true });
  const copy = new Copy(database);
  try {
    const [{ version }] = await database.read<{ version: bigint }>("store/schema-version");
    const head = { migrations: Number(version), createdAt: new Date().toISOString() };
    await holdingStill(database, (check) =>
      writeText(path, backupLines(head, copy.entries(check)), { isPrivate: true }),
    );
    return copy.counts;
  } finally {
    await database.close();
  }
}

class Copy {
  readonly counts: Counts = {};
  private readonly database: Database;
  /** Each node's place in the file, by its id in Neo4j. */
  private readonly places: Map<string, number> = new Map();
  private nodeCount: number = 0;

  constructor(database: Database) {
    this.database = database;
  }

  async *entries(checkLeases: () => Promise<void>): AsyncGenerator<Entry> {
    for (const part of PARTS) {
      const rows = await this.database.read<{ id: string }>(part.ids ?? "backup/ids", { label: part.label });
      const ids = rows.map(({ id }) => id);
      const batches = [...batchesOf(ids, part.batch)];
      yield* part.isStill ? this.copyStill(part, batches) : this.copyUnderLocks(part, batches);
    }
    await checkLeases();
  }

  /** A link may lead to a junction of any batch, so links follow when all junctions are there. */
  private async *copyStill({ label }: Part, batches: string[][]): AsyncGenerator<Entry> {
    const { read } = this.database;
    for (const ids of batches) yield* this.nodes(await read("backup/nodes", { label, ids }));
    for (const ids of batches) yield* this.relationships(await read("backup/relationships", { ids }));
  }

  private async *copyUnderLocks({ label, members }: Part, batches: string[][]): AsyncGenerator<Entry> {
    for (const ids of batches) {
      const [nodes, relationships] = await this.database.transaction(async (query: Query) => {
        await query("backup/lock", { label, ids });
        const own = await query<NodeRow>("backup/nodes", { label, ids });
        const all = members ? own.concat(await query<NodeRow>(members.query, { label, ids })) : own;
        return [all, await query<RelationshipRow>("backup/relationships", { ids: all.map(({ id }) => id) })] as const;
      });
      yield* this.nodes(nodes);
      yield* this.relationships(relationships);
    }
  }

  private *nodes(rows: NodeRow[]): Generator<Entry> {
    for (const { id, label, properties } of rows) {
      this.places.set(id, this.nodeCount++);
      this.counts[label] = (this.counts[label] ?? 0) + 1;
      yield { label, properties: encoded(properties) };
    }
  }

  private *relationships(rows: RelationshipRow[]): Generator<Entry> {
    for (const { type, properties, ...ends } of rows) {
      const [from, to] = [this.places.get(ends.from), this.places.get(ends.to)];
      if (from === undefined || to === undefined) continue;
      this.counts[type] = (this.counts[type] ?? 0) + 1;
      yield { type, from, to, properties: encoded(properties) };
    }
  }
}

/** The shapes in which many rows travel to and from Neo4j. */

export function* batchesOf<T>(items: Iterable<T>, size: number): Generator<T[]> {
  let batch: T[] = [];
  for (const item of items) {
    if (batch.push(item) < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}

/** Rows as a list per field: the driver spends far less on a few long lists than on many small maps. */
export function columnsOf<Row extends object>(rows: Row[]): Record<string, unknown[]> {
  return Object.fromEntries(
    Object.keys(rows[0] ?? {}).map((key) => [key, rows.map((row) => row[key as keyof Row] ?? null)]),
  );
}

export type Columns<Row> = { [Key in keyof Row]: Row[Key][] };

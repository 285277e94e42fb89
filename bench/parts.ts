import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { readSettings } from "../src/settings.js";
import { openStore, type Store } from "../src/store/store.js";
import type { Environment } from "./processes.js";

/** One measurement. `data` is the folder with the public data. */
export type Part = (data: string) => Promise<void>;

/** Runs the parts that the command line names, or all. */
export async function runParts(parts: Record<string, Part>): Promise<void> {
  const command = new Command()
    .argument("<data>", "the folder with roads/, speeds/ and benchmarks/")
    .argument("[parts...]", Object.keys(parts).join(", "))
    .parse();
  const [data, ...names] = command.args;
  const unknown = names.find((name) => !Object.hasOwn(parts, name));
  if (unknown) command.error(`There is no part "${unknown}". Use ${Object.keys(parts).join(", ")}`);
  for (const name of names.length > 0 ? names : Object.keys(parts)) {
    console.log(`\n${name}\n`);
    await parts[name](data);
  }
}

export interface Workshop {
  folder: string;
  store: Store;
  /** For processes that are to use the same database. */
  environment: Environment;
}

/** An empty private Neo4j and a scratch folder, both gone afterwards. */
export async function inWorkshop(work: (workshop: Workshop) => Promise<void>): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), "spits-bench-"));
  const environment = {
    SPITS_DATA_DIR: folder,
    SPITS_LOG_LEVEL: "error",
    SPITS_CRON_REFRESH: "off",
    SPITS_REQUESTS_PER_MINUTE: "1000000",
  };
  const store = await openStore(readSettings(environment), () => undefined);
  try {
    await work({ folder, store, environment });
  } finally {
    await store.close();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Empties the database, and returns settings with which any Spits can use it. The release refuses one that a newer Spits has migrated or is keeping. */
export async function forAnyVersion({ store, environment }: Workshop): Promise<Environment> {
  await store.database.execute("MATCH (node) DETACH DELETE node");
  return { ...environment, NEO4J_URI: store.connection.uri, NEO4J_PASSWORD: store.connection.password };
}

/** A result, and the seconds that it took. */
export async function timed<T>(work: () => Promise<T> | T): Promise<[T, number]> {
  const startedAt = performance.now();
  return [await work(), (performance.now() - startedAt) / 1000];
}

/** GET, or POST if there is a body. */
export async function call<T>(url: string, body?: object | string): Promise<T> {
  const isRaw = typeof body === "string" || Buffer.isBuffer(body);
  const response = await fetch(
    url,
    (body && {
      method: "POST",
      body: isRaw ? body : JSON.stringify(body),
      headers: isRaw ? {} : { "Content-Type": "application/json" },
    }) ||
      undefined,
  );
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`);
  return response.json() as Promise<T>;
}

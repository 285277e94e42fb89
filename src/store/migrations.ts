import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { codeOf, UnavailableError } from "../model/errors.js";
import { packagePath } from "../package-path.js";
import type { Database } from "./database.js";
import { upgradeToFormat2 } from "./format-2.js";
import { addPlanOrigins } from "./plan-origins.js";
import { separateSides } from "./site-sides.js";

const MOST_ATTEMPTS: number = 20;

/** By file: what follows its statements. */
const STEPS_IN_CODE: Record<string, ((database: Database) => Promise<void>) | undefined> = {
  "004-roads-not-ids.cypher": upgradeToFormat2,
  "005-planners-day.cypher": addPlanOrigins,
  "006-todays-traffic.cypher": separateSides,
};

export function migrationFiles(): string[] {
  return readdirSync(packagePath("migrations")).sort();
}

/**
 * Applies the files in `migrations/` that the database has not had, in order, and returns their names.
 * Every statement can be run twice, so a migration that was cut short, or that two servers run at once, does no harm.
 */
export async function migrate(database: Database): Promise<string[]> {
  const files = migrationFiles();
  const [{ version }] = await database.read<{ version: number }>("store/schema-version");
  if (version > files.length) {
    throw new UnavailableError(
      `This database has format ${version}, from a newer Spits; this one knows up to ${files.length}. Upgrade Spits`,
    );
  }
  for (const file of files.slice(version)) {
    const statements = readFileSync(packagePath("migrations", file), "utf8")
      .split(/;\s*$/m)
      .filter((statement) => statement.trim());
    for (const statement of statements) await executePatiently(database, statement);
    await STEPS_IN_CODE[file]?.(database);
    await database.query("store/record-migration", { number: Number.parseInt(file, 10), file });
  }
  return files.slice(version);
}

/** Two servers that change the schema at once get in each other's way, and one must try again. */
async function executePatiently(database: Database, statement: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await database.execute(statement);
    } catch (error) {
      const isClash = /^Neo\.(TransientError|\w+\.Schema)\./.test(codeOf(error) ?? "");
      if (!isClash || attempt === MOST_ATTEMPTS) throw error;
      await sleep(100 * attempt * (1 + Math.random()));
    }
  }
}

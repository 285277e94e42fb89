import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { ConflictError } from "../model/errors.js";
import type { Database, Parameters, Query } from "./database.js";

/** Longer than the lease of a holder that has died lasts. */
export const OUTWAIT_DEAD_SECONDS: number = 15;
/** A holder that falls silent for this long, as a killed one does, loses its lease. */
const LEASE_MILLISECONDS: number = 10_000;

/**
 * The sole right to do something, among all processes on one database. Every write through it first checks, in the
 * same transaction, that the right still holds, so a holder that stalled and was replaced can change nothing.
 */
export class Lease {
  private readonly database: Database;
  private readonly claim: { name: string; holder: string; milliseconds: number };

  private constructor(database: Database, name: string) {
    this.database = database;
    this.claim = { name, holder: randomUUID(), milliseconds: LEASE_MILLISECONDS };
  }

  /** Throws a `ConflictError` if another still has it after so many seconds. */
  static async hold<T>(
    database: Database,
    name: string,
    work: (lease: Lease) => Promise<T>,
    waitSeconds: number = OUTWAIT_DEAD_SECONDS,
  ): Promise<T> {
    const lease = new Lease(database, name);
    for (
      const deadline = Date.now() + 1000 * waitSeconds;
      (await database.query("store/take-lease", lease.claim)).length === 0;
    ) {
      if (Date.now() >= deadline) throw new ConflictError(`Another ${name} is under way. Try again when it is done`);
      await sleep(100);
    }
    // A renewal that fails needs no handling here: the next write finds out.
    const heartbeat = setInterval(
      () => database.query("store/renew-lease", lease.claim).catch(() => undefined),
      LEASE_MILLISECONDS / 4,
    );
    try {
      return await work(lease);
    } finally {
      clearInterval(heartbeat);
      await database.query("store/release-lease", lease.claim).catch(() => undefined);
    }
  }

  readonly query: Query = <Row>(name: string, parameters?: Parameters): Promise<Row[]> =>
    this.transaction((query) => query<Row>(name, parameters));

  transaction<T>(work: (query: Query) => Promise<T>): Promise<T> {
    return this.database.transaction(async (query) => {
      const result = await work(query);
      if ((await query("store/renew-lease", this.claim)).length === 0) {
        throw new ConflictError(
          `Another ${this.claim.name} took over while this one was held up. Nothing of this one took effect: run it again`,
        );
      }
      return result;
    });
  }

  /** Runs a query that handles a bounded number of rows and returns their `count`, until there are none left. */
  async repeat(name: string, parameters: Parameters): Promise<number> {
    for (let total = 0; ; ) {
      const [{ count }] = await this.query<{ count: number }>(name, parameters);
      if (count === 0) return total;
      total += count;
    }
  }
}

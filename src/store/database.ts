import { randomUUID } from "node:crypto";
import neo4j, { type Config, type Driver, type QueryResult, type Session, type Transaction } from "neo4j-driver";
import { cypher } from "./cypher.js";
import { explained, LostCommitError, withRetries } from "./faults.js";
import { Watchdog } from "./watchdog.js";

export interface Connection {
  uri: string;
  username: string;
  password: string;
}

export type Parameters = Record<string, unknown>;

/** Runs a named query and gives its rows as plain objects. */
export type Query = <Row>(name: string, parameters?: Parameters) => Promise<Row[]>;

/** A large import may hold Neo4j up for a while, and is not given up for that. */
const PATIENCE_SECONDS: number = 30;
/** Neo4j ends a transaction after this long, so that a machine that died in one does not keep its locks. */
const TRANSACTION_MILLISECONDS: number = 300_000;
/** After this long without an answer to a commit, its receipt is asked for instead. */
const COMMIT_MILLISECONDS: number = 5000;

/** The connection to Neo4j. Whole numbers come back as JavaScript numbers; queries turn them back with `toInteger`. */
export class Database {
  readonly watchdog: Watchdog;
  private readonly uri: string;
  private readonly driver: Driver;
  /** Has connections of its own, so that a ping never waits behind slow queries. */
  private readonly pinger: Driver;
  /** Each names a `Receipt` node, which serves one transaction at a time. */
  private readonly freeSlots: string[] = [];

  /** With `keepsIntegers`, whole numbers come back as bigints, and so differ from floats. */
  constructor({ uri, username, password }: Connection, { keepsIntegers = false }: { keepsIntegers?: boolean } = {}) {
    const open = (more: Config): Driver =>
      neo4j.driver(uri, neo4j.auth.basic(username, password), {
        telemetryDisabled: true,
        connectionTimeout: 5000,
        notificationFilter: { minimumSeverityLevel: "OFF" },
        ...more,
      });
    this.uri = uri;
    this.driver = open(keepsIntegers ? { useBigInt: true } : { disableLosslessIntegers: true });
    this.pinger = open({});
    this.watchdog = new Watchdog(async () => {
      const session = this.pinger.session();
      await session.run(cypher("store/ping")).finally(() => session.close());
    }, PATIENCE_SECONDS);
  }

  /** One query in a transaction of its own. */
  readonly query: Query = <Row>(name: string, parameters?: Parameters): Promise<Row[]> =>
    this.transaction((query) => query<Row>(name, parameters));

  /** A query that writes nothing needs no transaction, and so takes fewer round trips. */
  readonly read: Query = async <Row>(name: string, parameters?: Parameters): Promise<Row[]> =>
    rowsOf<Row>(await this.inSession((session) => this.watchdog.watch(() => session.run(cypher(name), parameters))));

  /**
   * All or nothing, and at most once. The work is run again after a clash or a broken connection, so it must do nothing
   * but query. A transaction that writes ends with a receipt. If the answer to its commit is lost, the next attempt
   * looks for that receipt, and on finding it returns what the work gave the first time.
   */
  async transaction<T>(work: (query: Query) => Promise<T>): Promise<T> {
    const receipt = { slot: this.freeSlots.pop() ?? randomUUID(), transaction: randomUUID() };
    let inDoubt: { result: T } | undefined;
    const outcome = await this.inSession(async (session) => {
      const transaction = session.beginTransaction({ timeout: TRANSACTION_MILLISECONDS });
      let hasWritten = false;
      const query: Query = async <Row>(name: string, parameters?: Parameters): Promise<Row[]> => {
        const answer = await this.watchdog.watch(() => transaction.run(cypher(name), parameters));
        hasWritten ||= answer.summary.counters.containsUpdates();
        return rowsOf<Row>(answer);
      };
      if (inDoubt && (await query<{ isCommitted: boolean }>("receipts/check", receipt))[0].isCommitted)
        return inDoubt.result;
      const result = await work(query);
      if (hasWritten) {
        await query("receipts/write", receipt);
        inDoubt = { result };
      }
      await this.commit(transaction);
      return result;
    });
    this.freeSlots.push(receipt.slot);
    return outcome;
  }

  /** A statement that manages its own transactions, as a change of the schema does. It must be safe to run twice. */
  async execute(statement: string, parameters?: Parameters): Promise<void> {
    await this.inSession((session) => this.watchdog.watch(() => session.run(statement, parameters)));
  }

  /** Deletes the receipts that no process needs any more. */
  async prune(): Promise<void> {
    await this.query("receipts/prune");
  }

  async close(): Promise<void> {
    // A server that hangs takes no goodbyes.
    const closed = Promise.all([this.driver.close(), this.pinger.close()]);
    await this.watchdog.watch(() => closed).catch(() => undefined);
    this.watchdog.close();
  }

  private async commit(transaction: Transaction): Promise<void> {
    let timer: NodeJS.Timeout | undefined;
    const overdue = new Promise<never>((_, reject) => {
      timer = setTimeout(() => reject(new LostCommitError()), COMMIT_MILLISECONDS);
    });
    await this.watchdog.watch(() => Promise.race([transaction.commit(), overdue])).finally(() => clearTimeout(timer));
  }

  private async inSession<T>(work: (session: Session) => Promise<T>): Promise<T> {
    try {
      return await withRetries(() => {
        const session = this.driver.session();
        // Closing rolls back what was not committed. On a dead connection it may fail or hang, so nothing waits for it.
        return work(session).finally(() => void session.close().catch(() => undefined));
      });
    } catch (error) {
      throw explained(error, this.uri);
    }
  }
}

function rowsOf<Row>({ records }: QueryResult): Row[] {
  return records.map((record) => record.toObject() as Row);
}

import neo4j, { type Driver, type ManagedTransaction, type QueryResult } from "neo4j-driver";
import { codeOf, messageOf, UnavailableError } from "../model/errors.js";
import { cypher } from "./cypher.js";

export interface Connection {
  uri: string;
  username: string;
  password: string;
}

export type Parameters = Record<string, unknown>;

/** Runs a named query and gives its rows as plain objects. */
export type Query = <Row>(name: string, parameters?: Parameters) => Promise<Row[]>;

/** The driver may report a connection that drops in mid-answer as a protocol error. A server that stops ends transactions. */
const AWAY_CODES: string[] = [
  "ServiceUnavailable",
  "SessionExpired",
  "ProtocolError",
  "Neo.TransientError.General.DatabaseUnavailable",
  "Neo.ClientError.Transaction.Terminated",
];

/** The connection to Neo4j. Whole numbers come back as JavaScript numbers; queries turn them back with `toInteger`. */
export class Database {
  private readonly driver: Driver;
  private readonly uri: string;

  constructor({ uri, username, password }: Connection) {
    this.uri = uri;
    this.driver = neo4j.driver(uri, neo4j.auth.basic(username, password), {
      disableLosslessIntegers: true,
      telemetryDisabled: true,
      connectionTimeout: 5000,
      maxTransactionRetryTime: 1500,
      notificationFilter: { minimumSeverityLevel: "OFF" },
    });
  }

  /** One query in a transaction of its own. */
  readonly query: Query = <Row>(name: string, parameters?: Parameters): Promise<Row[]> =>
    this.transaction((query) => query<Row>(name, parameters));

  /** A query that writes nothing needs no second try, and so takes one round trip in place of three. */
  readonly read: Query = <Row>(name: string, parameters?: Parameters): Promise<Row[]> =>
    this.inSession(async (session) => rowsOf<Row>(await session.run(cypher(name), parameters)));

  /** All or nothing. The work is run again after a deadlock, so it must do nothing but query. */
  transaction<T>(work: (query: Query) => Promise<T>): Promise<T> {
    const queryIn =
      (transaction: ManagedTransaction): Query =>
      async <Row>(name: string, parameters?: Parameters): Promise<Row[]> =>
        rowsOf<Row>(await transaction.run(cypher(name), parameters));
    return this.inSession((session) => session.executeWrite((transaction) => work(queryIn(transaction))));
  }

  /** A statement that manages its own transactions, as changes of the schema and `IN TRANSACTIONS` do. */
  async execute(statement: string, parameters?: Parameters): Promise<void> {
    await this.inSession(async (session) => await session.run(statement, parameters));
  }

  close(): Promise<void> {
    return this.driver.close();
  }

  private async inSession<T>(work: (session: ReturnType<Driver["session"]>) => Promise<T>): Promise<T> {
    const session = this.driver.session();
    try {
      return await work(session);
    } catch (error) {
      const code = codeOf(error) ?? "";
      if (code.startsWith("Neo.ClientError.Security")) {
        throw new UnavailableError(
          `Neo4j at ${this.uri} refused the login (${messageOf(error)}). Check NEO4J_USERNAME and NEO4J_PASSWORD`,
        );
      }
      throw AWAY_CODES.includes(code)
        ? new UnavailableError(`Neo4j at ${this.uri} does not answer. Check that it runs`, { cause: error })
        : error;
    } finally {
      // A session on a dead connection may fail to close, which must not hide how the work ended.
      await session.close().catch(() => undefined);
    }
  }
}

function rowsOf<Row>({ records }: QueryResult): Row[] {
  return records.map((record) => record.toObject() as Row);
}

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

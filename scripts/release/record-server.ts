/** Runs a checkout's server on an empty Neo4j, and keeps what it stored and what it answered. */
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { type Environment, freePort, Started, startRedis } from "../../bench/processes.js";
import type { Connection } from "../../src/store/database.js";
import { joinPrivateServer } from "../../src/store/private-server/private-server.js";
import { type Dump, dumpDatabase } from "./dump.js";
import { accepted } from "./exchange.js";
import { fillQueue, fillStore } from "./fill-store.js";
import { FEED } from "./made-up.js";
import { type Answers, askQuestions } from "./questions.js";

export interface ServerRecord {
  store: Dump;
  answers: Answers;
  openApi: unknown;
}

async function withFeed<T>(work: (address: string) => Promise<T>): Promise<T> {
  const feed = createServer((_, response) => response.setHeader("ETag", '"first"').end(FEED)).listen(0, "127.0.0.1");
  await once(feed, "listening");
  return work(`http://127.0.0.1:${(feed.address() as AddressInfo).port}/feed`).finally(() => feed.close());
}

async function withRedis<T>(work: (address: string) => Promise<T>): Promise<T> {
  const port = await freePort();
  const redis = await startRedis(port);
  return work(`redis://127.0.0.1:${port}`).finally(() => redis.stop());
}

async function record(checkout: string, dataDir: string, connection: Connection): Promise<ServerRecord> {
  const withServer = async <T>(more: Environment, work: (url: string) => Promise<T>): Promise<T> => {
    const server = new Started(process.execPath, [join(checkout, "bin", "spits.js"), "serve"], {
      NEO4J_URI: connection.uri,
      NEO4J_USERNAME: connection.username,
      NEO4J_PASSWORD: connection.password,
      PORT: "0",
      SPITS_DATA_DIR: dataDir,
      SPITS_THREADS: "1",
      ...Object.fromEntries(["FEEDS", "INBOX", "REFRESH", "PRUNE"].map((job) => [`SPITS_CRON_${job}`, "off"])),
      ...more,
    });
    const [, url] = await server.says(/listening on (\S+)\n/);
    return work(url).finally(() => server.stop());
  };
  // A job with a schedule stores when it is due.
  const ended = await withFeed((feed) => withServer({ SPITS_FEEDS: feed, SPITS_CRON_PRUNE: "30 3 1 1 *" }, fillStore));
  // With Redis and no worker, plans stay in the queue.
  const { cancelled, queued } = await withRedis((redis) =>
    withServer({ REDIS_URL: redis }, (url) => fillQueue(url, ended)),
  );
  const store = await dumpDatabase(connection);
  return withServer({}, async (url) => ({
    store,
    answers: await askQuestions(url, { ...ended, cancelled }, queued),
    openApi: (await accepted(url, { request: "GET /openapi.json" })).answer,
  }));
}

export async function recordServer(checkout: string): Promise<ServerRecord> {
  const dataDir = mkdtempSync(join(tmpdir(), "spits-record-"));
  try {
    const { leave, ...connection } = await joinPrivateServer(dataDir, console.error);
    return await record(checkout, dataDir, connection).finally(leave);
  } finally {
    rmSync(dataDir, { recursive: true, force: true });
  }
}

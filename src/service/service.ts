import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import { sweepScratchFolders } from "../formats/scratch.js";
import { codeOf, messageOf, UnavailableError } from "../model/errors.js";
import { WorkerPool } from "../planning/workers/pool.js";
import { checkSafeToListen, readSettings, type Settings } from "../settings.js";
import type { Store } from "../store/store.js";
import { keyWarnings } from "./access.js";
import { createApp } from "./app.js";
import { answerBrokenRequest } from "./broken-requests.js";
import { DayWatch } from "./day-watch.js";
import { Scheduler } from "./jobs/scheduler.js";
import { type JobSettings, readJobSettings } from "./jobs/settings.js";
import { openLog } from "./log.js";
import { Metrics } from "./metrics.js";
import { localDispatcher } from "./queue/dispatcher.js";
import { PlanQueue } from "./queue/plan-queue.js";
import { PlanRunner } from "./queue/plan-runner.js";
import { WarmRoads } from "./warm-roads.js";

export interface Service {
  url: string;
  /** Takes no new work, gives running plans and open requests this long, and then ends all that it started. */
  stop(drainSeconds: number): Promise<void>;
}

export type ServiceSettings = Settings & { jobs: JobSettings };

/** Throws for settings that a server must not start with. */
export function readServiceSettings(environment: NodeJS.ProcessEnv = process.env): ServiceSettings {
  const settings = readSettings(environment);
  checkSafeToListen(settings);
  return { ...settings, jobs: readJobSettings(settings.dataDir, environment) };
}

/** Requests that wait for a plan need this long to answer once it has ended. */
const LAST_ANSWER_MILLISECONDS: number = 500;
/** Callers hear after this long that Neo4j hangs. */
const PATIENCE_SECONDS: number = 4;

export async function startService(settings: ServiceSettings, store: Store): Promise<Service> {
  const log = openLog(settings);
  for (const warning of keyWarnings(settings)) log.warn(warning);
  store.database.watchdog.patienceSeconds = PATIENCE_SECONDS;
  await sweepScratchFolders();
  const pool = new WorkerPool(settings.threads, settings);
  const editPool = new WorkerPool(settings.threads, { ...settings, isForShortWork: true });
  const warmRoads = new WarmRoads(store, pool, settings, log);
  const runner = new PlanRunner(store, pool, log);
  const server = createServer({ requestTimeout: 30 * 60_000 }).on("clientError", answerBrokenRequest);
  const dispatcher = settings.redisUrl
    ? await (await import("./queue/redis.js")).redisDispatcher(settings.redisUrl, store, log)
    : localDispatcher(runner, log);
  const queue = new PlanQueue(store, runner, dispatcher, settings.limits.queuedPlans);
  const dayWatch = new DayWatch(store, queue, editPool);
  const scheduler = new Scheduler({ store, settings: settings.jobs, dayWatch }, log);
  const closing = new AbortController();
  server.on(
    "request",
    createApp(
      {
        settings,
        store,
        pool,
        editPool,
        queue,
        dayWatch,
        scheduler,
        metrics: new Metrics(store),
        closing: closing.signal,
      },
      log,
    ),
  );

  const stop = async (drainSeconds: number): Promise<void> => {
    const closed = new Promise((resolve) => server.close(resolve));
    const outOfTime = sleep(1000 * drainSeconds + LAST_ANSWER_MILLISECONDS, undefined, { ref: false });
    const sweeper = setInterval(() => server.closeIdleConnections(), 50);
    const jobsEnded = scheduler.close();
    await dispatcher.close();
    await runner.drain(drainSeconds);
    closing.abort();
    await Promise.race([Promise.all([closed, jobsEnded]), outOfTime]);
    clearInterval(sweeper);
    server.closeAllConnections();
    await warmRoads.close();
    await Promise.all([pool.close(), editPool.close()]);
  };
  try {
    const url = await listen(server, settings);
    await scheduler.start();
    return { url, stop };
  } catch (error) {
    await stop(0);
    throw error;
  }
}

async function listen(server: Server, { host, port }: Settings): Promise<string> {
  await once(server.listen(port, host), "listening").catch((error: unknown) => {
    const cure =
      codeOf(error) === "EADDRINUSE"
        ? "another program listens there. Set PORT to a free one"
        : `${messageOf(error)}. Check HOST and PORT`;
    throw new UnavailableError(`Cannot listen on ${host}:${port}: ${cure}`);
  });
  return `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}

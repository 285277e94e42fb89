/** Plans on other machines. Redis carries only the ids of waiting plans: a worker claims each in Neo4j. */

import { setTimeout as sleep } from "node:timers/promises";
import { Queue, QueueEvents, Worker } from "bullmq";
import { messageOf } from "../../model/errors.js";
import { WorkerPool } from "../../planning/workers/pool.js";
import type { Settings } from "../../settings.js";
import type { Store } from "../../store/store.js";
import { type Log, openLog } from "../log.js";
import { WarmRoads } from "../warm-roads.js";
import { type Dispatcher, Rounds } from "./dispatcher.js";
import { PlanRunner } from "./plan-runner.js";

const SWEEP_MILLISECONDS: number = 2000;
/** The job of a worker that died is free again after about this long, as its claim in Neo4j is. */
const LOCK_MILLISECONDS: number = 10_000;
/** An idle worker has this long to claim a new plan before a busy one tries. */
const HEAD_START_MILLISECONDS: number = 25;
const RECONNECT_MILLISECONDS: number = 1000;

/** Each database has a queue of its own, so that several can share a Redis. */
async function queueName(store: Store): Promise<string> {
  return `spits-${(await store.revisions.state()).id}`;
}

/** A client that is cut off never settles its calls, so nothing waits for one for long. */
function briefly(call: Promise<unknown>): Promise<unknown> {
  return Promise.race([call, sleep(RECONNECT_MILLISECONDS)]);
}

function warner(log: Log): (error: unknown) => void {
  return (error) => log.warn({ reason: messageOf(error) }, "Redis does not answer");
}

/** The sweep offers every waiting plan again. A job is named for its plan, so one that is there already stays one. */
export async function redisDispatcher(url: string, store: Store, log: Log): Promise<Dispatcher> {
  const connection = { url, enableOfflineQueue: false, retryStrategy: () => RECONNECT_MILLISECONDS };
  const queue = new Queue(await queueName(store), {
    connection,
    defaultJobOptions: { removeOnComplete: true, removeOnFail: true },
  });
  queue.on("error", warner(log));
  const offer = (ids: string[]): Promise<unknown> =>
    briefly(queue.addBulk(ids.map((jobId) => ({ name: "plan", data: {}, opts: { jobId } }))).catch(warner(log)));
  const sweeps = new Rounds(SWEEP_MILLISECONDS, log, async () => {
    const waiting = await store.plans.waiting();
    if (waiting.length > 0) await offer(waiting);
  });
  return {
    announce: (id) => void offer([id]),
    close: async () => {
      await sweeps.close();
      // A goodbye cannot reach a Redis that is away, and the client would then go on looking for it.
      await briefly(queue.close().catch(async () => (await queue.client).disconnect()));
    },
  };
}

/** Takes one plan at a time from the queue, on all its threads. Beside that one it runs short plans that no other worker takes. */
export async function startWorker(
  settings: Settings,
  url: string,
  store: Store,
): Promise<{ stop(drainSeconds: number): Promise<void> }> {
  const log = openLog(settings);
  const pool = new WorkerPool(settings.threads, settings);
  const warmRoads = new WarmRoads(store, pool, settings, log);
  const runner = new PlanRunner(store, pool, log);
  const [name, connection] = [await queueName(store), { url, retryStrategy: () => RECONNECT_MILLISECONDS }];
  const worker = new Worker(name, async ({ id }) => void ((await runner.start(id)) && (await runner.idle())), {
    connection,
    lockDuration: LOCK_MILLISECONDS,
    stalledInterval: LOCK_MILLISECONDS / 2,
    runRetryDelay: RECONNECT_MILLISECONDS,
  }).on("error", warner(log));
  const looks = new Rounds(SWEEP_MILLISECONDS, log, async () => {
    while (await runner.startBeside());
  });
  const look = (): void => looks.nudge();
  runner.events.on("ended", look);
  const news = new QueueEvents(name, { connection })
    .on("added", () => setTimeout(look, HEAD_START_MILLISECONDS))
    .on("error", warner(log));
  return {
    stop: async (drainSeconds) => {
      const paused = worker.pause().catch(warner(log));
      await runner.drain(drainSeconds);
      await Promise.all([briefly(paused), looks.close(), warmRoads.close()]);
      await Promise.all([briefly(worker.close(true)), briefly(news.close().catch(warner(log))), pool.close()]);
    },
  };
}

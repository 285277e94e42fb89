import { setTimeout as sleep } from "node:timers/promises";
import type { PlanRecord } from "../../src/store/plans.js";
import { range } from "../../src/util/arrays.js";
import { call, timed } from "../parts.js";
import { freePort, killNeo4j, type Started, serve, startRedis, startWorker, until } from "../processes.js";
import { exampleDay, withExample } from "./example.js";

const PLANS: number = 50;

/** A client submits plans, and retries each under its key, while every part is killed in turn and started again. */
export function kills(): Promise<void> {
  return withExample(async ({ environment, folder, store }) => {
    const [redisPort, port] = [await freePort(), await freePort()];
    const shared = {
      ...environment,
      REDIS_URL: `redis://127.0.0.1:${redisPort}`,
      PORT: String(port),
      SPITS_THREADS: "1",
    };
    const starters: Record<string, () => Promise<Started>> = {
      Redis: () => startRedis(redisPort),
      server: () => serve(shared),
      worker: () => startWorker(shared),
      other: () => startWorker(shared),
    };
    const running = new Map<string, Started>();
    for (const [name, start] of Object.entries(starters)) running.set(name, await start());
    const victims = ["server", "worker", "Redis", "Neo4j"];
    const kill = async (name: string): Promise<void> => {
      if (name === "Neo4j") return killNeo4j(folder);
      await running.get(name)?.stop("SIGKILL");
      await sleep(500);
      running.set(name, await starters[name]());
    };

    const ids: string[] = [];
    let killing = Promise.resolve();
    for (const number of range(0, PLANS)) {
      if (number > 0 && number % 10 === 0) killing = killing.then(() => kill(victims[number / 10 - 1]));
      const request = {
        method: "POST",
        body: JSON.stringify(exampleDay({ timeLimitSeconds: 0.7 })),
        headers: { "Idempotency-Key": String(number) },
      };
      ids.push(
        await until(() =>
          fetch(`http://127.0.0.1:${port}/v1/plans`, request).then(
            async (response) => ((await response.json()) as PlanRecord).id,
            () => undefined,
          ),
        ),
      );
      await sleep(250);
    }
    await killing;
    const read = (): Promise<PlanRecord[]> =>
      Promise.all(ids.map((id) => call<PlanRecord>(`http://127.0.0.1:${port}/v1/plans/${id}?wait=120`)));
    const results = await read();
    await sleep(12_000);
    const again = await read();
    const unchanged = results.filter((record, at) => JSON.stringify(record) === JSON.stringify(again[at])).length;
    const [done, stored] = [
      results.filter(({ status, plan }) => status === "done" && plan).length,
      (await store.plans.list(1000)).length,
    ];
    console.log(
      `Killed in turn: ${victims.join(", ")}. ${ids.length} accepted, ${stored} stored, ${done} done, ${unchanged} unchanged after any claim could have lapsed.`,
    );
    for (const started of [...running.values()].reverse()) await started.stop();
  });
}

/** Each worker has planned before it is timed. */
export function twoWorkers(): Promise<void> {
  return withExample(async ({ environment }) => {
    const redisPort = await freePort();
    const shared = { ...environment, REDIS_URL: `redis://127.0.0.1:${redisPort}`, SPITS_THREADS: "1" };
    const [redis, server] = [await startRedis(redisPort), await serve(shared)];
    const batch = (count: number): Promise<unknown> =>
      Promise.all(
        range(0, count).map(() => call(`${server.url}/v1/plans?wait=600`, exampleDay({ iterations: 100_000 }))),
      );
    const [workers, seconds]: [Started[], number[]] = [[], []];
    for (const count of [1, 2]) {
      workers.push(await startWorker(shared));
      await batch(2 * count);
      seconds.push((await timed(() => batch(10)))[1]);
    }
    console.log(
      `Ten plans: ${seconds[0].toFixed(1)} s on one worker, ${seconds[1].toFixed(1)} s on two, which is ${(seconds[0] / seconds[1]).toFixed(2)} times as fast.`,
    );
    for (const started of [...workers, server, redis]) await started.stop();
  });
}

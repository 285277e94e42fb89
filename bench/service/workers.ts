import { range } from "../../src/util/arrays.js";
import { call, timed } from "../parts.js";
import { freePort, type Started, serve, startRedis, startWorker } from "../processes.js";
import { exampleDay, withExample } from "./example.js";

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

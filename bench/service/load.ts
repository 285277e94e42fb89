import { setTimeout as sleep } from "node:timers/promises";
import type { PlanRecord } from "../../src/store/plans.js";
import { range } from "../../src/util/arrays.js";
import { call, timed } from "../parts.js";
import { serve } from "../processes.js";
import { markdownTable, quantile } from "../table.js";
import { exampleDay, withExample } from "./example.js";

const CLIENTS: number = 20;
const PAUSE_MILLISECONDS: number = 100;

/** Memory over 1,000 small plans, then 20 clients that each ask ten times a second while both cores solve. */
export function underLoad(): Promise<void> {
  return withExample(async ({ environment }) => {
    const server = await serve(environment);
    const plans = `${server.url}/v1/plans`;
    const small = exampleDay({ iterations: 200, threads: 1 });
    const megabytes: string[] = [];
    for (const round of range(0, 10)) {
      await Promise.all(
        [0, 1].map(async (client) => {
          for (const at of range(0, 50))
            await call(`${plans}?wait=60`, {
              ...small,
              orders: small.orders.slice(at % 20, 10 + (at % 20) + client + (round % 5)),
            });
        }),
      );
      megabytes.push(server.megabytes().toFixed(0));
    }
    console.log(`Resident memory after each 100 of 1,000 plans: ${megabytes.join(", ")} MB\n`);

    const { id } = await call<PlanRecord>(plans, exampleDay({ timeLimitSeconds: 600 }));
    await sleep(2000);
    const urls = { "GET /v1/plans/{id}": `${plans}/${id}`, "GET /healthz": `${server.url}/healthz` };
    const rows: (string | number)[][] = [];
    for (const [name, url] of Object.entries(urls)) {
      const times: number[] = [];
      const client = async (number: number): Promise<void> => {
        await sleep((number * PAUSE_MILLISECONDS) / CLIENTS);
        for (const deadline = Date.now() + 30_000; Date.now() < deadline; await sleep(PAUSE_MILLISECONDS))
          times.push(1000 * (await timed(() => call(url)))[1]);
      };
      await Promise.all(range(0, CLIENTS).map(client));
      rows.push([name, times.length, ...[0.5, 0.99].map((share) => `${quantile(times, share).toFixed(0)} ms`)]);
    }
    console.log(markdownTable([["route", "requests", "median", "99th percentile"], ...rows]));
    await server.stop();
  });
}

import { setTimeout as sleep } from "node:timers/promises";
import type { PlanRecord } from "../../src/store/plans.js";
import { range } from "../../src/util/arrays.js";
import { call, timed } from "../parts.js";
import { freePort, type Started, serve, startRedis, startWorker } from "../processes.js";
import { inSeconds, markdownTable, quantile } from "../table.js";
import { exampleDay, withExample } from "./example.js";

const LONG_SECONDS: number = 60;
const TRIES: number = 7;

/** Short work on an idle service, and again while a long plan has every thread: on one server, and on one worker. */
export function besideLongPlan(): Promise<void> {
  return withExample(async ({ environment }) => {
    const port = await freePort();
    const shared = { ...environment, REDIS_URL: `redis://127.0.0.1:${port}` };
    const rows: string[][] = [];
    for (const where of ["one server", "one worker"]) {
      const others: Started[] = where === "one worker" ? [await startRedis(port), await startWorker(shared)] : [];
      const server = await serve(where === "one worker" ? shared : environment);
      for (const row of await compare(`${server.url}/v1/plans`)) rows.push([where, ...row]);
      for (const started of [server, ...others.reverse()]) await started.stop();
    }
    const header = ["on", "work", "idle", "beside the long plan", "ratio", "slowest try beside it"];
    console.log(markdownTable([header, ...rows]));
  });
}

async function compare(plans: string): Promise<string[][]> {
  const day = exampleDay({});
  const { id } = await call<PlanRecord>(`${plans}?wait=60`, day);
  const work: Record<string, [url: string, body: object]> = {
    "one order": [plans, { ...day, orders: day.orders.slice(0, 1) }],
    "35 orders": [plans, day],
    "a replan": [`${plans}/${id}/replan`, { now: "09:00", newOrders: [{ ...day.orders[20], id: "new" }] }],
  };
  const measure = async (): Promise<number[][]> => {
    const seconds = Object.keys(work).map((): number[] => []);
    for (const _ of range(0, TRIES)) {
      for (const [at, [url, body]] of Object.values(work).entries()) {
        const [{ status }, taken] = await timed(() => call<PlanRecord>(`${url}?wait=120`, body));
        if (status !== "done") throw new Error(`A plan is ${status}`);
        seconds[at].push(taken);
      }
    }
    return seconds;
  };
  await measure();
  const idle = await measure();
  const long = await call<PlanRecord>(plans, exampleDay({ timeLimitSeconds: LONG_SECONDS }));
  await sleep(3000);
  const busy = await measure();
  const { status } = await call<PlanRecord>(`${plans}/${long.id}`);
  if (status !== "running") throw new Error(`The long plan is ${status} already`);
  await call(`${plans}/${long.id}/cancel`, {});
  return Object.keys(work).map((name, at) => {
    const [alone, beside] = [idle[at], busy[at]].map((seconds) => quantile(seconds, 0.5));
    return [name, inSeconds(alone), inSeconds(beside), (beside / alone).toFixed(1), inSeconds(Math.max(...busy[at]))];
  });
}

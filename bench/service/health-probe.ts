import { setTimeout as sleep } from "node:timers/promises";
import { call, timed } from "../parts.js";

/** Asks for `/healthz` again and again while the work goes on. Returns the work's result, and the slowest answer in seconds. */
export async function withHealthProbe<T>(url: string, work: () => Promise<T>): Promise<[T, number]> {
  let [slowest, isDone] = [0, false];
  const result = work().finally(() => {
    isDone = true;
  });
  for (; !isDone; await sleep(10)) slowest = Math.max(slowest, (await timed(() => call(`${url}/healthz`)))[1]);
  return [await result, slowest];
}

import { setTimeout as sleep } from "node:timers/promises";
import type { Plan } from "../../src/index.js";
import type { PlanRecord } from "../../src/store/plans.js";
import { call } from "../parts.js";

export interface Posted {
  id: string;
  plan: Plan;
  /** From the request until a plan could be fetched, and until the final one was. */
  firstSeconds: number;
  seconds: number;
}

/** Posts a problem or an update, and asks after it as a client would. */
export async function post(server: string, path: string, body: object): Promise<Posted> {
  const startedAt = performance.now();
  const elapsed = (): number => (performance.now() - startedAt) / 1000;
  let record = await call<PlanRecord>(server + path, body);
  const { id } = record;
  while (!record.plan && ["queued", "running"].includes(record.status))
    record = await sleep(100).then(() => call<PlanRecord>(`${server}/v1/plans/${id}`));
  const firstSeconds = elapsed();
  while (record.status === "running") record = await call<PlanRecord>(`${server}/v1/plans/${id}?wait=120`);
  if (record.status !== "done") throw new Error(`The plan ended as ${record.status}: ${JSON.stringify(record.error)}`);
  return { id, plan: record.plan as Plan, firstSeconds, seconds: elapsed() };
}

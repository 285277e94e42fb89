/** Has a server store something of every kind, through its API. */
import { accepted, type Question } from "./exchange.js";
import * as data from "./made-up.js";

/** The plans that have ended, by their ids. */
export type EndedPlans = Record<"onFirstNetwork" | "plan" | "replan" | "matrix" | "failed", string>;

export const FIRST_PLAN: Question = { request: "POST /v1/plans?wait=60", body: data.PROBLEM, idempotencyKey: "day" };

export function replanOf(id: string): Question {
  return {
    request: `POST /v1/plans/${id}/replan?wait=60`,
    body: data.updateAt("09:00", "4", "5"),
    idempotencyKey: "news",
  };
}

async function submit(url: string, question: Question, expected: string): Promise<string> {
  const { answer } = await accepted(url, question);
  const { id, status } = answer as { id: string; status: string };
  if (status !== expected) throw new Error(`${question.request} is not ${expected}: ${JSON.stringify(answer)}`);
  return id;
}

export async function fillStore(url: string): Promise<EndedPlans> {
  const send = (request: string, body?: unknown): Promise<unknown> => accepted(url, { request, body });
  const plan = (body: object, expected: string = "done"): Promise<string> =>
    submit(url, { request: "POST /v1/plans?wait=60", body }, expected);

  await send("POST /v1/network/imports?name=first.csv", data.NETWORKS[0]);
  await send("POST /v1/speeds/imports?name=speeds.csv", data.SPEEDS);
  const onFirstNetwork = await plan(data.PROBLEM);
  await send("POST /v1/network/imports?name=second.csv", data.NETWORKS[1]);
  await send("PATCH /v1/network/links/b2c2", { speedKmh: 33, name: "Smalle Laan" });
  for (const tolls of data.TOLLS) await send("POST /v1/tolls/imports?name=tolls.csv", tolls);
  await send("POST /v1/closures", data.CLOSURE);
  await send("POST /v1/measurements?name=sites.csv", data.SITES);
  await send("PUT /v1/sites/pinned/pin", { linkId: "a2b2", direction: "backward" });
  await send("POST /v1/measurements", data.MEASUREMENTS);
  for (const job of ["feeds", "refresh", "prune"])
    await submit(url, { request: `POST /v1/jobs/${job}/runs?wait=60` }, "done");
  await send("POST /v1/measurements", data.LATE_MEASUREMENTS);

  const first = await submit(url, FIRST_PLAN, "done");
  return {
    onFirstNetwork,
    plan: first,
    replan: await submit(url, replanOf(first), "done"),
    matrix: await plan(data.MATRIX_PROBLEM),
    failed: await plan(data.LOST_PROBLEM, "failed"),
  };
}

/** For a server that runs no plans. Leaves one cancelled plan, and one of every kind of work in the queue. */
export async function fillQueue(url: string, ended: EndedPlans): Promise<{ cancelled: string; queued: string[] }> {
  const queue = (path: string, body?: object): Promise<string> =>
    submit(url, { request: `POST ${path}`, body }, "queued");
  const cancelled = await queue("/v1/plans", data.MATRIX_PROBLEM);
  await submit(url, { request: `POST /v1/plans/${cancelled}/cancel` }, "cancelled");
  const queued = [
    await queue("/v1/plans", data.PROBLEM),
    await queue(`/v1/plans?from=${ended.plan}`, data.PROBLEM),
    await queue(`/v1/plans/${ended.replan}/replan`, data.updateAt("10:30", "3", "6")),
    await queue(`/v1/plans/${ended.plan}/comparison`),
  ];
  return { cancelled, queued };
}

import { z } from "zod";
import { InputError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import type { Plan } from "../../model/plan.js";
import type { PlanRequest } from "../../model/plan-request.js";
import { problemSchema } from "../../model/problem-schema.js";
import { calendarOf } from "../../model/time.js";
import { updatedProblem, updateSchema } from "../../model/update.js";
import type { Update } from "../../model/update-input.js";
import { validate } from "../../model/validation.js";
import { asReported } from "../../planning/replan/as-reported.js";
import type { PlanListing, PlanRecord } from "../../store/plans.js";
import { callerOf } from "../access.js";
import { type Call, type Endpoint, endpoint, flag } from "../endpoint.js";
import { badCursor, PAGE_QUERY, type Page, type PageQuery, pageSchema } from "../pages.js";
import type { Idempotency, PlanSource } from "../queue/plan-queue.js";
import { isOver } from "../queue/plan-queue.js";
import { planListingSchema, planRecordSchema } from "../schemas.js";
import { FILE_QUERY, PROBLEM_BODY, problemIn } from "./problems.js";

/** A cancel answers once the best plan so far is stored, or else after this long. */
const CANCEL_SECONDS: number = 30;
/** Keeps proxies from closing a stream on which nothing happens. */
const KEEP_ALIVE_MILLISECONDS: number = 15_000;

export const WAIT_QUERY: { wait: z.ZodType<number> } = {
  wait: z.coerce
    .number("expected seconds")
    .min(0)
    .max(LIMITS.timeLimitSeconds)
    .default(0)
    .describe("Seconds to wait for the plan to end"),
};
export const IDEMPOTENCY_HEADER: Record<string, string> = {
  "Idempotency-Key": "A retry with the same key and body gives the same plan",
};

export function eitherOf({ gone, closing }: Call<unknown>): AbortSignal {
  return closing.aborted ? closing : AbortSignal.any([gone, closing]);
}

/** `body` is what the caller sent. */
export function idempotencyOf({ request }: Call<unknown>, body: unknown): Idempotency | undefined {
  const key = request.get("Idempotency-Key");
  if (key !== undefined && key.length > 255) throw new InputError("The Idempotency-Key is longer than 255 characters");
  return key ? { key: `${callerOf(request)} ${request.path} ${key}`, body } : undefined;
}

/** Queues a plan. `body` is what the caller sent, by which a retry is recognised. */
export async function submit(
  call: Call<{ wait: number }>,
  planRequest: PlanRequest,
  source: PlanSource,
  body: unknown,
): Promise<PlanRecord> {
  const { response, queue, query } = call;
  const accepted = await queue.accept(planRequest, source, idempotencyOf(call, body));
  response.location(`/v1/plans/${accepted.id}`);
  // The plan is accepted, so trouble in waiting for it must not look like a refusal.
  const record = await queue.awaitEnd(accepted.id, query.wait, eitherOf(call)).catch(() => accepted);
  response.status(isOver(record) && query.wait > 0 ? 200 : 202);
  return record;
}

export async function finishedPlan({ queue }: Call<unknown>, id: string): Promise<Plan> {
  return (await queue.finishedOf(id)).plan;
}

/** Queues the rest of a day, from where its drivers have reported that they are. */
export async function submitReplan(
  call: Call<{ wait: number }>,
  given: Update,
  kind: PlanSource["kind"],
): Promise<PlanRecord> {
  const { plan, request, lineage } = await call.queue.finishedOf(call.id);
  const { reports } = await call.store.dispatches.get(lineage.day);
  const { routes, vehicles } = asReported(plan.routes, reports, calendarOf(plan).elapsed(given.now), given.vehicles);
  const earlier = { routes, unassigned: plan.unassigned, revisions: plan.revisions };
  const replan = { earlier, update: { ...given, vehicles } };
  return submit(call, { problem: updatedProblem(request.problem, given), replan }, { kind, parent: call.id }, given);
}

async function list({
  store,
  query: { limit, after, omitSteps },
}: Call<PageQuery & { omitSteps?: boolean }>): Promise<Page<PlanListing>> {
  const [createdAt, id] = Buffer.from(after ?? "", "base64url")
    .toString()
    .split(" ");
  if (after !== undefined && !(id && z.iso.datetime().safeParse(createdAt).success)) throw badCursor();
  const items = await store.plans.list(limit + 1, after === undefined ? undefined : { createdAt, id }, omitSteps);
  const last = items.length > limit ? items[limit - 1] : undefined;
  return {
    items: items.slice(0, limit),
    next: last ? Buffer.from(`${last.createdAt} ${last.id}`).toString("base64url") : null,
  };
}

async function stream(call: Call<unknown>): Promise<void> {
  const { queue, id, response } = call;
  let latest = { text: "", at: 0 };
  for await (const state of queue.watch(id, eitherOf(call))) {
    if (!response.headersSent)
      response.writeHead(200, {
        "Content-Type": "text/event-stream",
        "Cache-Control": "no-store",
        "X-Accel-Buffering": "no",
      });
    const text = isOver(state)
      ? `event: ${state.status}\ndata: ${JSON.stringify(await queue.get(id))}\n\n`
      : `event: progress\ndata: ${JSON.stringify(state)}\n\n`;
    if (text === latest.text && Date.now() - latest.at < KEEP_ALIVE_MILLISECONDS) continue;
    response.write(text);
    latest = { text, at: Date.now() };
  }
}

export const PLAN_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "post",
    path: "/v1/plans",
    name: "createPlan",
    summary: "Plan a day. The answer is 200 if the plan ended within the wait, and 202 otherwise",
    access: "planning",
    query: {
      ...WAIT_QUERY,
      ...FILE_QUERY,
      from: z.string().optional().describe("The id of an earlier plan to start from"),
    },
    headers: IDEMPOTENCY_HEADER,
    body: PROBLEM_BODY,
    responses: { 200: [planRecordSchema], 202: [planRecordSchema] },
    handle: async (call) => {
      const warnings: string[] = [];
      const problem = await problemIn(call, (warning) => warnings.push(warning));
      const { from, name } = call.query;
      return submit(
        call,
        {
          problem,
          warnings,
          from: from === undefined ? undefined : { routes: (await finishedPlan(call, from)).routes },
        },
        { kind: "plan", file: "name" in call.request.query ? name : undefined },
        [problem, from],
      );
    },
  }),
  endpoint({
    method: "post",
    path: "/v1/plans/{id}/replan",
    name: "replan",
    summary: "Plan the rest of a day that has begun, from what its drivers have reported. The result is a new plan",
    access: "planning",
    query: WAIT_QUERY,
    headers: IDEMPOTENCY_HEADER,
    body: [updateSchema],
    responses: { 200: [planRecordSchema], 202: [planRecordSchema] },
    handle: async (call) => submitReplan(call, validate(updateSchema, await call.json(), "The update"), "replan"),
  }),
  endpoint({
    method: "post",
    path: "/v1/plans/{id}/comparison",
    name: "compareWithAverages",
    summary:
      "Plan the same problem on average speeds. The result is a new plan: that one, driven through the real traffic",
    access: "planning",
    query: WAIT_QUERY,
    headers: IDEMPOTENCY_HEADER,
    responses: { 200: [planRecordSchema], 202: [planRecordSchema] },
    handle: async (call) =>
      submit(
        call,
        { problem: (await call.queue.requestOf(call.id)).problem, ignoresTraffic: true },
        { kind: "comparison", parent: call.id },
        call.id,
      ),
  }),
  endpoint({
    method: "get",
    path: "/v1/plans/{id}/problem",
    name: "getProblem",
    summary: "The problem that a plan is for",
    access: "planning",
    responses: { 200: [problemSchema] },
    handle: async ({ queue, id }) => (await queue.requestOf(id)).problem,
  }),
  endpoint({
    method: "get",
    path: "/v1/plans",
    name: "listPlans",
    summary: "List the plans, newest first",
    access: "planning",
    query: { ...PAGE_QUERY, omitSteps: flag.describe("Leave out each edit that has been edited further") },
    responses: { 200: [pageSchema(planListingSchema)] },
    handle: list,
  }),
  endpoint({
    method: "get",
    path: "/v1/plans/{id}",
    name: "getPlan",
    summary: "A plan, or how far it is",
    access: "planning",
    query: WAIT_QUERY,
    responses: { 200: [planRecordSchema] },
    handle: (call) => call.queue.awaitEnd(call.id, call.query.wait, call.query.wait > 0 ? eitherOf(call) : call.gone),
  }),
  endpoint({
    method: "delete",
    path: "/v1/plans/{id}",
    name: "deletePlan",
    summary: "Remove a plan, and stop it if it runs",
    access: "planning",
    responses: { 204: [] },
    handle: ({ queue, id }) => queue.remove(id),
  }),
  endpoint({
    method: "post",
    path: "/v1/plans/{id}/cancel",
    name: "cancelPlan",
    summary: "Stop a plan and keep the best so far",
    access: "planning",
    responses: { 200: [planRecordSchema] },
    handle: async (call) => {
      await call.queue.cancel(call.id);
      return call.queue.awaitEnd(call.id, CANCEL_SECONDS, eitherOf(call));
    },
  }),
  endpoint({
    method: "get",
    path: "/v1/plans/{id}/events",
    name: "watchPlan",
    summary:
      'Server-sent events: "progress" while the plan runs, then one named for its final status that holds the whole record',
    access: "planning",
    responses: { 200: ["text/event-stream"] },
    handle: stream,
  }),
];

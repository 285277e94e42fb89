import { z } from "zod";
import { editsSchema, type Insertion, type Insertions, insertionRequestSchema } from "../../model/edits.js";
import { violationSchema } from "../../model/plan-schema.js";
import type { Options } from "../../model/problem.js";
import { optionsSchema, windowSchema } from "../../model/problem-schema.js";
import { calendarOf, DAY, type Time } from "../../model/time.js";
import { closedObject, numbers, texts, validate } from "../../model/validation.js";
import { editPlan, findInsertions, warmUp } from "../../planning/edit/edit-plan.js";
import type { EditMeans, PlannedDay } from "../../planning/edit/open-day.js";
import { remembered } from "../../roads/road-source.js";
import { closuresOnPlan } from "../../upkeep/closures-on-plan.js";
import { type Call, type Endpoint, endpoint } from "../endpoint.js";
import { closureJsonSchema, planRecordSchema } from "../schemas.js";
import { IDEMPOTENCY_HEADER, idempotencyOf, submit, submitReplan, WAIT_QUERY } from "./plans.js";

const insertionSchema: z.ZodType<Insertion> = z
  .object({
    vehicle: z.string(),
    ...numbers("position", "arrival", "start", "extraSeconds", "extraDrivingSeconds", "extraMeters", "extraCost"),
    deliveryPosition: z.number().optional(),
    newTrip: z.boolean().optional(),
    isNewVehicle: z.boolean(),
    fits: z.boolean(),
    window: z.number().optional(),
    violations: z.array(violationSchema),
  })
  .meta({ id: "Insertion", description: "A move takes its vehicle, position, deliveryPosition and newTrip" });

const insertionsSchema: z.ZodType<Insertions> = z.object({
  places: z.array(insertionSchema),
  windows: z.array(z.object({ window: windowSchema, fits: z.boolean(), place: insertionSchema.optional() })),
  reason: z.string().optional(),
});

const improvementSchema: z.ZodType<{ options?: Options }> = closedObject({ options: optionsSchema.optional() });

/**
 * A day has begun once it has been replanned or a driver has reported. Unless the caller says what time it is, that is the
 * latest of the last replan, the last report and, on a day that is being driven, the clock.
 */
async function dayOf(
  { queue, store, editPool, id }: Call<unknown>,
  given?: Time,
): Promise<{ day: PlannedDay; means: EditMeans }> {
  const { plan, request, lineage } = await queue.finishedOf(id);
  const { reports } = await store.dispatches.get(lineage.day);
  const calendar = calendarOf(plan);
  const [earlier, clock] = [request.replan?.update.now ?? request.now, Date.now() / 1000 - calendar.epochSeconds];
  const moments = [
    ...(earlier === undefined ? [] : [calendar.elapsed(earlier)]),
    ...reports.map(({ at }) => at),
    ...(reports.length > 0 && clock >= 0 && clock < DAY ? [clock] : []),
  ];
  const now = given ?? (moments.length > 0 ? Math.max(...moments) : undefined);
  return {
    day: { problem: request.problem, plan },
    means: { workers: editPool.take(), roads: remembered(() => store.roads.snapshot()), now, reports },
  };
}

export const EDIT_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "post",
    path: "/v1/plans/{id}/edits",
    name: "editPlan",
    summary:
      "Move, add, change, cancel or lock orders by hand. The result is a new plan, timed exactly, with its violations",
    access: "planning",
    headers: IDEMPOTENCY_HEADER,
    body: [editsSchema],
    responses: { 201: [planRecordSchema] },
    handle: async (call) => {
      const body = validate(editsSchema, await call.json(), "The edit");
      const { day, means } = await dayOf(call, body.now);
      const { problem, plan } = await editPlan(day, body.edits, means);
      const record = await call.queue.keep(
        { problem, now: means.now },
        plan,
        { kind: "edit", parent: call.id },
        idempotencyOf(call, body),
      );
      call.response.location(`/v1/plans/${record.id}`);
      return record;
    },
  }),
  endpoint({
    method: "post",
    path: "/v1/plans/{id}/insertions",
    name: "findInsertions",
    summary: "Where an order fits, at what extra cost, and in which of the given windows. It changes nothing",
    access: "planning",
    body: [insertionRequestSchema],
    responses: { 200: [insertionsSchema] },
    handle: async (call) => {
      const request = validate(insertionRequestSchema, await call.json(), "The request");
      const { day, means } = await dayOf(call, request.now);
      return findInsertions(day, request, means);
    },
  }),
  endpoint({
    method: "post",
    path: "/v1/plans/{id}/warm-up",
    name: "warmUpPlan",
    summary: "Get ready to edit a plan, so that the first edit is as quick as the next. It changes nothing",
    access: "planning",
    responses: { 204: [] },
    handle: async (call) => {
      const { day, means } = await dayOf(call);
      await warmUp(day, means);
    },
  }),
  endpoint({
    method: "post",
    path: "/v1/plans/{id}/improvement",
    name: "improvePlan",
    summary: "Search on from this plan, keeping its locks and what has been driven. The result is a new plan",
    access: "planning",
    query: WAIT_QUERY,
    headers: IDEMPOTENCY_HEADER,
    body: [improvementSchema],
    responses: { 200: [planRecordSchema], 202: [planRecordSchema] },
    handle: async (call) => {
      const { options } = validate(improvementSchema, await call.json(), "The request");
      const { day, means } = await dayOf(call);
      if (means.now !== undefined) return submitReplan(call, { now: means.now, options }, "improvement");
      const problem = { ...day.problem, options: { ...day.problem.options, algorithm: undefined, ...options } };
      return submit(
        call,
        { problem, from: { routes: day.plan.routes } },
        { kind: "improvement", parent: call.id },
        options ?? {},
      );
    },
  }),
  endpoint({
    method: "get",
    path: "/v1/plans/{id}/closures",
    name: "getClosuresOnPlan",
    summary: "The closures that have come to lie on a plan since it was made",
    access: "planning",
    responses: {
      200: [
        z.object({
          items: z.array(z.object({ closure: closureJsonSchema, ...texts("vehicle", "stop"), position: z.number() })),
        }),
      ],
    },
    handle: async ({ queue, store, id }) => {
      const { plan, lineage } = await queue.finishedOf(id);
      return { items: await closuresOnPlan(store, plan, lineage.plannedAt) };
    },
  }),
];

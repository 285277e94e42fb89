import { z } from "zod";
import { CAUSE_KINDS, type Cause, type Outlook, STOP_STATES } from "../../model/outlook.js";
import { STOP_KINDS } from "../../model/plan.js";
import { revisionsSchema } from "../../model/plan-schema.js";
import { CLOCK_PATTERN } from "../../model/time.js";
import { numbers, texts } from "../../model/validation.js";
import type { WatchedPlan } from "../../store/outlooks.js";
import { type Endpoint, endpoint } from "../endpoint.js";

const seconds: z.ZodType<number | null> = z.number().nullable();

const causeSchema: z.ZodType<Cause> = z
  .object({ kind: z.enum(CAUSE_KINDS), linkId: z.string().optional(), road: z.string().optional() })
  .meta({ id: "Cause" });

const outlookSchema: z.ZodType<Outlook> = z
  .object({
    ...numbers("now", "lateStops"),
    revisions: revisionsSchema.optional(),
    routes: z.array(
      z.object({
        vehicle: z.string(),
        stops: z.array(
          z.object({
            kind: z.enum(STOP_KINDS),
            id: z.string(),
            part: z.object({ number: z.int() }).optional(),
            state: z.enum(STOP_STATES),
            plannedArrival: z.number(),
            arrival: seconds,
            start: seconds,
            departure: seconds,
            cause: causeSchema.optional(),
            late: z.object({ seconds, cause: causeSchema }).optional(),
          }),
        ),
      }),
    ),
    update: z
      .object({
        now: z.number(),
        vehicles: z.array(z.object({ vehicle: z.string(), ...numbers("lastStop", "leftAt") })),
      })
      .describe("Post this to the plan's replan"),
  })
  .meta({
    id: "Outlook",
    description: "Times are seconds since the plan's startsAt, and null where no open road leads",
  });

const watchedSchema: z.ZodType<WatchedPlan> = z.object({
  ...texts("planId", "date"),
  isDispatched: z.boolean(),
  lateStops: z.number().nullable(),
  checkedAt: z.string().nullable(),
});

export const OUTLOOK_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "get",
    path: "/v1/plans/{id}/outlook",
    name: "getOutlook",
    summary: "When each stop is now expected to be reached, and which will be late and why",
    access: "planning",
    isCostly: true,
    query: {
      now: z.string().regex(CLOCK_PATTERN, "expected a time such as 10:30").optional().describe("Default: the clock"),
    },
    responses: { 200: [outlookSchema] },
    handle: ({ dayWatch, id, query }) => dayWatch.outlookOf(id, query.now),
  }),
  endpoint({
    method: "get",
    path: "/v1/outlooks",
    name: "listOutlooks",
    summary: "The plans that are being watched, each with how many of its stops are expected late",
    access: "planning",
    responses: { 200: [z.object({ items: z.array(watchedSchema) })] },
    handle: async ({ dayWatch }) => ({ items: await dayWatch.plans() }),
  }),
];

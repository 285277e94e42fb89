import { z } from "zod";
import { ADDRESS_MATCHES, type StopAddress } from "./address.js";
import { LIMITS } from "./limits.js";
import { listOf } from "./list-schema.js";
import type { Locale } from "./locale.js";
import type { Sequences } from "./plan.js";
import {
  CHANGE_KINDS,
  type LiveRecord,
  type Period,
  type Plan,
  type PlanRoute,
  type PlanStop,
  type Revisions,
  STOP_KINDS,
  type Totals,
  UNASSIGNED_REASONS,
  type Unassigned,
  VIOLATION_CODES,
  type Violation,
} from "./plan.js";
import { idSchema, timeSchema } from "./problem-schema.js";
import { type Each, numbers, texts } from "./validation.js";

const TOTALS: Each<keyof Totals, number> = numbers(
  "trips",
  "durationSeconds",
  "drivingSeconds",
  "waitingSeconds",
  "breakSeconds",
  "lateSeconds",
  "distanceMeters",
  "tolls",
  "cost",
);
export const summarySchema: z.ZodType<Plan["summary"]> = z.object({ vehicles: z.number(), ...TOTALS });

export const localeSchema: z.ZodType<Locale> = z
  .object(texts("crs", "timeZone", "country"))
  .meta({ id: "Locale", description: "The coordinate system of x and y, the clock, and whose holidays count" });

const periods: z.ZodType<Period[]> = z.array(z.object(numbers("start", "end")));

const address: z.ZodType<StopAddress> = z
  .object({ text: z.string(), match: z.enum(ADDRESS_MATCHES).optional(), found: z.string().optional() })
  .meta({ id: "StopAddress", description: "match is absent where coordinates were given too" });

const planStop: z.ZodType<PlanStop> = z
  .object({
    kind: z.enum(STOP_KINDS),
    id: z.string(),
    part: z.object({ number: z.int(), delivery: z.array(z.number()), pickup: z.array(z.number()) }).optional(),
    name: z.string().optional(),
    notes: z.string().optional(),
    address: address.optional(),
    ...numbers("arrival", "start", "departure"),
    setupSeconds: z.number().optional(),
    delivery: z.array(z.number()).optional(),
    pickup: z.array(z.number()).optional(),
    load: z.array(z.number()),
    leg: z
      .object({
        distanceMeters: z.number(),
        links: z.array(z.string()).optional(),
        networkRevision: z.number().optional(),
        toll: z.number().optional(),
        breaks: periods.optional(),
      })
      .optional(),
    windows: z.array(z.tuple([z.number(), z.number()])).optional(),
    breaks: periods.optional(),
    late: z.object(numbers("seconds", "cost")).optional(),
    location: z.object(numbers("x", "y")).optional(),
    data: z.unknown().optional(),
  })
  .meta({ id: "PlanStop", description: "Times are seconds since the plan's startsAt" });

export const planRouteSchema: z.ZodType<PlanRoute> = z
  .object({
    ...texts("vehicle", "vehicleType"),
    summary: z.object(TOTALS),
    stops: z.array(planStop).min(1),
    brokenDown: z.literal(true).optional(),
  })
  .meta({ id: "PlanRoute" });

export const unassignedSchema: z.ZodType<Unassigned> = z.object({
  ...texts("id", "message"),
  name: z.string().optional(),
  reason: z.enum(UNASSIGNED_REASONS),
  parts: z.array(z.int()).optional(),
  address: address.optional(),
  location: z.object(numbers("x", "y")).optional(),
  skipCost: z.number().optional(),
  data: z.unknown().optional(),
});

const liveRecordSchema: z.ZodType<LiveRecord> = z.object({ measuredAt: z.string(), sites: z.number() });

export const revisionsSchema: z.ZodType<Revisions> = z.object({
  ...numbers("network", "speeds"),
  tolls: z.number().optional(),
  live: liveRecordSchema.optional(),
});

export const violationSchema: z.ZodType<Violation> = z.object({
  ...texts("vehicle", "stop", "message"),
  code: z.enum(VIOLATION_CODES),
  amount: z.number(),
});

export const planSchema: z.ZodType<Plan> = z
  .object({
    startsAt: z.string(),
    summary: summarySchema,
    routes: z.array(planRouteSchema),
    unassigned: z.array(unassignedSchema),
    violations: z.array(violationSchema),
    warnings: z.array(z.string()),
    revisions: revisionsSchema.optional(),
    locale: localeSchema.optional(),
    units: z.array(z.string()).optional(),
    changes: z
      .array(
        z.object({
          order: z.string(),
          change: z.enum(CHANGE_KINDS),
          from: z.string().optional(),
          to: z.string().optional(),
        }),
      )
      .optional(),
  })
  .meta({ id: "Plan" });

export const sequencesSchema: z.ZodType<Sequences> = z.object({
  routes: listOf(
    z.object({
      vehicle: z.string().optional(),
      vehicleType: idSchema,
      stops: listOf(
        z.object({
          kind: z.enum(STOP_KINDS),
          id: idSchema,
          part: z.object({ number: z.int() }).optional(),
          arrival: timeSchema.optional(),
          departure: timeSchema.optional(),
        }),
      ),
    }),
    LIMITS.orders,
  ),
});

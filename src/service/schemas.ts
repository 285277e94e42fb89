/** What the API answers with. Each schema is typed by the value that it describes, so that the two cannot drift apart. */
import { z } from "zod";
import type { Point } from "../model/coordinates.js";
import type { Fault } from "../model/errors.js";
import { type Path, type Plan, type PlanRoute, type PlanStop, type Totals, UNASSIGNED_REASONS, VIOLATION_CODES } from "../model/plan.js";
import type { Progress } from "../model/progress.js";
import { ROAD_CLASSES } from "../roads/link.js";
import { PLAN_STATUSES, type PlanListing, type PlanRecord } from "../store/plans.js";
import type { Revision } from "../store/revisions.js";
import type { ClosureJson } from "../upkeep/closures.js";
import type { Edited, LinkJson } from "../upkeep/edit-link.js";
import type { ImportReport } from "../upkeep/import-network.js";
import type { SpeedsReport } from "../upkeep/stored-speeds.js";
import type { ProblemDetails } from "./refusal.js";

type Each<Key extends string, T> = Record<Key, z.ZodType<T>>;

/** The shape of an object with a number under each of these keys. */
export function numbers<Key extends string>(...keys: Key[]): Each<Key, number> {
  return Object.fromEntries(keys.map((key) => [key, z.number()])) as unknown as Each<Key, number>;
}

export function texts<Key extends string>(...keys: Key[]): Each<Key, string> {
  return Object.fromEntries(keys.map((key) => [key, z.string()])) as unknown as Each<Key, string>;
}

const textList: z.ZodType<string[]> = z.array(z.string());
const point: z.ZodType<Point> = z.object(numbers("x", "y"));
const faults: z.ZodType<Fault[]> = z.array(z.object(texts("path", "message")));
const TOTALS: Each<keyof Totals, number> = numbers("trips", "durationSeconds", "drivingSeconds", "waitingSeconds", "distanceMeters", "cost");
const summary: z.ZodType<Plan["summary"]> = z.object({ vehicles: z.number(), ...TOTALS });

const planStop: z.ZodType<PlanStop> = z
  .object({
    kind: z.enum(["depot", "order"]),
    id: z.string(),
    name: z.string().optional(),
    ...numbers("arrival", "start", "departure"),
    load: z.array(z.number()),
    leg: z.object({ distanceMeters: z.number(), links: textList.optional() }).optional(),
    location: point.optional(),
    data: z.unknown().optional(),
  })
  .meta({ id: "PlanStop", description: "Times are seconds since the plan's startsAt" });

const planRoute: z.ZodType<PlanRoute> = z
  .object({ ...texts("vehicle", "vehicleType"), summary: z.object(TOTALS), stops: z.array(planStop) })
  .meta({ id: "PlanRoute" });

export const planSchema: z.ZodType<Plan> = z
  .object({
    startsAt: z.string(),
    summary,
    routes: z.array(planRoute),
    unassigned: z.array(
      z.object({ ...texts("id", "message"), name: z.string().optional(), reason: z.enum(UNASSIGNED_REASONS), data: z.unknown().optional() }),
    ),
    violations: z.array(z.object({ ...texts("vehicle", "stop", "message"), code: z.enum(VIOLATION_CODES), amount: z.number() })),
    warnings: textList,
    revisions: z.object(numbers("network", "speeds")).optional(),
  })
  .meta({ id: "Plan" });

const progress: z.ZodType<Progress> = z
  .object({
    phase: z.enum(["roads", "travel-times", "search", "exact-times"]),
    ...numbers("elapsedSeconds", "iterations"),
    best: z.object(numbers("vehicles", "served", "unassigned", "value")).optional(),
  })
  .meta({ id: "Progress" });

const PLAN_HEAD: { [Key in "id" | "createdAt" | "status" | "error"]: z.ZodType<PlanRecord[Key]> } = {
  ...texts("id", "createdAt"),
  status: z.enum(PLAN_STATUSES),
  error: z.object({ message: z.string(), errors: faults }).nullable(),
};

export const planRecordSchema: z.ZodType<PlanRecord> = z
  .object({ ...PLAN_HEAD, progress: progress.nullable(), plan: planSchema.nullable() })
  .meta({ id: "PlanRecord", description: "While it runs, and after a cancel, plan is the best so far" });

export const planListingSchema: z.ZodType<PlanListing> = z.object({ ...PLAN_HEAD, summary: summary.nullable() }).meta({ id: "PlanListing" });

export const pathSchema: z.ZodType<Path> = z.object({ ...numbers("departure", "arrival", "distanceMeters"), links: textList }).meta({ id: "Path" });

export const revisionSchema: z.ZodType<Revision> = z
  .object({ ...numbers("number", "links", "added", "changed", "removed"), ...texts("createdAt", "source"), isCurrent: z.boolean() })
  .meta({ id: "Revision" });

export const linkSchema: z.ZodType<LinkJson> = z
  .object({
    ...texts("id", "from", "to", "name"),
    roadClass: z.enum(ROAD_CLASSES),
    oneway: z.literal([-1, 0, 1]),
    ...numbers("maxSpeedKmh", "speedKmh", "lengthMeters"),
    geometry: z.array(z.tuple([z.number(), z.number()])),
  })
  .meta({ id: "Link" });

export const editedSchema: z.ZodType<Edited> = z.object({ revision: z.number(), link: linkSchema.optional() }).meta({ id: "Edited" });

export const closureJsonSchema: z.ZodType<ClosureJson> = z
  .object({ ...texts("id", "linkId", "start", "end", "reason"), direction: z.enum(["forward", "backward", "both"]) })
  .meta({ id: "Closure" });

export const importReportSchema: z.ZodType<ImportReport> = z
  .object({
    ...numbers("links", "junctions", "lengthKm", "components", "read", "cutOffJunctions", "revision", "inheritedSpeeds", "keptEdits"),
    ...texts("format", "coordinateSystem"),
    skipped: z.record(z.string(), z.number()),
    ignored: z.string().optional(),
    islands: z.array(z.object({ ...numbers("links", "x", "y"), linkId: z.string() })),
    warnings: textList,
    dryRun: z.boolean(),
    difference: z.object({
      ...numbers("added", "changed", "removed", "unchanged"),
      examples: z.object({ added: textList, changed: textList, removed: textList }),
    }),
    needsConfirming: z.boolean(),
    conflicts: z.array(z.object(texts("linkId", "message"))),
  })
  .meta({ id: "ImportReport" });

export const speedsReportSchema: z.ZodType<SpeedsReport> = z
  .object(numbers("revision", "links", "added", "changed", "removed"))
  .meta({ id: "SpeedsReport" });

export const problemDetailsSchema: z.ZodType<ProblemDetails> = z
  .object({ ...texts("type", "title", "detail"), status: z.number(), errors: faults })
  .meta({ id: "ProblemDetails", description: "RFC 9457, with a path to each bad field" });

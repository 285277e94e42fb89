/** What the API answers with. Each schema is typed by the value that it describes, so that the two cannot drift apart. */

import { z } from "zod";
import type { ListSummary } from "../addresses/pages.js";
import { ADDRESS_MATCHES, type FoundAddress } from "../model/address.js";
import type { Fault } from "../model/errors.js";
import type { Path } from "../model/plan.js";
import { localeSchema, planSchema, summarySchema } from "../model/plan-schema.js";
import type { Progress } from "../model/progress.js";
import { numbers, texts } from "../model/validation.js";
import { ROAD_CLASSES } from "../roads/road-class.js";
import { PLAN_KINDS, PLAN_STATUSES, type PlanListing, type PlanOrigin, type PlanRecord } from "../store/plans.js";
import type { Revision } from "../store/revisions.js";
import type { AddressReport } from "../upkeep/addresses.js";
import type { ClosureJson } from "../upkeep/closures.js";
import type { Edited, LinkJson } from "../upkeep/edit-link.js";
import type { ImportReport } from "../upkeep/import-network.js";
import type { ProfilesReport } from "../upkeep/stored-profiles.js";
import type { SituationReport } from "../upkeep/traffic/situations.js";
import type { ProblemDetails } from "./refusal.js";

const textList: z.ZodType<string[]> = z.array(z.string());
const faults: z.ZodType<Fault[]> = z.array(z.object(texts("path", "message")));

const progress: z.ZodType<Progress> = z
  .object({
    phase: z.enum(["roads", "travel-times", "search", "exact-times"]),
    ...numbers("elapsedSeconds", "iterations"),
    best: z.object(numbers("vehicles", "served", "unassigned", "value")).optional(),
  })
  .meta({ id: "Progress" });

const PLAN_HEAD: { [Key in "id" | "createdAt" | "status" | "error" | keyof PlanOrigin]: z.ZodType<PlanRecord[Key]> } = {
  ...texts("id", "createdAt", "date"),
  kind: z.enum(PLAN_KINDS),
  file: z.string().nullable(),
  parent: z.string().nullable().describe("The plan that it was made from"),
  status: z.enum(PLAN_STATUSES),
  error: z.object({ message: z.string(), errors: faults }).nullable(),
};

export const planRecordSchema: z.ZodType<PlanRecord> = z
  .object({ ...PLAN_HEAD, progress: progress.nullable(), plan: planSchema.nullable() })
  .meta({ id: "PlanRecord", description: "While it runs, and after a cancel, plan is the best so far" });

export const planListingSchema: z.ZodType<PlanListing> = z
  .object({ ...PLAN_HEAD, summary: summarySchema.nullable() })
  .meta({ id: "PlanListing" });

export const pathSchema: z.ZodType<Path> = z
  .object({
    ...numbers("departure", "arrival", "distanceMeters"),
    links: textList,
    toll: z.number().optional(),
    geometry: z.array(z.number()).optional(),
    warnings: textList.optional(),
  })
  .meta({ id: "Path" });

export const revisionSchema: z.ZodType<Revision> = z
  .object({
    ...numbers("number", "links", "added", "changed", "removed"),
    ...texts("createdAt", "source"),
    isCurrent: z.boolean(),
  })
  .meta({ id: "Revision" });

export const linkSchema: z.ZodType<LinkJson> = z
  .object({
    ...texts("id", "from", "to", "name", "roadRules"),
    roadNumber: z.string().optional(),
    roadClass: z.enum(ROAD_CLASSES),
    oneway: z.literal([-1, 0, 1]),
    ...numbers("maxSpeedKmh", "speedKmh", "lengthMeters"),
    geometry: z.array(z.tuple([z.number(), z.number()])),
  })
  .meta({ id: "Link" });

export const editedSchema: z.ZodType<Edited> = z
  .object({ revision: z.number(), link: linkSchema.optional(), warnings: textList.optional() })
  .meta({ id: "Edited" });

export const closureJsonSchema: z.ZodType<ClosureJson> = z
  .object({
    ...texts("id", "linkId", "start", "end", "reason"),
    direction: z.enum(["forward", "backward", "both"]),
    links: z.array(z.object({ linkId: z.string(), direction: z.enum(["forward", "backward"]) })),
    record: z.string().optional(),
    isOpenEnded: z.literal(true).optional(),
    warning: z.string().optional(),
  })
  .meta({ id: "Closure" });

export const LIST_SUMMARY: { [Key in keyof ListSummary | "name"]: z.ZodType<AddressReport[Key]> } = {
  ...texts("name", "crs"),
  ...numbers("houses", "streets", "postcodes", "towns"),
};

export const addressReportSchema: z.ZodType<AddressReport> = z
  .object({ ...LIST_SUMMARY, skipped: z.record(z.string(), z.number()) })
  .meta({ id: "AddressReport" });

export const foundAddressSchema: z.ZodType<FoundAddress> = z
  .object({
    text: z.string(),
    match: z.enum(ADDRESS_MATCHES),
    ...numbers("x", "y", "lon", "lat"),
    street: z.string().optional(),
    estimated: z.literal(true).optional(),
    corrected: z.literal(true).optional(),
  })
  .meta({ id: "FoundAddress" });

export const importReportSchema: z.ZodType<ImportReport> = z
  .object({
    ...numbers(
      "links",
      "junctions",
      "lengthKm",
      "components",
      "read",
      "cutOffJunctions",
      "revision",
      "inheritedSpeeds",
      "keptEdits",
    ),
    ...texts("format", "coordinateSystem"),
    locale: localeSchema,
    roadRules: z.object(numbers("links", "turns", "barriers", "withHours")),
    lostSpeeds: textList,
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
    addresses: addressReportSchema.optional(),
  })
  .meta({ id: "ImportReport" });

export const profilesReportSchema: z.ZodType<ProfilesReport> = z
  .object(numbers("revision", "links", "added", "changed", "removed"))
  .meta({ id: "ProfilesReport" });

export const problemDetailsSchema: z.ZodType<ProblemDetails> = z
  .object({ ...texts("type", "title", "detail"), status: z.number(), errors: faults })
  .meta({ id: "ProblemDetails", description: "RFC 9457, with a path to each bad field" });

export const situationReportSchema: z.ZodType<SituationReport> = z
  .object({
    ...numbers("records", "closing", "added", "changed", "ended"),
    skipped: z.record(z.string(), z.number()),
    unplaced: z.array(z.string()),
  })
  .meta({ id: "SituationReport" });

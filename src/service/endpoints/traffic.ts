import { z } from "zod";
import { measurementsSchema } from "../../formats/measurements/plain.js";
import { numbers, texts } from "../../model/validation.js";
import { ROAD_CLASSES } from "../../roads/road-class.js";
import { MATCH_STATUSES, type Match } from "../../traffic/site.js";
import type { BatchReport } from "../../upkeep/traffic/batch.js";
import { ingest } from "../../upkeep/traffic/ingest.js";
import { mapSites, type PinChoice, pinChoices } from "../../upkeep/traffic/site-map.js";
import { listSites, pinSchema, pinSite, type SiteJson } from "../../upkeep/traffic/sites.js";
import { type LinkSpeeds, type SpeedsStatus, speedsOfLink, speedsStatus } from "../../upkeep/traffic/speeds-status.js";
import { type Endpoint, endpoint } from "../endpoint.js";
import { PAGE_QUERY, pageOf, pageSchema } from "../pages.js";
import { revisionSchema, situationReportSchema } from "../schemas.js";
import { FILE, FILE_NAME } from "./network.js";

const direction: z.ZodType<"forward" | "backward"> = z.enum(["forward", "backward"]);
const instant: z.ZodType<string | null> = z.string().nullable();

const MATCH: { [Key in "status" | "links"]: z.ZodType<Match[Key]> } & { message: z.ZodOptional<z.ZodString> } = {
  status: z.enum(MATCH_STATUSES),
  links: z.array(z.object({ linkId: z.string(), direction })),
  message: z.string().optional(),
};

const batchReportSchema: z.ZodType<BatchReport> = z
  .object({
    ...numbers("used", "duplicates", "waiting"),
    dropped: z.record(z.string(), z.number()),
    sites: z.object(numbers(...MATCH_STATUSES)),
    unplaced: z.array(z.object({ id: z.string(), ...MATCH })),
    situations: situationReportSchema.optional(),
  })
  .meta({ id: "BatchReport" });

const siteSchema: z.ZodType<SiteJson> = z
  .object({
    id: z.string(),
    ...MATCH,
    name: z.string().nullable(),
    location: z.object(numbers("x", "y")).nullable(),
    heading: z.number().nullable(),
    measurements: z.number(),
    newestMeasurementAt: instant,
  })
  .meta({ id: "Site" });

const pinChoiceSchema: z.ZodType<PinChoice> = z.object({
  ...texts("linkId", "road"),
  direction,
  roadClass: z.enum(ROAD_CLASSES),
  ...numbers("x", "y", "bearing", "distanceMeters"),
});

const statusSchema: z.ZodType<SpeedsStatus> = z
  .object({
    ...numbers("revision", "sites", "measurements"),
    current: revisionSchema.nullable(),
    coverage: z.object(numbers("links", "withProfile", "learned")),
    newestMeasurementAt: instant,
    live: z.object({ ...texts("measuredAt", "until"), sites: z.number() }).nullable(),
  })
  .meta({ id: "SpeedsStatus" });

const linkSpeedsSchema: z.ZodType<LinkSpeeds> = z
  .object({
    linkId: z.string(),
    ...numbers("revision", "offPeakKmh"),
    directions: z.array(
      z.object({
        direction,
        origin: z.enum(["off-peak", "given", "learned"]),
        sites: z.array(z.string()),
        newestMeasurementAt: instant,
        zones: z.array(z.object({ ...texts("days", "start", "end"), speedKmh: z.number() })),
      }),
    ),
  })
  .meta({ id: "LinkSpeeds" });

export const TRAFFIC_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "post",
    path: "/v1/measurements",
    name: "addMeasurements",
    summary:
      "Deliver measurements, sites or situations: JSON, CSV, xlsx, a Dexter export or DATEX II. They are stored when it answers",
    access: "full",
    query: { name: FILE_NAME },
    body: [measurementsSchema, FILE],
    responses: { 200: [batchReportSchema] },
    handle: ({ store, upload, admit, query }) => upload(query.name, (source) => ingest(store, [{ ...source, admit }])),
  }),
  endpoint({
    method: "get",
    path: "/v1/speeds",
    name: "getSpeeds",
    summary: "The speeds in use: how fresh they are, and how much of the network they cover",
    access: "planning",
    isCostly: true,
    responses: { 200: [statusSchema] },
    handle: ({ store }) => speedsStatus(store),
  }),
  endpoint({
    method: "get",
    path: "/v1/speeds/links/{id}",
    name: "getLinkSpeeds",
    summary: "One link's profiles, where they came from and how fresh they are",
    access: "planning",
    responses: { 200: [linkSpeedsSchema] },
    handle: ({ store, id }) => speedsOfLink(store, id),
  }),
  endpoint({
    method: "get",
    path: "/v1/sites",
    name: "listSites",
    summary: "List the sites, each with the links that it is on or might be",
    access: "planning",
    isCostly: true,
    query: { ...PAGE_QUERY, status: z.enum(MATCH_STATUSES).optional() },
    responses: { 200: [pageSchema(siteSchema)] },
    handle: async ({ store, query }) => pageOf(await listSites(store, query.status), query),
  }),
  endpoint({
    method: "get",
    path: "/v1/sites/map",
    name: "getSiteMap",
    summary: "All sites that have a position, each as its id, x, y and status",
    access: "planning",
    isCostly: true,
    responses: { 200: [z.object({ items: z.array(z.tuple([z.string(), z.number(), z.number(), MATCH.status])) })] },
    handle: async ({ store }) => ({ items: await mapSites(store) }),
  }),
  endpoint({
    method: "get",
    path: "/v1/sites/{id}/choices",
    name: "getPinChoices",
    summary: "One site, and the nearest links that it could be pinned to",
    access: "planning",
    isCostly: true,
    responses: { 200: [z.object({ site: siteSchema, choices: z.array(pinChoiceSchema) })] },
    handle: ({ store, id }) => pinChoices(store, id),
  }),
  endpoint({
    method: "put",
    path: "/v1/sites/{id}/pin",
    name: "pinSite",
    summary: "Put a site on a link by hand",
    access: "full",
    body: [pinSchema],
    responses: { 200: [siteSchema] },
    handle: async ({ store, id, json }) => pinSite(store, id, await json()),
  }),
  endpoint({
    method: "delete",
    path: "/v1/sites/{id}/pin",
    name: "unpinSite",
    summary: "Leave a site to matching again",
    access: "full",
    responses: { 200: [siteSchema] },
    handle: ({ store, id }) => pinSite(store, id, undefined),
  }),
];

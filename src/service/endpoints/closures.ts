import { z } from "zod";
import { addClosure, closureSchemaIn, listClosures, removeClosure } from "../../upkeep/closures.js";
import { importClosures } from "../../upkeep/traffic/ingest.js";
import { type Endpoint, endpoint } from "../endpoint.js";
import { PAGE_QUERY, pageOf, pageSchema } from "../pages.js";
import { closureJsonSchema, situationReportSchema } from "../schemas.js";
import { FILE, FILE_NAME } from "./network.js";

export const CLOSURE_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "get",
    path: "/v1/closures",
    name: "listClosures",
    summary: "List the closures, by start",
    access: "planning",
    query: { ...PAGE_QUERY, linkId: z.string().optional().describe("Only those of this link") },
    responses: { 200: [pageSchema(closureJsonSchema)] },
    handle: async ({ store, query }) =>
      pageOf(
        (await listClosures(store)).filter((closure) =>
          [closure, ...closure.links].some(({ linkId }) => linkId === (query.linkId ?? linkId)),
        ),
        query,
      ),
  }),
  endpoint({
    method: "post",
    path: "/v1/closures",
    name: "addClosure",
    summary:
      "Close a link from a start to an end: ISO dates and times, on the network's clock unless they have an offset",
    access: "full",
    body: [closureSchemaIn("UTC")],
    responses: { 201: [closureJsonSchema] },
    handle: async ({ store, json }) => addClosure(store, await json()),
  }),
  endpoint({
    method: "post",
    path: "/v1/closures/import",
    name: "importClosures",
    summary: "Add, change and end closures as a DATEX II situation publication says",
    access: "full",
    query: {
      name: FILE_NAME,
      source: z
        .string()
        .min(1)
        .max(200)
        .optional()
        .describe("The series that the file is of. A snapshot ends what it lacks of that series"),
    },
    body: [FILE],
    responses: { 200: [situationReportSchema] },
    handle: ({ store, upload, query }) => upload(query.name, (file) => importClosures(store, [file], query.source)),
  }),
  endpoint({
    method: "delete",
    path: "/v1/closures/{id}",
    name: "removeClosure",
    summary: "Lift a closure",
    access: "full",
    responses: { 204: [] },
    handle: ({ store, id }) => removeClosure(store, id),
  }),
];

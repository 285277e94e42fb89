import { z } from "zod";
import { localeSchema } from "../../model/plan-schema.js";
import { numbers } from "../../model/validation.js";
import { addLink, changeLink, findStoredLink, linkFieldsSchema, linkJson, removeLink } from "../../upkeep/edit-link.js";
import { editedLinkIds } from "../../upkeep/edits.js";
import { currentDetails, exportNetwork } from "../../upkeep/network-revisions.js";
import { inBackground } from "../background/in-background.js";
import { type Call, download, type Endpoint, endpoint, flag, wholeNumber } from "../endpoint.js";
import { editedSchema, importReportSchema, linkSchema, revisionSchema } from "../schemas.js";
import { revisionEndpoints } from "./revisions.js";

export const FILE: string = "application/octet-stream";
export const FILE_NAME: z.ZodType<string> = z
  .string()
  .max(200)
  .default("upload")
  .describe("What to call the file in messages and the history");

const networkSchema: z.ZodType = z
  .object({
    ...numbers("revision", "links"),
    current: revisionSchema.nullable(),
    extent: z.object(numbers("minX", "minY", "maxX", "maxY")).nullable(),
    locale: localeSchema,
    isExample: z.boolean(),
    editedLinks: z.array(z.string()),
  })
  .meta({ id: "Network", description: "Revision 0 is the empty network" });

async function describe({ store }: Call<unknown>): Promise<unknown> {
  const state = await store.revisions.state();
  const current = (await store.revisions.history("network")).find(({ number }) => number === state.network) ?? null;
  const { extent = null, isExample = false, edits = [] } = (await currentDetails(store, state)) ?? {};
  return {
    revision: state.network,
    links: current?.links ?? 0,
    current,
    extent,
    locale: await store.revisions.locale(state.network),
    isExample,
    editedLinks: editedLinkIds(edits),
  };
}

export const NETWORK_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "get",
    path: "/v1/network",
    name: "getNetwork",
    summary: "The network that plans use",
    access: "planning",
    responses: { 200: [networkSchema] },
    handle: describe,
  }),
  endpoint({
    method: "post",
    path: "/v1/network/imports",
    name: "importNetwork",
    summary: "Make the file in the body the next revision. It answers when the import is complete",
    access: "full",
    query: {
      name: FILE_NAME,
      dryRun: flag.describe("Report the difference and write nothing"),
      confirm: flag.describe("Allow a release that removes more than a fifth of the links, or lies elsewhere"),
      dropEdits: flag.describe("Forget the edits that were made by hand"),
      skipAddresses: flag.describe("Do not import the addresses that the file has"),
      columns: z.string().optional().describe("The file's names for Spits' columns, such as id=LINK_NR,oneway=DIR"),
      values: z.string().optional().describe("Its values for Spits' values, such as oneway:J=1"),
      crs: z.string().max(2000).optional().describe("The network's coordinate system, such as EPSG:25832"),
      timeZone: z.string().max(100).optional().describe("Its clock, such as Europe/Berlin"),
      country: z.string().max(100).optional().describe("For its holidays and speed limits, such as DE or DE-BY"),
    },
    body: [FILE],
    responses: { 200: [importReportSchema] },
    handle: ({ store, upload, query: { name, ...options } }) =>
      upload(name, (source) => inBackground(store, "importNetwork", { source, options })),
  }),
  endpoint({
    method: "get",
    path: "/v1/network/export",
    name: "exportNetwork",
    summary: "The links of a revision, as a links CSV or as GeoJSON",
    access: "planning",
    isCostly: true,
    query: {
      format: z.enum(["csv", "geojson"]).default("csv"),
      revision: wholeNumber(1).optional().describe("The current one if left out"),
    },
    responses: { 200: ["text/csv", "application/geo+json"] },
    handle: async ({ store, response, query: { format, revision } }) =>
      download(response, `links.${format}`, await exportNetwork(store, format, revision)),
  }),
  ...revisionEndpoints("network"),
  endpoint({
    method: "post",
    path: "/v1/network/links",
    name: "addLink",
    summary: "Add a link. It needs an id, and a geometry or two known junctions",
    access: "full",
    body: [linkFieldsSchema],
    responses: { 201: [editedSchema] },
    handle: async ({ store, json }) => addLink(store, await json()),
  }),
  endpoint({
    method: "get",
    path: "/v1/network/links/{id}",
    name: "getLink",
    summary: "One link",
    access: "planning",
    responses: { 200: [linkSchema] },
    handle: async ({ store, id }) => linkJson(await findStoredLink(store, (await store.revisions.state()).network, id)),
  }),
  endpoint({
    method: "patch",
    path: "/v1/network/links/{id}",
    name: "changeLink",
    summary: "Change some fields of a link",
    access: "full",
    body: [linkFieldsSchema],
    responses: { 200: [editedSchema] },
    handle: async ({ store, id, json }) => changeLink(store, id, await json()),
  }),
  endpoint({
    method: "delete",
    path: "/v1/network/links/{id}",
    name: "removeLink",
    summary: "Remove a link",
    access: "full",
    responses: { 200: [editedSchema] },
    handle: ({ store, id }) => removeLink(store, id),
  }),
];

import { z } from "zod";
import { type AddressAnswer, answerOf } from "../../model/address.js";
import { LIMITS } from "../../model/limits.js";
import { listOf } from "../../model/list-schema.js";
import { addressPart } from "../../model/problem-schema.js";
import { closedObject, numbers, texts, validate } from "../../model/validation.js";
import {
  correctAddress,
  correctionSchema,
  removeAddressList,
  removeCorrection,
  searchInStore,
} from "../../upkeep/addresses.js";
import { townLabels } from "../../upkeep/town-labels.js";
import { inBackground } from "../background/in-background.js";
import { type Endpoint, endpoint, language } from "../endpoint.js";
import { PAGE_QUERY, pageOf, pageSchema } from "../pages.js";
import { addressReportSchema, foundAddressSchema, LIST_SUMMARY } from "../schemas.js";
import { FILE, FILE_NAME } from "./network.js";

const answerSchema: z.ZodType<AddressAnswer> = z
  .object({ items: z.array(foundAddressSchema), warning: z.string().optional(), fault: z.string().optional() })
  .meta({ id: "AddressAnswer", description: "One item or, with a fault, those that the address might mean" });
const searchesSchema: z.ZodType<{ addresses: string[] }> = closedObject({
  addresses: listOf(addressPart).max(2 * LIMITS.orders),
});
const correctedSchema: z.ZodType = z
  .object({ address: z.string(), ...numbers("lon", "lat") })
  .meta({ id: "AddressCorrection" });

export const ADDRESS_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "get",
    path: "/v1/addresses",
    name: "findAddress",
    summary: "Where an address is, and how exactly",
    access: "planning",
    query: { q: addressPart.describe("The address as people write it"), language },
    responses: { 200: [answerSchema] },
    handle: async ({ store, query }) => answerOf((await (await searchInStore(store))([query.q]))[0], query.language),
  }),
  endpoint({
    method: "post",
    path: "/v1/addresses/searches",
    name: "findAddresses",
    summary: "The same for many addresses at once",
    access: "planning",
    query: { language },
    body: [searchesSchema],
    responses: { 200: [z.object({ answers: z.array(answerSchema) })] },
    handle: async ({ store, json, query }) => {
      const { addresses } = validate(searchesSchema, await json(), "The search");
      const findings = await (await searchInStore(store))(addresses);
      return { answers: findings.map((finding) => answerOf(finding, query.language)) };
    },
  }),
  endpoint({
    method: "post",
    path: "/v1/addresses/imports",
    name: "importAddresses",
    summary: "Store the file in the body as a list of addresses, in place of any list of that name",
    access: "full",
    query: {
      name: FILE_NAME,
      crs: z.string().max(2000).optional().describe("Of metres that the file does not declare"),
    },
    body: [FILE],
    responses: { 200: [addressReportSchema] },
    handle: ({ store, upload, query: { name, crs } }) =>
      upload(name, (source) => inBackground(store, "importAddresses", { source, crs })),
  }),
  endpoint({
    method: "get",
    path: "/v1/addresses/lists",
    name: "listAddressLists",
    summary: "List the imported lists, the newest first",
    access: "planning",
    query: PAGE_QUERY,
    responses: { 200: [pageSchema(z.object({ ...LIST_SUMMARY, ...texts("source", "importedAt") }))] },
    handle: async ({ store, query }) => pageOf(await store.addresses.lists(), query),
  }),
  endpoint({
    method: "delete",
    path: "/v1/addresses/lists/{name}",
    name: "removeAddressList",
    summary: "Remove a list",
    access: "full",
    responses: { 204: [] },
    handle: ({ store, id }) => removeAddressList(store, id),
  }),
  endpoint({
    method: "get",
    path: "/v1/addresses/towns",
    name: "listTowns",
    summary: "The towns of all lists, the largest first, as names for a map",
    access: "planning",
    isCostly: true,
    responses: { 200: [z.object({ towns: z.array(z.object({ name: z.string(), ...numbers("x", "y", "size") })) })] },
    handle: async ({ store }) => ({ towns: await townLabels(store) }),
  }),
  endpoint({
    method: "get",
    path: "/v1/addresses/corrections",
    name: "listAddressCorrections",
    summary: "List the addresses whose place has been corrected",
    access: "planning",
    query: PAGE_QUERY,
    responses: { 200: [pageSchema(correctedSchema)] },
    handle: async ({ store, query }) => pageOf([...(await store.addresses.corrections()).values()], query),
  }),
  endpoint({
    method: "post",
    path: "/v1/addresses/corrections",
    name: "correctAddress",
    summary: "Remember where an address really is",
    access: "planning",
    body: [correctionSchema],
    responses: { 200: [correctedSchema] },
    handle: async ({ store, json }) => correctAddress(store, await json()),
  }),
  endpoint({
    method: "delete",
    path: "/v1/addresses/corrections",
    name: "removeAddressCorrection",
    summary: "Forget that",
    access: "planning",
    query: { address: addressPart },
    responses: { 204: [] },
    handle: ({ store, query }) => removeCorrection(store, query.address),
  }),
];

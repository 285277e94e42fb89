import { z } from "zod";
import { readFleetFile } from "../../formats/fleet-file.js";
import { fleetSchema } from "../../model/problem-schema.js";
import { texts } from "../../model/validation.js";
import { removeFleet, savedFleet, saveFleet } from "../../upkeep/fleets.js";
import { type Endpoint, endpoint } from "../endpoint.js";
import { PAGE_QUERY, pageOf, pageSchema } from "../pages.js";
import { XLSX } from "./problems.js";

export const FLEET_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "get",
    path: "/v1/fleets",
    name: "listFleets",
    summary: "List the saved fleets, by name",
    access: "planning",
    query: PAGE_QUERY,
    responses: { 200: [pageSchema(z.object(texts("name", "savedAt")))] },
    handle: async ({ store, query }) =>
      pageOf(
        (await store.fleets.list()).map(({ name, savedAt }) => ({ name, savedAt })),
        query,
      ),
  }),
  endpoint({
    method: "get",
    path: "/v1/fleets/{name}",
    name: "getFleet",
    summary: "A saved fleet",
    access: "planning",
    responses: { 200: [fleetSchema] },
    handle: ({ store, id }) => savedFleet(store, id),
  }),
  endpoint({
    method: "put",
    path: "/v1/fleets/{name}",
    name: "saveFleet",
    summary: "Save depots and vehicles that serve day after day, from JSON or a spreadsheet",
    access: "planning",
    body: [fleetSchema, "text/csv", XLSX],
    responses: { 200: [z.object({ fleet: fleetSchema, warnings: z.array(z.string()) })] },
    handle: async ({ document, store, id }) => {
      const warnings: string[] = [];
      const fleet = await document("The fleet", (source) => readFleetFile(source, (warning) => warnings.push(warning)));
      return { fleet: await saveFleet(store, id, fleet), warnings };
    },
  }),
  endpoint({
    method: "delete",
    path: "/v1/fleets/{name}",
    name: "removeFleet",
    summary: "Remove a saved fleet",
    access: "planning",
    responses: { 204: [] },
    handle: ({ store, id }) => removeFleet(store, id),
  }),
];

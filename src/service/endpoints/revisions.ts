import { z } from "zod";
import { closedObject, numbers, validate } from "../../model/validation.js";
import type { RevisionKind } from "../../store/revisions.js";
import { pruneRevisions } from "../../upkeep/network-revisions.js";
import { rollBack } from "../../upkeep/roll-back.js";
import { type Endpoint, endpoint } from "../endpoint.js";
import { PAGE_QUERY, pageOf, pageSchema } from "../pages.js";
import { revisionSchema } from "../schemas.js";

const rollbackSchema: z.ZodType<{ revision?: number }> = closedObject({ revision: z.int().min(1).optional() });
const pruneSchema: z.ZodType<{ keep: number }> = closedObject({ keep: z.int().min(1).default(3) });

export function capitalised(kind: RevisionKind): string {
  return kind[0].toUpperCase() + kind.slice(1);
}

/** What the network, its speeds and its tolls have in common. */
export function revisionEndpoints(kind: RevisionKind): Endpoint[] {
  const noun = capitalised(kind);
  return [
    endpoint({
      method: "get",
      path: `/v1/${kind}/history`,
      name: `list${noun}Revisions`,
      summary: `List the revisions of the ${kind}, newest first`,
      access: "planning",
      query: PAGE_QUERY,
      responses: { 200: [pageSchema(revisionSchema)] },
      handle: async ({ store, query }) => pageOf(await store.revisions.history(kind), query),
    }),
    endpoint({
      method: "post",
      path: `/v1/${kind}/rollback`,
      name: `rollBack${noun}`,
      summary: "Put another revision to use: by default, the one before the current",
      access: "full",
      body: [rollbackSchema],
      responses: {
        200: [
          z.object({
            ...numbers("from", "to"),
            warnings: z.array(z.string()).optional(),
            lostSpeeds: z.array(z.string()).optional(),
          }),
        ],
      },
      handle: async ({ store, json }) =>
        rollBack(store, kind, validate(rollbackSchema, await json(), "The rollback").revision),
    }),
    endpoint({
      method: "post",
      path: `/v1/${kind}/prune`,
      name: `prune${noun}`,
      summary: "Delete all revisions but the current one and the newest few",
      access: "full",
      body: [pruneSchema],
      responses: { 200: [z.object({ pruned: z.array(z.number()) })] },
      handle: async ({ store, json }) => ({
        pruned: await pruneRevisions(store, kind, validate(pruneSchema, await json(), "The pruning").keep),
      }),
    }),
  ];
}

/** What a map needs. Each of these works on the whole network, which the first call pulls into the cache. */
import { z } from "zod";
import type { RoadMap } from "../../maps/road-map.js";
import { congestion, roadMap } from "../../maps/road-map.js";
import { dateSchema } from "../../model/problem-schema.js";
import { today } from "../../model/time.js";
import { numbers } from "../../model/validation.js";
import type { RoadNetwork } from "../../roads/network.js";
import type { Store } from "../../store/store.js";
import { type Endpoint, endpoint } from "../endpoint.js";

const coordinate: z.ZodType<number> = z.coerce.number("expected metres in RD").min(-1e7).max(1e7);
const date: z.ZodType<string | undefined> = dateSchema.optional().describe("Today if left out");

const roadMapSchema: z.ZodType<RoadMap> = z
  .object({
    roads: z.array(z.object({ id: z.string(), ...numbers("rank", "day"), line: z.array(z.number()) })),
    days: z.array(z.array(z.number())),
  })
  .meta({
    id: "RoadMap",
    description: "A road's day indexes days: its speed per quarter of an hour, in percent of its best",
  });

async function wholeNetwork(store: Store): Promise<RoadNetwork> {
  const snapshot = await store.roads.snapshot();
  return snapshot.pull(snapshot.extent);
}

export const MAP_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "get",
    path: "/v1/network/map",
    name: "getRoadMap",
    summary: "The links in a box, fewer the larger it is, with their congestion through one day",
    access: "planning",
    isCostly: true,
    query: { minX: coordinate, minY: coordinate, maxX: coordinate, maxY: coordinate, date },
    responses: { 200: [roadMapSchema] },
    handle: async ({ store, query: { date = today(), ...box } }) => roadMap(await wholeNetwork(store), box, date),
  }),
  endpoint({
    method: "get",
    path: "/v1/speeds/congestion",
    name: "getCongestion",
    summary: "Per quarter of an hour of a date, how many times longer than at their best the roads take",
    access: "planning",
    isCostly: true,
    query: { date },
    responses: { 200: [z.object({ quarters: z.array(z.number()) })] },
    handle: async ({ store, query }) => ({ quarters: congestion(await wholeNetwork(store), query.date ?? today()) }),
  }),
];

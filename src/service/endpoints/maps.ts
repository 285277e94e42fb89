/** What a map needs. Each of these works on the whole network, which the first call pulls into the cache. */

import { z } from "zod";
import type { RoadMap } from "../../maps/road-map.js";
import { congestion, roadMap } from "../../maps/road-map.js";
import { kindOfDay } from "../../model/holidays.js";
import { dateSchema } from "../../model/problem-schema.js";
import { Calendar, today } from "../../model/time.js";
import { numbers } from "../../model/validation.js";
import { liveFor, type RoadNetwork } from "../../roads/network.js";
import type { Store } from "../../store/store.js";
import { type Endpoint, endpoint } from "../endpoint.js";

const coordinate: z.ZodType<number> = z.coerce.number("expected metres").min(-1e8).max(1e8);
const date: z.ZodType<string | undefined> = dateSchema.optional().describe("Today if left out");

const roadMapSchema: z.ZodType<RoadMap> = z
  .object({
    roads: z.array(
      z.object({
        id: z.string(),
        ...numbers("rank", "day"),
        line: z.array(z.number()),
        name: z.string().optional(),
        number: z.string().optional(),
      }),
    ),
    days: z.array(z.array(z.number())),
  })
  .meta({
    id: "RoadMap",
    description: "A road's day indexes days: its speed per quarter of an hour, in percent of its best",
  });

const congestionSchema: z.ZodType = z.object({
  quarters: z.array(z.number()),
  weekday: z.int().describe("Whose speeds the date has, from 0 for Monday. A holiday has Sunday's"),
  measuredAt: z
    .number()
    .optional()
    .describe("If live speeds count: their newest measurement, in seconds since the date began"),
});

/** The date is today unless one is given. */
async function wholeNetworkOn(
  store: Store,
  given: string | undefined,
): Promise<{ network: RoadNetwork; date: string }> {
  const snapshot = await store.roads.snapshot();
  const date = given ?? today(snapshot.locale.timeZone);
  const usual = await snapshot.pull(snapshot.extent);
  return { network: liveFor(snapshot, new Calendar(date, snapshot.locale), 0)?.over(usual) ?? usual, date };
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
    handle: async ({ store, query: { date: given, ...box } }) => {
      const { network, date } = await wholeNetworkOn(store, given);
      return roadMap(network, box, date);
    },
  }),
  endpoint({
    method: "get",
    path: "/v1/speeds/congestion",
    name: "getCongestion",
    summary: "Per quarter of an hour of a date, how many times longer than at their best the roads take",
    access: "planning",
    isCostly: true,
    query: { date },
    responses: { 200: [congestionSchema] },
    handle: async ({ store, query }) => {
      const { network, date } = await wholeNetworkOn(store, query.date);
      const { dayNumber, epochSeconds, locale } = new Calendar(date, network.graph.locale);
      return {
        quarters: congestion(network, date),
        weekday: kindOfDay(dayNumber, locale.country),
        measuredAt: network.live && network.live.measuredAt - epochSeconds,
      };
    },
  }),
];

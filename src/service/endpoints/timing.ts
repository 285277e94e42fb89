import { z } from "zod";
import { parseLocation, parseTime } from "../../formats/location-text.js";
import { readDay } from "../../model/read-day.js";
import { type Sequences, START_RULES, type StartRule, sequencesSchema } from "../../model/plan.js";
import type { Problem } from "../../model/problem.js";
import { dateSchema, problemSchema } from "../../model/problem-schema.js";
import { closedObject, validate } from "../../model/validation.js";
import { evaluatePlan } from "../../planning/evaluate-plan.js";
import { findFastestPath } from "../../planning/fastest-path.js";
import { withLandmarks } from "../../planning/landmarks.js";
import { type Endpoint, endpoint } from "../endpoint.js";
import { planSchema } from "../../model/plan-schema.js";
import { pathSchema } from "../schemas.js";

const evaluationSchema: z.ZodType<{ problem: Problem; plan: Sequences; start?: StartRule }> = closedObject({
  problem: problemSchema,
  plan: sequencesSchema,
  start: z.enum(START_RULES).optional(),
});

export const TIMING_ENDPOINTS: Endpoint[] = [
  endpoint({
    method: "post",
    path: "/v1/evaluations",
    name: "evaluatePlan",
    summary: "Time given routes and list the rules that they break",
    access: "planning",
    query: { start: z.enum(START_RULES).optional().describe("As start in the body") },
    body: [evaluationSchema],
    responses: { 200: [planSchema] },
    handle: async ({ json, query, pool, store }) => {
      const { problem, plan, start = query.start } = validate(evaluationSchema, await json(), "The evaluation");
      const day = readDay(problem);
      return evaluatePlan(day, plan, start, pool.takeFor(day), () => store.roads.snapshot());
    },
  }),
  endpoint({
    method: "get",
    path: "/v1/paths",
    name: "findPath",
    summary: "The fastest path from a departure, or towards an arrival",
    access: "planning",
    isCostly: true,
    query: {
      from: z.string().describe("x,y in RD, or lon,lat, or junction:ID"),
      to: z.string().describe("As from"),
      depart: z.string().optional().describe("A time such as 08:00. Give this or arrive"),
      arrive: z.string().optional().describe("The time by which to be there"),
      date: dateSchema.optional().describe("Today if left out"),
      maxSpeedKmh: z.coerce.number().min(1).max(300).optional().describe("80 if left out"),
    },
    responses: { 200: [pathSchema] },
    handle: async ({ query, pool, store }) => {
      const places = { from: parseLocation(query.from, "from"), to: parseLocation(query.to, "to") };
      const request = { ...query, ...places, depart: parseTime(query.depart), arrive: parseTime(query.arrive) };
      const workers = pool.take();
      return (await findFastestPath(request, workers, () => store.roads.snapshot(), (roads) => withLandmarks(roads, workers))).path;
    },
  }),
];

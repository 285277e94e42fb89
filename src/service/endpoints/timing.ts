import { z } from "zod";
import { parseLocation, parseTime } from "../../formats/location-text.js";
import { courseOf, linesFor } from "../../maps/courses.js";
import { checkProblem } from "../../model/check-problem.js";
import type { PathRequest } from "../../model/path-request.js";
import { type Sequences, START_RULES, type StartRule } from "../../model/plan.js";
import { planSchema, sequencesSchema } from "../../model/plan-schema.js";
import type { Problem } from "../../model/problem.js";
import { dateSchema, problemSchema, VEHICLE_BODY } from "../../model/problem-schema.js";
import { DAY, formatClock } from "../../model/time.js";
import { closedObject, validate } from "../../model/validation.js";
import type { VehicleBody } from "../../model/vehicle-profile.js";
import { evaluatePlan } from "../../planning/evaluate.js";
import { type FoundPath, findFastestPath } from "../../planning/fastest-path.js";
import type { RoadSnapshot } from "../../roads/network.js";
import { type Context, type Endpoint, endpoint, flag } from "../endpoint.js";
import { pathSchema } from "../schemas.js";

const evaluationSchema: z.ZodType<{ problem: Problem; plan: Sequences; start?: StartRule }> = closedObject({
  problem: problemSchema,
  plan: sequencesSchema,
  start: z.enum(START_RULES).optional(),
});

interface Ends extends VehicleBody {
  from: string;
  to: string;
  date?: string;
  maxSpeedKmh?: number;
}

const ENDS_QUERY: { [Key in keyof Required<Ends>]: z.ZodType<Ends[Key]> } = {
  from: z.string().describe("x,y or lon,lat, or junction:ID"),
  to: z.string().describe("As from"),
  date: dateSchema.optional().describe("Today if left out"),
  maxSpeedKmh: z.coerce.number().min(1).max(300).optional().describe("80 if left out"),
  class: VEHICLE_BODY.class,
  heightMeters: z.coerce.number().optional(),
  widthMeters: z.coerce.number().optional(),
  lengthMeters: z.coerce.number().optional(),
  weightKg: z.coerce.number().optional(),
  axleLoadKg: z.coerce.number().optional(),
};

function findPath(
  { pool }: Context,
  snapshot: RoadSnapshot,
  ends: Ends,
  time: Pick<PathRequest, "depart" | "arrive">,
): Promise<FoundPath> {
  const [from, to] = (["from", "to"] as const).map((end) => parseLocation(ends[end], end, snapshot.locale.crs));
  const request = { ...ends, from, to, ...time };
  return findFastestPath(request, pool.take(), async () => snapshot, { isAskedOften: true });
}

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
      const day = checkProblem(problem);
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
      ...ENDS_QUERY,
      depart: z.string().optional().describe("A time such as 08:00. Give this or arrive"),
      arrive: z.string().optional().describe("The time by which to be there"),
      geometry: flag.describe("Add the line that is driven, as x, y, x, y..."),
    },
    responses: { 200: [pathSchema] },
    handle: async (call) => {
      const { geometry, depart, arrive, ...ends } = call.query;
      const snapshot = await call.store.roads.snapshot();
      const { path, ends: places } = await findPath(call, snapshot, ends, {
        depart: parseTime(depart),
        arrive: parseTime(arrive),
      });
      return geometry
        ? { ...path, geometry: courseOf(...places, path.links, await linesFor(path.links, snapshot.linesOf)) }
        : path;
    },
  }),
  endpoint({
    method: "get",
    path: "/v1/paths/profile",
    name: "getTravelTimes",
    summary: "The time that the fastest path takes for a departure at each quarter of an hour on the clock",
    access: "planning",
    isCostly: true,
    query: ENDS_QUERY,
    responses: { 200: [z.object({ seconds: z.array(z.number()) })] },
    handle: async (call) => {
      const snapshot = await call.store.roads.snapshot();
      const seconds: number[] = [];
      for (let clock = 0; clock < DAY && !call.gone.aborted; clock += DAY / 96) {
        const { path } = await findPath(call, snapshot, call.query, { depart: formatClock(clock) });
        seconds.push(path.arrival - path.departure);
      }
      return { seconds };
    },
  }),
];

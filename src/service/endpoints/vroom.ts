import { z } from "zod";
import { vroomRequestSchema } from "../../formats/vroom/request.js";
import { answerVroom, type Planner } from "../../formats/vroom/solve.js";
import { coursesOf } from "../../maps/courses.js";
import { checkProblem } from "../../model/check-problem.js";
import { InputError, UnavailableError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import { numbers } from "../../model/validation.js";
import { evaluatePlan } from "../../planning/evaluate.js";
import { storedLinkLookup } from "../../upkeep/network-revisions.js";
import { type Call, type Endpoint, endpoint } from "../endpoint.js";
import { isOver } from "../queue/plan-queue.js";
import { detailsOf } from "../refusal.js";
import { eitherOf } from "./plans.js";

const anyObject: z.ZodType = z.record(z.string(), z.unknown());
const answerSchema: z.ZodType = z
  .object({
    code: z.literal(0),
    summary: z.looseObject(numbers("cost", "routes", "unassigned")),
    unassigned: z.array(anyObject),
    routes: z.array(anyObject),
    warnings: z.array(z.string()).optional(),
  })
  .meta({ id: "VroomAnswer" });
const errorSchema: z.ZodType = z.looseObject({ code: z.literal(2), error: z.string() }).meta({ id: "VroomError" });

function plannerFor(call: Call<unknown>): Planner {
  const { queue, store, pool } = call;
  return {
    async plan(request) {
      const { id } = await queue.accept(request, { kind: "plan" });
      const record = await queue.awaitEnd(id, 2 * LIMITS.timeLimitSeconds, eitherOf(call));
      // Nobody can come back for it: VROOM's callers get no id.
      await queue.remove(id);
      if (!isOver(record)) throw new UnavailableError("The server is stopping");
      if (!record.plan || record.error)
        throw new InputError(record.error?.message ?? "The plan was cancelled", record.error?.errors);
      return record.plan;
    },
    async evaluate(problem, sequences) {
      const day = checkProblem(problem);
      return evaluatePlan(day, sequences, undefined, pool.takeFor(day), () => store.roads.snapshot());
    },
    localeOfNetwork: () => store.revisions.locale(),
    coursesOf: async (plan) => (await coursesOf(plan, storedLinkLookup(store, plan))).courses,
  };
}

export const VROOM_ENDPOINT: Endpoint = endpoint({
  method: "post",
  path: "/v1/vroom",
  name: "solveVroom",
  summary: "Take a request in VROOM's format, wait for its plan, and answer in VROOM's format",
  access: "planning",
  body: [vroomRequestSchema],
  responses: { 200: [answerSchema], 400: [errorSchema] },
  async handle(call) {
    try {
      return await answerVroom(await call.json(), plannerFor(call));
    } catch (error) {
      const { status, detail, errors } = detailsOf(error);
      if (status !== 400) throw error;
      call.response.status(400);
      return { code: 2, error: detail, errors };
    }
  },
});

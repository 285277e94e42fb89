import { z } from "zod";
import { vroomAnswer } from "../../formats/vroom/answer.js";
import { translate } from "../../formats/vroom/problem.js";
import { vroomRequestSchema } from "../../formats/vroom/request.js";
import { coursesOf } from "../../maps/courses.js";
import { InputError, UnavailableError } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import { numbers, validate } from "../../model/validation.js";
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
  })
  .meta({ id: "VroomAnswer" });
const errorSchema: z.ZodType = z.looseObject({ code: z.literal(2), error: z.string() }).meta({ id: "VroomError" });

async function answer(call: Call<unknown>): Promise<unknown> {
  const { queue, store } = call;
  const startedAt = Date.now();
  const request = validate(vroomRequestSchema, await call.json(), "The request");
  const translation = translate(request);
  const id = await queue.accept({ problem: translation.problem });
  const record = await queue.awaitEnd(id, 2 * LIMITS.timeLimitSeconds, eitherOf(call));
  // Nobody can come back for it: VROOM's callers get no id.
  await queue.remove(id);
  if (!isOver(record)) throw new UnavailableError("The server is stopping");
  if (!record.plan || record.error)
    throw new InputError(record.error?.message ?? "The plan was cancelled", record.error?.errors);
  const courses = request.options?.g ? await coursesOf(record.plan, storedLinkLookup(store, record.plan)) : undefined;
  return vroomAnswer(
    request,
    translation,
    record.plan,
    Date.now() - startedAt,
    courses?.map((legs) => legs.flat()),
  );
}

export const VROOM_ENDPOINT: Endpoint = endpoint({
  method: "post",
  path: "/v1/vroom",
  name: "solveVroom",
  summary: "Take a request in VROOM's format, wait for its plan, and answer in VROOM's format",
  access: "planning",
  body: [vroomRequestSchema],
  responses: { 200: [answerSchema], 400: [errorSchema] },
  handle: (call) =>
    answer(call).catch((error: unknown) => {
      const details = detailsOf(error);
      if (details.status !== 400) throw error;
      call.response.status(400);
      const inVroomTerms = (text: string): string => text.replace(/\borders\[/g, "jobs[");
      return {
        code: 2,
        error: inVroomTerms(details.detail),
        errors: details.errors.map((fault) => ({ ...fault, path: inVroomTerms(fault.path) })),
      };
    }),
});

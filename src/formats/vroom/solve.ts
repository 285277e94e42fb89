import { InputError, throwIfFaults } from "../../model/errors.js";
import type { Locale } from "../../model/locale.js";
import type { Plan, Sequences } from "../../model/plan.js";
import type { PlanRequest } from "../../model/plan-request.js";
import { type VroomAnswer, vroomAnswer } from "./answer.js";
import { type Evaluate, timeGivenSteps } from "./plan-mode.js";
import { inVroomTerms, type Translation, translateLocally } from "./problem.js";
import { type Schedule, Scheduler } from "./schedule.js";

/** What it takes to answer a request. */
export interface Planner {
  plan(request: PlanRequest): Promise<Plan>;
  evaluate: Evaluate;
  localeOfNetwork?(): Promise<Locale>;
  /** By route and leg, the line that is driven, as x, y, x, y... */
  coursesOf(plan: Plan): Promise<number[][][]>;
}

/** Answers a request in VROOM's format, or throws an `InputError` in the request's own terms. */
export async function answerVroom(json: unknown, planner: Planner): Promise<VroomAnswer> {
  const startedAt = Date.now();
  const translation = await translateLocally(json, undefined, planner.localeOfNetwork);
  const { c: isPlanMode, g: wantsGeometry } = translation.request.options ?? {};
  const scheduler = new Scheduler(translation);
  const reworded = (error: unknown): never => {
    throw error instanceof InputError && error.constructor === InputError ? inVroomTerms(error, translation) : error;
  };
  const evaluate: Evaluate = (problem, sequences) => planner.evaluate(problem, sequences).catch(reworded);
  const loadedAt = Date.now();
  const { plan, schedules } = isPlanMode
    ? await timeGivenSteps(translation, scheduler, evaluate)
    : await solve(translation, scheduler, evaluate, (request) => planner.plan(request).catch(reworded));
  const solvedAt = Date.now();
  const lines = wantsGeometry ? linesOf(plan, await planner.coursesOf(plan)) : undefined;
  const times = { loading: loadedAt - startedAt, solving: solvedAt - loadedAt, routing: Date.now() - solvedAt };
  return vroomAnswer(translation, plan, schedules, times, lines);
}

/** The vehicles' steps are where the search starts. On roads they may have been made for other speeds, so there they are mended. */
async function solve(
  { problem, travel }: Translation,
  scheduler: Scheduler,
  evaluate: Evaluate,
  makePlan: Planner["plan"],
): Promise<{ plan: Plan; schedules: Schedule[] }> {
  const routes = scheduler.givenRoutes();
  const from: Sequences | undefined = routes.length > 0 ? { routes } : undefined;
  if (from && !travel.isOnRoads) {
    const { violations } = await evaluate(problem, from);
    throwIfFaults(
      "The steps of a vehicle break a rule. Correct them, or use plan mode",
      violations.map((violation) => ({
        path: `vehicles[${scheduler.vehicleOf(violation)}].steps`,
        message: `at ${violation.stop}, ${violation.message}`,
      })),
    );
  }
  const plan = await makePlan({ problem, from });
  return { plan, schedules: plan.routes.map((route) => scheduler.scheduleOf(route)) };
}

/** A route of one stop with open ends has no leg, so its line is that point. */
function linesOf({ routes }: Plan, courses: number[][][]): number[][] {
  return routes.map(({ stops: [{ location }] }, at) =>
    courses[at].length > 0 || !location ? courses[at].flat() : [location.x, location.y],
  );
}

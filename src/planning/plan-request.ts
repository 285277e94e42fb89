import type { CheckedProblem } from "../model/checked-problem.js";
import type { Plan } from "../model/plan.js";
import type { PlanRequest } from "../model/plan-request.js";
import { type RoadSource, remembered } from "../roads/road-source.js";
import { checkSupport } from "../solver/index.js";
import type { Listeners } from "./listeners.js";
import { localProblem } from "./local-problem.js";
import { planProblem } from "./plan.js";
import { checkReplan, replanProblem } from "./replan/replan.js";
import { planOnAverages } from "./studies/compare.js";
import { checkTableMemory } from "./travel-source/memory.js";
import { startingFrom } from "./warm-start.js";
import type { Workers } from "./workers/pool.js";

/** Throws for whatever can be known to be wrong without roads. `problem` is the request's, checked. */
export function checkRequest(problem: CheckedProblem, { from, replan }: PlanRequest): void {
  checkSupport(problem.options.algorithm ?? "auto", problem, false);
  checkTableMemory(problem);
  if (from) startingFrom(problem, from);
  if (replan) checkReplan(problem, replan.earlier, replan.update);
}

export async function runPlanRequest(
  checked: CheckedProblem,
  request: Omit<PlanRequest, "problem">,
  workers: Workers,
  source?: RoadSource,
  listeners?: Listeners,
): Promise<Plan> {
  checkSupport(checked.options.algorithm ?? "auto", checked, false);
  const { from, replan, ignoresTraffic, warnings = [] } = request;
  const roads = remembered(source);
  const problem = await localProblem(checked, roads);
  const withWarnings = (plan: Plan): Plan =>
    warnings.length === 0 ? plan : { ...plan, warnings: [...warnings, ...plan.warnings] };
  if (replan) return replanProblem(problem, replan.earlier, replan.update, workers, roads, listeners);
  if (ignoresTraffic) return (await planOnAverages(problem, workers, roads, listeners)).averageAsDriven;
  return withWarnings(await planProblem(from ? startingFrom(problem, from) : problem, workers, roads, listeners));
}

import type { Day } from "../model/day.js";
import type { Plan } from "../model/plan.js";
import type { PlanRequest } from "../model/plan-request.js";
import type { RoadSource } from "../roads/road-source.js";
import { checkSupport } from "../solver/thesis/support.js";
import { type Listeners, planDay } from "./plan-day.js";
import { checkReplan, replanDay } from "./replan/replan.js";
import { planOnAverages } from "./studies/compare.js";
import { startingFrom } from "./warm-start.js";
import type { Workers } from "./workers.js";

/** Throws for whatever can be known to be wrong without roads. `day` is the request's problem. */
export function checkRequest(day: Day, { from, replan }: PlanRequest): void {
  checkSupport(day.options.algorithm ?? "auto", day, false);
  if (from) startingFrom(day, from);
  if (replan) checkReplan(day, replan.earlier, replan.update);
}

export async function runPlanRequest(
  day: Day,
  request: Omit<PlanRequest, "problem">,
  workers: Workers,
  roads?: RoadSource,
  listeners?: Listeners,
): Promise<Plan> {
  const { from, replan, ignoresTraffic } = request;
  if (replan) return replanDay(day, replan.earlier, replan.update, workers, roads, listeners);
  if (ignoresTraffic) return (await planOnAverages(day, workers, roads, listeners)).averageAsDriven;
  return planDay(from ? startingFrom(day, from) : day, workers, roads, listeners);
}

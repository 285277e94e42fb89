import type { Day } from "../model/day.js";
import type { Plan, Sequences } from "../model/plan.js";
import type { Problem } from "../model/problem.js";
import { checkSupport } from "../solver/thesis/support.js";
import type { RoadSource } from "./open-ground.js";
import { type Listeners, planDay } from "./plan-day.js";
import { checkReplan, type EarlierPlan, replanDay } from "./replan/replan.js";
import type { Update } from "./replan/update.js";
import { planOnAverages } from "./studies/compare.js";
import { startingFrom } from "./warm-start.js";
import type { Workers } from "./workers.js";

/** Any work that ends in a plan, as plain data that can wait in a queue. */
export interface PlanRequest {
  problem: Problem;
  /** An earlier plan to start from. */
  from?: Sequences;
  /** For a replan. The problem has the update's orders already. */
  replan?: { earlier: EarlierPlan; update: Update };
  /** Plan on average speeds, and give that plan as it is driven through the real traffic. */
  ignoresTraffic?: boolean;
}

/** Throws for whatever can be known to be wrong without roads. `day` is the request's problem. */
export function checkRequest(day: Day, { from, replan }: PlanRequest): void {
  checkSupport(day.options.algorithm ?? "auto", day, false);
  if (from) startingFrom(day, from);
  if (replan) checkReplan(day, replan.earlier, replan.update);
}

export async function fulfil(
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

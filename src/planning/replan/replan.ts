import { type CheckedProblem, findStop } from "../../model/checked-problem.js";
import { InputError } from "../../model/errors.js";
import type { Plan, Unassigned } from "../../model/plan.js";
import type { EarlierPlan } from "../../model/plan-request.js";
import type { Update } from "../../model/update.js";
import type { RoadSource } from "../../roads/road-source.js";
import { remembered } from "../../roads/road-source.js";
import { identityOf, summaryOf } from "../output/plan-route.js";
import { type Listeners, planProblem } from "../plan.js";
import type { Workers } from "../workers/pool.js";
import { withArrivals, withRest } from "./arrivals.js";
import { changesBetween, mergedRoutes } from "./merge.js";
import { aboardOf, restOfDay } from "./rest-of-day.js";
import { progressOf, type RouteProgress } from "./route-progress.js";

const DEFAULT_LEAST_GAIN_SECONDS: number = 600;

/** Throws what `replanProblem` would for its input, without doing the work. */
export function checkReplan(problem: CheckedProblem, earlier: EarlierPlan, update: Update): RouteProgress[] {
  if ((problem.options.algorithm ?? "auto") !== "auto")
    throw new InputError(`The algorithm "${problem.options.algorithm}" cannot replan. Use "auto"`);
  return progressOf(problem, earlier.routes, update);
}

/** Plans the rest of a day that has begun. `problem` has the update's orders already. */
export async function replanProblem(
  problem: CheckedProblem,
  earlier: EarlierPlan,
  update: Update,
  workers: Workers,
  source?: RoadSource,
  listeners: Listeners = {},
): Promise<Plan> {
  const now = problem.calendar.elapsed(update.now);
  const roads = remembered(source);
  const cancelled = (update.cancelledOrders ?? []).map(String);
  const warnings: string[] = [];
  const arrived = await withArrivals(problem, checkReplan(problem, earlier, update), now, workers, roads, warnings);
  const routesSoFar = arrived.map((route) => withRest(problem, route, now));
  const stranded = [
    ...earlier.unassigned.filter(({ id, reason }) => reason === "breakdown" && !cancelled.includes(id)),
    ...strandedOrders(problem, routesSoFar),
  ];
  const rest = restOfDay(
    problem,
    routesSoFar,
    now,
    new Set(stranded.map(({ id }) => id)),
    update.leastGainSeconds ?? DEFAULT_LEAST_GAIN_SECONDS,
  );

  const whole = (plan: Plan): Plan => {
    const routes = mergedRoutes(problem, routesSoFar, plan);
    return {
      ...plan,
      summary: summaryOf(routes),
      routes,
      unassigned: [...stranded, ...plan.unassigned],
      warnings: [...warnings, ...plan.warnings],
      changes: changesBetween(earlier.routes, routes, cancelled),
    };
  };
  const { onPlan } = listeners;
  return whole(
    await planProblem(rest, workers, roads, { ...listeners, onPlan: onPlan && ((plan) => onPlan(whole(plan))) }),
  );
}

function strandedOrders(problem: CheckedProblem, routesSoFar: RouteProgress[]): Unassigned[] {
  return routesSoFar
    .filter(({ isBrokenDown }) => isBrokenDown)
    .flatMap((progress) =>
      aboardOf(problem, progress).map(
        (id): Unassigned => ({
          ...identityOf(problem.stops[findStop(problem, { kind: "order", id })]),
          reason: "breakdown",
          message: `its goods are on ${progress.vehicle}, which broke down. To send others, cancel it and add it as a new order`,
        }),
      ),
    );
}

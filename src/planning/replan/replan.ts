import { type CheckedProblem, findStop, lateness } from "../../model/checked-problem.js";
import { FIRST_PART } from "../../model/driving-hours.js";
import { InputError } from "../../model/errors.js";
import type { Plan, PlanStop, Unassigned } from "../../model/plan.js";
import type { EarlierPlan } from "../../model/plan-request.js";
import type { Update } from "../../model/update.js";
import type { RoadSource } from "../../roads/road-source.js";
import { remembered } from "../../roads/road-source.js";
import { identityOf, summaryOf } from "../output/plan-route.js";
import { type Listeners, planProblem } from "../plan.js";
import { ExactEvaluator } from "../timing/exact-evaluator.js";
import { openTravelSource } from "../travel-source/open.js";
import type { Workers } from "../workers/pool.js";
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
  const progresses = await withArrivals(problem, checkReplan(problem, earlier, update), now, workers, roads, warnings);
  const stranded = [
    ...earlier.unassigned.filter(({ id, reason }) => reason === "breakdown" && !cancelled.includes(id)),
    ...strandedOrders(problem, progresses),
  ];
  const rest = restOfDay(
    problem,
    progresses,
    now,
    new Set(stranded.map(({ id }) => id)),
    update.leastGainSeconds ?? DEFAULT_LEAST_GAIN_SECONDS,
  );

  const whole = (plan: Plan): Plan => {
    const routes = mergedRoutes(problem, progresses, plan);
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

function strandedOrders(problem: CheckedProblem, progresses: RouteProgress[]): Unassigned[] {
  return progresses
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

/** Fixes the stop that each vehicle is driving to, at the time that the latest speeds give. */
async function withArrivals(
  problem: CheckedProblem,
  progresses: RouteProgress[],
  now: number,
  workers: Workers,
  roads: RoadSource | undefined,
  warnings: string[],
): Promise<RouteProgress[]> {
  const driving = progresses.filter(({ isDriving }) => isDriving);
  const requests = driving.map(({ vehicleType, fixed, ahead }) => {
    const last = fixed[fixed.length - 1];
    return {
      vehicleType,
      stops: [findStop(problem, last), findStop(problem, ahead[0])],
      start: last.departure,
      isOneLeg: true,
    };
  });
  const timed =
    driving.length === 0
      ? []
      : await new ExactEvaluator(problem, await openTravelSource(problem, roads, workers, 0), workers).time(requests);
  return progresses.map((progress) => {
    if (!progress.isDriving) return progress;
    const { route, violations } = timed[driving.indexOf(progress)];
    const [planned, ...ahead] = progress.ahead;
    const { arrival, start, leg, late } = route.stops[1];
    if (arrival === Infinity)
      throw new InputError(
        `No road leads ${progress.vehicle} on to "${planned.id}". Report it as still at its last stop`,
      );
    const { serviceSeconds, windows } = problem.stops[findStop(problem, planned)];
    const { breaks, late: _, ...kept } = planned;
    const isUnloaded = planned.kind === "depot";
    const next: PlanStop = {
      ...kept,
      arrival,
      start,
      departure: Math.max(now, isUnloaded ? arrival : start + serviceSeconds),
      leg,
      ...(late && { late }),
    };
    if (isUnloaded) Object.assign(next, { start: arrival, load: planned.load.map(() => 0) });
    else if (problem.vehicleTypes[progress.vehicleType].driver && start - arrival >= FIRST_PART)
      next.breaks = [{ start: arrival, end: start }];
    const violation =
      lateness(windows, start) > 0 && violations.find(({ code, position }) => code === "late" && position === 1);
    if (violation)
      warnings.push(
        `${progress.vehicle} is on its way to ${planned.kind} ${planned.id} and will be late: ${violation.message}`,
      );
    return { ...progress, fixed: [...progress.fixed, next], ahead, isDriving: false, isUnloaded };
  });
}

import { NOTICEABLE_SECONDS } from "../../evaluation/rules/rule.js";
import type { CheckedProblem } from "../../model/checked-problem.js";
import { findStop, lateness } from "../../model/checked-problem.js";
import { FIRST_PART } from "../../model/driving-hours.js";
import { InputError } from "../../model/errors.js";
import type { PlanStop } from "../../model/plan.js";
import type { RoadSource } from "../../roads/road-source.js";
import { ExactEvaluator } from "../timing/exact-evaluator.js";
import { openTravelSource } from "../travel-source/open.js";
import type { Workers } from "../workers/pool.js";
import type { RouteProgress } from "./route-progress.js";

/** Fixes the stop that each vehicle is driving to, at the time that the latest speeds give. */
export async function withArrivals(
  problem: CheckedProblem,
  routes: RouteProgress[],
  now: number,
  workers: Workers,
  roads: RoadSource | undefined,
  warnings: string[],
): Promise<RouteProgress[]> {
  const driving = routes.filter(({ isDriving }) => isDriving);
  const legs = driving.map(({ vehicleType, fixed, ahead }) => {
    const last = fixed[fixed.length - 1];
    return {
      vehicleType,
      stops: [findStop(problem, last), findStop(problem, ahead[0])],
      start: last.departure,
      plannedArrival: ahead[0].arrival,
    };
  });
  const timed =
    driving.length === 0
      ? []
      : await new ExactEvaluator(problem, await openTravelSource(problem, roads, workers, 0), workers).time(legs);
  return routes.map((progress) => {
    if (!progress.isDriving) return progress;
    const { route, violations } = timed[driving.indexOf(progress)];
    const [planned, ...ahead] = progress.ahead;
    const { arrival, start, leg, late } = route.stops[1];
    if (arrival === Infinity)
      throw new InputError(
        `No road leads ${progress.vehicle} on to "${planned.id}". Report it as still at its last stop`,
      );
    // A vehicle that is on schedule keeps the breaks that were planned at that stop.
    if (
      planned.kind === "order" &&
      Math.abs(arrival - planned.arrival) < NOTICEABLE_SECONDS &&
      planned.departure >= now
    ) {
      return {
        ...progress,
        fixed: [...progress.fixed, { ...planned, leg }],
        ahead,
        isDriving: false,
        isUnloaded: false,
      };
    }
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
    return {
      ...progress,
      fixed: [...progress.fixed, next],
      ahead,
      plannedDeparture: planned.departure,
      isDriving: false,
      isUnloaded,
    };
  });
}

/** A driver who is back at the depot rests there until now, or until the end of a break that was planned before loading. */
export function withRest(problem: CheckedProblem, route: RouteProgress, now: number): RouteProgress {
  const { fixed, isUnloaded, vehicleType } = route;
  if (!isUnloaded || fixed.length === 1 || !problem.vehicleTypes[vehicleType].driver) return route;
  const { breaks = [], ...stop } = fixed[fixed.length - 1];
  const end = Math.max(now, ...breaks.filter((pause) => pause.end <= stop.start).map((pause) => pause.end));
  const rested = end - stop.arrival >= FIRST_PART ? { ...stop, breaks: [{ start: stop.arrival, end }] } : stop;
  return { ...route, fixed: fixed.with(-1, rested) };
}

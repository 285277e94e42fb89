import type { CheckedProblem } from "../../model/checked-problem.js";
import type { Plan, PlanRoute, PlanStop } from "../../model/plan.js";
import { totalsOf } from "../output/totals.js";
import { breaksLeft, pausesFrom } from "./owed-breaks.js";
import type { RouteProgress } from "./route-progress.js";
import { isOnTrip } from "./vehicles-under-way.js";

/** Each vehicle's whole day: what was fixed, then its part of the plan for the rest. New vehicles come last. */
export function mergedRoutes(problem: CheckedProblem, routesSoFar: RouteProgress[], rest: Plan): PlanRoute[] {
  const old = routesSoFar.flatMap((progress): PlanRoute[] => {
    const type = problem.vehicleTypes[progress.vehicleType];
    const stops = joined(problem, progress, rest.routes.find(({ vehicle }) => vehicle === progress.vehicle)?.stops);
    const route = {
      vehicle: progress.vehicle,
      vehicleType: type.id,
      stops,
      ...(progress.isBrokenDown && { brokenDown: true as const }),
    };
    return stops.length === 0 ? [] : [{ ...route, summary: totalsOf(problem, type, route) }];
  });
  const known = new Set(routesSoFar.map(({ vehicle }) => vehicle));
  return [...old, ...rest.routes.filter(({ vehicle }) => !known.has(vehicle))];
}

function joined(problem: CheckedProblem, progress: RouteProgress, rest: PlanStop[] | undefined): PlanStop[] {
  const { fixed, isBrokenDown } = progress;
  const [before, last] = [fixed.slice(0, -1), fixed[fixed.length - 1]];
  if (isBrokenDown) return fixed;
  if (rest && isOnTrip(problem, progress)) {
    if (progress.isUnloaded && rest[1].kind === "depot" && rest[1].id === last.id)
      return [...before, atDepot(last, rest[0], rest[1]), ...rest.slice(2)];
    const breaks = [...(last.breaks ?? []), ...(rest[0].breaks ?? [])];
    return [
      ...before,
      { ...last, departure: rest[0].departure, ...(breaks.length > 0 && { breaks }) },
      ...rest.slice(1),
    ];
  }
  if (before.length === 0) return rest ?? [];
  if (!rest) {
    const { breaks, ...arrived } = last;
    const required = breaksLeft(problem.vehicleTypes[progress.vehicleType], [...before, arrived]).filter(
      ({ ifEndsAfter }) => ifEndsAfter < last.arrival,
    );
    const pauses = pausesFrom(required, last.arrival, Infinity);
    const end = pauses.at(-1)?.end ?? last.arrival;
    return [
      ...before,
      {
        ...arrived,
        start: end,
        departure: end,
        load: last.load.map(() => 0),
        ...(pauses.length > 0 && { breaks: pauses }),
      },
    ];
  }
  return [...before, atDepot(last, rest[0]), ...rest.slice(1)];
}

/** One visit to a depot, from the stop at which the vehicle arrived and those with which the rest of its day begins there. */
function atDepot(arrived: PlanStop, ...later: PlanStop[]): PlanStop {
  const { breaks = [], arrival, leg } = arrived;
  const all = [...breaks, ...later.flatMap((stop) => [...(stop.leg?.breaks ?? []), ...(stop.breaks ?? [])])];
  return { ...arrived, ...later.at(-1), arrival, leg, ...(all.length > 0 && { breaks: all }) };
}

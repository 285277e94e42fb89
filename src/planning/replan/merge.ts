import type { CheckedProblem } from "../../model/checked-problem.js";
import type { Change, Plan, PlanRoute, PlanStop } from "../../model/plan.js";
import { totalsOf } from "../output/plan-route.js";
import { isOnTrip } from "./rest-of-day.js";
import type { RouteProgress } from "./route-progress.js";

/** Each vehicle's whole day: what was fixed, then its part of the plan for the rest. New vehicles come last. */
export function mergedRoutes(problem: CheckedProblem, routesSoFar: RouteProgress[], rest: Plan): PlanRoute[] {
  const old = routesSoFar.flatMap((progress): PlanRoute[] => {
    const type = problem.vehicleTypes[progress.vehicleType];
    const stops = joined(problem, progress, rest.routes.find(({ vehicle }) => vehicle === progress.vehicle)?.stops);
    const route = { vehicle: progress.vehicle, vehicleType: type.id, stops };
    return stops.length === 0
      ? []
      : [{ ...route, summary: totalsOf(stops, type), ...(progress.isBrokenDown && { brokenDown: true }) }];
  });
  const known = new Set(routesSoFar.map(({ vehicle }) => vehicle));
  return [...old, ...rest.routes.filter(({ vehicle }) => !known.has(vehicle))];
}

function joined(problem: CheckedProblem, progress: RouteProgress, rest: PlanStop[] | undefined): PlanStop[] {
  const { fixed, isBrokenDown } = progress;
  const [before, last] = [fixed.slice(0, -1), fixed[fixed.length - 1]];
  if (isBrokenDown) return fixed;
  if (rest && isOnTrip(problem, progress)) {
    const breaks = [...(last.breaks ?? []), ...(rest[0].breaks ?? [])];
    return [
      ...before,
      { ...last, departure: rest[0].departure, ...(breaks.length > 0 && { breaks }) },
      ...rest.slice(1),
    ];
  }
  if (before.length === 0) return rest ?? [];
  const { breaks, ...arrived } = last;
  if (!rest)
    return [...before, { ...arrived, start: last.arrival, departure: last.arrival, load: last.load.map(() => 0) }];
  const allBreaks = [...(breaks ?? []), ...(rest[0].breaks ?? [])];
  return [
    ...before,
    { ...arrived, ...rest[0], arrival: last.arrival, ...(allBreaks.length > 0 && { breaks: allBreaks }) },
    ...rest.slice(1),
  ];
}

export function changesBetween(old: PlanRoute[], routes: PlanRoute[], cancelled: string[]): Change[] {
  const ordersOf = ({ stops }: PlanRoute): string[] => stops.filter(({ kind }) => kind === "order").map(({ id }) => id);
  const [before, after] = [old, routes].map(
    (list) => new Map(list.flatMap((route) => ordersOf(route).map((id) => [id, route.vehicle]))),
  );
  const cancellations = cancelled.map((order): Change => ({ order, change: "cancelled", from: before.get(order) }));
  for (const order of cancelled) before.delete(order);
  // An order is reordered if it follows another one than before, among those that stayed with its vehicle.
  const [followedBefore, followsNow] = [old, routes].map((list) => {
    const sequences = list.map((route) => ordersOf(route).filter((id) => before.get(id) === after.get(id)));
    return new Map(sequences.flatMap((ids) => ids.map((id, at) => [id, ids[at - 1]])));
  });
  const others = [...new Set([...before.keys(), ...after.keys()])].flatMap((order): Change[] => {
    const [from, to] = [before.get(order), after.get(order)];
    if (from === to && followedBefore.get(order) === followsNow.get(order)) return [];
    return [
      {
        order,
        change: from === undefined ? "added" : to === undefined ? "dropped" : from === to ? "reordered" : "moved",
        from,
        to,
      },
    ];
  });
  return [...cancellations, ...others];
}

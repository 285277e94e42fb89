/** Inside Spits, a route has a depot at both ends. Users' plans leave out one that only stands for an open end. */
import { type CheckedProblem, isOpenEnd, OPEN_END, type VehicleType } from "../../model/checked-problem.js";
import type { Plan, PlanRoute, PlanStop } from "../../model/plan.js";

export function withoutOpenEnds(plan: Plan): Plan {
  const routes = plan.routes.map((route) => ({ ...route, stops: realStopsOf(route.stops) }));
  return { ...plan, routes: routes.filter(({ stops }) => stops.length > 0) };
}

/** The reverse, for a route of an earlier plan. */
export function withOpenEnds(problem: CheckedProblem, type: VehicleType, route: PlanRoute): PlanRoute {
  const { stops, brokenDown } = route;
  const [first, last] = [stops[0], stops[stops.length - 1]];
  const openAt = (depot: number, time: number): PlanStop[] =>
    isOpenEnd(problem.stops[depot])
      ? [{ kind: "depot", id: OPEN_END, arrival: time, start: time, departure: time, load: first.load.map(() => 0) }]
      : [];
  return {
    ...route,
    stops: [
      ...openAt(type.startDepot, first.arrival),
      ...stops,
      ...(brokenDown ? [] : openAt(type.endDepot, last.departure)),
    ],
  };
}

/** The id of the stop at a position or, at an open end, of the one beside it. */
export function stopIdAt(stops: PlanStop[], position: number): string {
  return stops[isOpenEnd(stops[position]) ? position + (position === 0 ? 1 : -1) : position].id;
}

/** A break that is still owed at an open end is taken at the last stop. */
function realStopsOf(stops: PlanStop[]): PlanStop[] {
  const real = stops.filter((stop) => !isOpenEnd(stop));
  const end = stops[stops.length - 1];
  if (real.length === 0 || real.length === stops.length) return real;
  if (isOpenEnd(stops[0])) {
    const { leg, ...first } = real[0];
    real[0] = first;
  }
  const last = real[real.length - 1];
  if (!isOpenEnd(end) || !end.breaks) return real;
  return real.with(-1, { ...last, departure: end.departure, breaks: [...(last.breaks ?? []), ...end.breaks] });
}

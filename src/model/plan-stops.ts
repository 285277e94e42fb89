/** What can be read from the stops of a plan's route. */
import { sum } from "../util/arrays.js";
import type { Period, Plan, PlanRoute, PlanStop } from "./plan.js";

export function isCustomerStop({ kind }: Pick<PlanStop, "kind">): boolean {
  return kind !== "depot";
}

export function secondsIn(periods: Period[] = []): number {
  return sum(periods.map(({ start, end }) => end - start));
}

/** The driving on the leg to the stop at a position, without the breaks along it. */
export function legSeconds(stops: PlanStop[], position: number): number {
  const { arrival, leg } = stops[position];
  return position === 0 ? 0 : arrival - stops[position - 1].departure - secondsIn(leg?.breaks);
}

export function drivingSecondsOf(stops: PlanStop[]): number {
  return sum(stops.map((_, position) => legSeconds(stops, position)));
}

/** The breaks at stops and along legs, in the order of time. */
export function breaksOf(stops: PlanStop[]): Period[] {
  return stops.flatMap(({ leg, breaks = [] }) => [...(leg?.breaks ?? []), ...breaks]);
}

/** When the route is over. That is after its last arrival only with an open end, or a break that it still has to take. */
export function endOf({ stops, brokenDown }: Pick<PlanRoute, "stops" | "brokenDown">): number {
  const { arrival, departure } = stops[stops.length - 1];
  return brokenDown ? arrival : departure;
}

/** The depot where a route starts has no arrival to show. */
export function hasArrival({ stops }: PlanRoute, position: number): boolean {
  return position > 0 || isCustomerStop(stops[position]);
}

/** The stop where a route ends has no departure to show, unless that is an open end. */
export function hasDeparture({ stops, brokenDown }: PlanRoute, position: number): boolean {
  return position < stops.length - 1 || (isCustomerStop(stops[position]) && !brokenDown);
}

/** The ids of the orders and shipments that these stops visit, each once. */
export function requestIdsOf(stops: PlanStop[]): string[] {
  return [...new Set(stops.filter(isCustomerStop).map(({ id }) => id))];
}

/** How many orders and shipments a plan serves in full. */
export function servedCount({ routes, unassigned }: Pick<Plan, "routes" | "unassigned">): number {
  const left = new Set(unassigned.map(({ id }) => id));
  return requestIdsOf(routes.flatMap(({ stops }) => stops)).filter((id) => !left.has(id)).length;
}

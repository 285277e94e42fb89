import type { Day } from "../../model/day.js";
import type { Change, Plan, PlanRoute, PlanStop } from "../../model/plan.js";
import { totalsOf } from "../timing/plan-route.js";
import { isOnTrip, typeIdOf } from "./rest-of-day.js";
import type { Standing } from "./standing.js";

/** Each vehicle's whole day: what was fixed, then its part of the plan for the rest. New vehicles get free names. */
export function mergedRoutes(day: Day, standings: Standing[], rest: Plan): PlanRoute[] {
  const old = standings.flatMap((standing): PlanRoute[] => {
    const type = day.vehicleTypes[standing.vehicleType];
    const stops = joined(
      day,
      standing,
      rest.routes.find(({ vehicleType }) => vehicleType === typeIdOf(standing))?.stops,
    );
    const route = { vehicle: standing.vehicle, vehicleType: type.id, stops };
    return stops.length === 0
      ? []
      : [{ ...route, summary: totalsOf(stops, type), ...(standing.isBrokenDown && { brokenDown: true }) }];
  });
  const taken = new Set(standings.map(({ vehicle }) => vehicle));
  const fresh = rest.routes
    .filter((route) => day.vehicleTypes.some(({ id }) => id === route.vehicleType))
    .map((route) => {
      let number = 1;
      while (taken.has(`${route.vehicleType}-${number}`)) number++;
      taken.add(`${route.vehicleType}-${number}`);
      return { ...route, vehicle: `${route.vehicleType}-${number}` };
    });
  return [...old, ...fresh];
}

function joined(day: Day, standing: Standing, rest: PlanStop[] | undefined): PlanStop[] {
  const { fixed, isBrokenDown } = standing;
  const [before, last] = [fixed.slice(0, -1), fixed[fixed.length - 1]];
  if (isBrokenDown) return fixed;
  if (rest && isOnTrip(day, standing)) {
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
  return [...before, { ...arrived, ...rest[0], arrival: last.arrival }, ...rest.slice(1)];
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

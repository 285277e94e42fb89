import type { Day } from "../model/day.js";
import { InputError } from "../model/errors.js";
import type { Sequences } from "../model/plan.js";

/**
 * The day with an earlier plan for the search to start from. That may be the plan of another day: routes and stops
 * that this one has no place for are left out.
 */
export function startingFrom(day: Day, { routes }: Sequences): Day {
  if ((day.options.algorithm ?? "auto") !== "auto")
    throw new InputError(`The algorithm "${day.options.algorithm}" cannot start from an earlier plan. Use "auto"`);
  const unplaced = new Map([...day.stops.entries()].slice(day.depotCount).map(([index, { id }]) => [id, index]));
  const spare = day.vehicleTypes.map(({ count }) => count);
  const startFrom = routes.flatMap((route) => {
    const vehicleType = day.vehicleTypes.findIndex(({ id }) => id === String(route.vehicleType));
    if (vehicleType < 0 || spare[vehicleType]-- <= 0) return [];
    const { depot, maxTrips } = day.vehicleTypes[vehicleType];
    const trips: number[][] = [[]];
    for (const { kind, id } of route.stops) {
      const order = unplaced.get(String(id));
      if (kind === "depot") trips.push([]);
      else if (order !== undefined && unplaced.delete(String(id))) trips[trips.length - 1].push(order);
    }
    const kept = trips.filter((trip) => trip.length > 0).slice(0, maxTrips);
    return [{ vehicleType, stops: kept.flatMap((trip) => [depot, ...trip]).slice(1) }];
  });
  return { ...day, startFrom };
}

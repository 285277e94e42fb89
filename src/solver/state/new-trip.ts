import { TIME_TOLERANCE } from "../../evaluation/rules/time-windows.js";
import type { Context } from "./context.js";
import type { Route } from "./route.js";

/** Whether the request goes into a trip, or starts one of its own before or after it. */
export type Placement = "within-trip" | "depot-first" | "depot-last";

/** What a trip of its own for a stop adds to a route, by the least travel times. Infinity if even those are late. */
export function estimateNewTrip(
  { windows, instance }: Context,
  route: Route,
  stop: number,
  position: number,
  placement: Placement,
  waitWeight: number,
): number {
  const { vehicle, segments } = route;
  const { bounds } = vehicle;
  const first = placement === "depot-first" ? vehicle.depot : stop;
  const second = placement === "depot-first" ? stop : vehicle.depot;
  const before = route.locations[position];
  const atFirst = instance.stops.location[first];
  const atSecond = instance.stops.location[second];
  const after = route.locations[position + 1];

  const firstArrival = route.earliestDeparture[position] + bounds.seconds(before, atFirst);
  const secondArrival = windows.departure(first, firstArrival) + bounds.seconds(atFirst, atSecond);
  const nextArrival = windows.departure(second, secondArrival) + bounds.seconds(atSecond, after);
  if (windows.isLate(first, firstArrival) || windows.isLate(second, secondArrival)) return Infinity;
  if (nextArrival > route.latestArrival[position + 1] + TIME_TOLERANCE) return Infinity;

  const meters = bounds.meters(before, atFirst) + bounds.meters(atFirst, atSecond) + bounds.meters(atSecond, after);
  const cost = vehicle.costPerMeter * (meters - route.legMeters[position]);
  if (vehicle.costPerSecond === 0) return cost;
  const driving = bounds.seconds(before, atFirst) + bounds.seconds(atFirst, atSecond) + bounds.seconds(atSecond, after);
  const extraBusy =
    driving - segments.legSeconds[position] + windows.serviceSeconds[first] + windows.serviceSeconds[second];
  return cost + vehicle.costPerSecond * Math.max(0, extraBusy - waitWeight * segments.unavoidableWait);
}

import { NO_STOP } from "../../evaluation/problem-data.js";
import { TIME_TOLERANCE } from "../../evaluation/windows.js";
import type { Context } from "./context.js";
import type { Route } from "./route.js";

/** Whether the request goes into a trip, or starts one of its own before or after it. */
export type Placement = "within-trip" | "depot-first" | "depot-last";

/** What a trip of its own for a request adds to a route, by the least travel times. Infinity if even those are late. */
export function estimateNewTrip(
  { instance: { stops } }: Context,
  route: Route,
  stop: number,
  position: number,
  placement: Placement,
  waitWeight: number,
): number {
  const { vehicle, segments } = route;
  const { bounds, windows, depot } = vehicle;
  const partner = stops.partner[stop];
  const isDepotFirst = placement === "depot-first";
  const ready = stops.release[stop];
  let here = route.locations[position];
  let time = isDepotFirst
    ? route.earliestDeparture[position]
    : Math.max(vehicle.earliestDeparture, ready + windows.serviceSeconds[vehicle.origin]);
  let meters = 0;
  let driving = 0;
  let service = 0;
  for (let turn = 0; turn < 3; turn++) {
    const visit = isDepotFirst ? turn : (turn + 1) % 3;
    const next = visit === 0 ? depot : visit === 1 ? stop : partner;
    if (next === NO_STOP) continue;
    const there = stops.location[next];
    time += bounds.seconds(here, there);
    if (windows.isLate(next, time)) return Infinity;
    time = windows.departure(next, turn === 0 && isDepotFirst && ready > time ? ready : time);
    meters += bounds.meters(here, there);
    driving += bounds.seconds(here, there);
    service += windows.serviceSeconds[next];
    here = there;
  }
  const after = route.locations[position + 1];
  if (time + bounds.seconds(here, after) > route.latestArrival[position + 1] + TIME_TOLERANCE) return Infinity;

  const cost = vehicle.costPerMeter * (meters + bounds.meters(here, after) - route.legMeters[position]);
  if (vehicle.drivingRate === 0) return cost;
  const extraDriving = driving + bounds.seconds(here, after) - segments.legSeconds[position];
  const extraSeconds = Math.max(0, extraDriving + service - waitWeight * segments.unavoidableWait);
  return cost + vehicle.costPerSecond * extraSeconds + vehicle.costPerDrivingSecond * extraDriving;
}

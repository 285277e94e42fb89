/** When one of a vehicle's own breaks is owed, and when it can be taken. */
import type { VehicleBreak } from "../../model/checked-problem.js";
import type { Span } from "../../model/time.js";
import type { Itinerary } from "../itinerary.js";
import { TIME_TOLERANCE } from "../windows.js";

export function isOwed({ ifLeftBefore, ifEndsAfter }: VehicleBreak, start: number, end: number): boolean {
  return (start < ifLeftBefore - TIME_TOLERANCE || ifLeftBefore === Infinity) && end > ifEndsAfter + TIME_TOLERANCE;
}

/** The first window that has not closed by this time. */
export function windowAt({ windows }: VehicleBreak, time: number): Span | undefined {
  for (let at = 0; at < windows.length; at++) if (time <= windows[at][1] + TIME_TOLERANCE) return windows[at];
  return undefined;
}

/** Whether the load allows it between the work at this position and that at the next. */
export function isAllowedAfter({ maxLoad }: VehicleBreak, { load }: Itinerary, position: number): boolean {
  return maxLoad === undefined || load.isWithin(maxLoad, position);
}

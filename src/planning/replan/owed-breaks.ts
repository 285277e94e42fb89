/** What a vehicle that has begun its day still owes of its own breaks, and the pauses that it takes while it is idle. */
import { isOwed, windowAt } from "../../evaluation/breaks/vehicle-break.js";
import { pausesServing } from "../../model/breaks.js";
import type { VehicleBreak, VehicleType } from "../../model/checked-problem.js";
import { FIRST_PART } from "../../model/driving-hours.js";
import type { Period, PlanStop } from "../../model/plan.js";
import { breaksOf } from "../../model/plan-stops.js";

/** Those that it has not taken at these stops, and will owe if it goes on for long enough. */
export function breaksLeft({ breaks }: VehicleType, stops: PlanStop[]): VehicleBreak[] {
  const owed = breaks.filter((pause) => isOwed(pause, stops[0].departure, Infinity));
  const taken = pausesServing(owed, breaksOf(stops));
  return owed.filter((_, at) => !taken[at]).map((pause) => ({ ...pause, ifLeftBefore: Infinity }));
}

/** Each of these breaks as soon as it can be from this moment on, for as long as they start by `until`. */
export function pausesFrom(breaks: VehicleBreak[], from: number, until: number): Period[] {
  const pauses: Period[] = [];
  for (const pause of breaks) {
    const free = pauses.at(-1)?.end ?? from;
    const window = windowAt(pause, free);
    if (!window) continue;
    const start = Math.max(free, window[0]);
    if (start > until) break;
    pauses.push({ start, end: start + pause.seconds });
  }
  return pauses;
}

/** The pauses of a driver who is idle for this period: the vehicle's own breaks, and rest in all the time between them. */
export function restDuring({ driver }: VehicleType, breaks: VehicleBreak[], idle: Period): Period[] {
  const own = pausesFrom(breaks, idle.start, idle.end);
  if (!driver) return own;
  const first = { start: idle.start, end: own[0]?.start ?? idle.end };
  return [
    ...(first.end - first.start >= FIRST_PART ? [first] : []),
    ...own.map(({ start, end }, at) => ({ start, end: Math.max(end, own[at + 1]?.start ?? idle.end) })),
  ];
}

import type { Stop } from "../../model/checked-problem.js";
import { lateness } from "../../model/checked-problem.js";
import { HOUR } from "../../model/time.js";
import type { StopData } from "../problem-data.js";
import type { RouteViolation, Rule, TimedRouteView } from "./rule.js";
import { NOTICEABLE_SECONDS } from "./rule.js";

/** Seconds by which rounding may put an arrival past a window that it meets exactly. */
export const TIME_TOLERANCE: number = 1e-7;

/**
 * Service starts inside one of a stop's windows, and a route lies within its shift and its depots' hours. An early
 * vehicle waits. The search keeps this rule by driving each route with `TimeWindows`.
 */
export const TIME_WINDOWS: Rule = {
  violations: (route) => [
    ...earlyLoading(route),
    ...route.stops.flatMap((_, position) => lateArrival(route, position)),
  ],

  explain({ position, message, amount }, { route }) {
    if (route.stops[position].kind === "order")
      return { reason: "window", message: `the earliest ${message}`, shortfall: amount };
    const withBreak = route.summary.breakSeconds > 0 ? "with the break that it takes, " : "";
    return { reason: "shift", message: `${withBreak}at the depot, the earliest ${message}`, shortfall: amount };
  },
};

function earlyLoading({
  problem: { calendar, stops },
  vehicle,
  stops: [first],
  route,
}: TimedRouteView): RouteViolation[] {
  const opens = Math.max(stops[first].windows[0][0], vehicle.shift[0]);
  const { start } = route.stops[0];
  if (!(opens - start > NOTICEABLE_SECONDS)) return [];
  const message = `loading starts at ${calendar.format(start)}, but cannot before ${calendar.format(opens)}`;
  return [{ position: 0, code: "early", amount: opens - start, message }];
}

function lateArrival({ problem, vehicle, stops, route }: TimedRouteView, position: number): RouteViolation[] {
  const { kind, windows, soft } = problem.stops[stops[position]];
  const closes = windows[windows.length - 1][1];
  const endsWithShift = position === stops.length - 1 && vehicle.shift[1] < closes;
  const deadline = endsWithShift ? vehicle.shift[1] : closes;
  const { start } = route.stops[position];
  if (start - deadline <= NOTICEABLE_SECONDS) return [];
  const ownLimit = kind === "depot" ? "the depot closes" : soft ? "the lateness allowed ends" : "the window closes";
  const [arrival, limit] = [start, deadline].map((time) => problem.calendar.format(time));
  const message = `arrival is ${arrival}, ${endsWithShift ? "the shift ends" : ownLimit} at ${limit}`;
  return [{ position, code: "late", amount: start - deadline, message }];
}

/** When service can start and end at each stop. */
export class TimeWindows {
  /** Per stop, the start of its first window and the end of its last. */
  readonly opens: Float64Array;
  readonly closes: Float64Array;
  readonly serviceSeconds: Float64Array;
  /** Whether any stop has several windows. If none has, `opens` and `closes` say it all. */
  readonly hasGaps: boolean;
  readonly pricesLateness: boolean;
  /** Per stop, when its first and its last window close as they were given, where lateness has a price. */
  private readonly firstDue: Float64Array;
  private readonly lastDue: Float64Array;
  private readonly stops: StopData;

  constructor(stops: StopData) {
    const { firstWindow, windowOpens, windowCloses, count } = stops;
    this.stops = stops;
    this.serviceSeconds = stops.serviceSeconds;
    this.opens = Float64Array.from({ length: count }, (_, stop) => windowOpens[firstWindow[stop]]);
    this.closes = Float64Array.from({ length: count }, (_, stop) => windowCloses[firstWindow[stop + 1] - 1]);
    this.firstDue = new Float64Array(count).fill(Infinity);
    this.lastDue = this.closes.slice();
    for (const [stop, soft] of stops.softWindows.entries()) {
      if (soft?.costPerHour)
        [this.firstDue[stop], this.lastDue[stop]] = [soft.windows[0][1], soft.windows[soft.windows.length - 1][1]];
    }
    this.hasGaps = windowOpens.length > count;
    this.pricesLateness = stops.softWindows.length > 0;
  }

  isLate(stop: number, arrival: number): boolean {
    return arrival > this.closes[stop] + TIME_TOLERANCE;
  }

  /** A late vehicle starts on arrival: `isLate` tells whether that is allowed. */
  serviceStart(stop: number, arrival: number): number {
    const opens = this.hasGaps ? this.stops.windowOpens[this.windowFor(stop, arrival)] : this.opens[stop];
    return arrival > opens ? arrival : opens;
  }

  departure(stop: number, arrival: number): number {
    return this.serviceStart(stop, arrival) + this.serviceSeconds[stop];
  }

  /** The last arrival that is in time and can leave by `departure`, or -Infinity. */
  latestArrival(stop: number, departure: number): number {
    const start = departure - this.serviceSeconds[stop];
    if (start < this.opens[stop] - TIME_TOLERANCE) return -Infinity;
    if (!this.hasGaps) return start < this.closes[stop] ? start : this.closes[stop];
    const { firstWindow, windowOpens, windowCloses } = this.stops;
    let window = firstWindow[stop + 1] - 1;
    while (start < windowOpens[window] - TIME_TOLERANCE) window--;
    return Math.min(start, windowCloses[window]);
  }

  lateCost(stop: number, serviceStart: number): number {
    if (!this.pricesLateness || serviceStart <= this.firstDue[stop]) return 0;
    const { costPerHour, windows } = this.stops.softWindows[stop] as NonNullable<Stop["soft"]>;
    return (costPerHour * lateness(windows, serviceStart)) / HOUR;
  }

  /** The last arrival that costs no more lateness than the earliest possible one does. */
  dueFor(stop: number, earliestArrival: number): number {
    const due = this.lastDue[stop];
    return due > earliestArrival ? due : earliestArrival;
  }

  /** The moments at which the stop's lateness begins or ceases to cost. */
  dueTimes(stop: number): number[] {
    return this.stops.softWindows[stop]?.windows.flat().filter(Number.isFinite) ?? [];
  }

  /** When the window that serves this arrival closes. */
  closeFor(stop: number, arrival: number): number {
    return this.hasGaps ? this.stops.windowCloses[this.windowFor(stop, arrival)] : this.closes[stop];
  }

  /** The first arrival after this one at which a window opens or closes, or Infinity. */
  nextBreakpoint(stop: number, arrival: number): number {
    const { firstWindow, windowOpens, windowCloses } = this.stops;
    for (let window = firstWindow[stop]; window < firstWindow[stop + 1]; window++) {
      if (windowOpens[window] > arrival) return windowOpens[window];
      if (windowCloses[window] > arrival) return windowCloses[window];
    }
    return Infinity;
  }

  private windowFor(stop: number, arrival: number): number {
    const { firstWindow, windowCloses } = this.stops;
    let window = firstWindow[stop];
    while (window < firstWindow[stop + 1] - 1 && arrival > windowCloses[window] + TIME_TOLERANCE) window++;
    return window;
  }
}

import { lateness } from "../../model/day.js";
import { HOUR } from "../../model/time.js";
import type { StopRules } from "../instance.js";

/** Seconds by which rounding may put an arrival past a window that it meets exactly. */
export const TIME_TOLERANCE: number = 1e-7;

/** The window rule: service starts inside one of a stop's windows, and an early vehicle waits. */
export class Windows {
  /** Per stop, the start of its first window and the end of its last. */
  readonly opens: Float64Array;
  readonly closes: Float64Array;
  readonly serviceSeconds: Float64Array;
  /** Whether any stop has several windows. If none has, `opens` and `closes` say it all. */
  readonly hasGaps: boolean;
  readonly pricesLateness: boolean;
  private readonly rules: StopRules;

  constructor(rules: StopRules) {
    const { firstWindow, windowOpens, windowCloses, stopCount } = rules;
    this.rules = rules;
    this.serviceSeconds = rules.serviceSeconds;
    this.opens = Float64Array.from({ length: stopCount }, (_, stop) => windowOpens[firstWindow[stop]]);
    this.closes = Float64Array.from({ length: stopCount }, (_, stop) => windowCloses[firstWindow[stop + 1] - 1]);
    this.hasGaps = windowOpens.length > stopCount;
    this.pricesLateness = rules.softWindows.length > 0;
  }

  isLate(stop: number, arrival: number): boolean {
    return arrival > this.closes[stop] + TIME_TOLERANCE;
  }

  /** A late vehicle starts on arrival: `isLate` tells whether that is allowed. */
  serviceStart(stop: number, arrival: number): number {
    const opens = this.hasGaps ? this.rules.windowOpens[this.windowFor(stop, arrival)] : this.opens[stop];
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
    const { firstWindow, windowOpens, windowCloses } = this.rules;
    let window = firstWindow[stop + 1] - 1;
    while (start < windowOpens[window] - TIME_TOLERANCE) window--;
    return Math.min(start, windowCloses[window]);
  }

  lateCost(stop: number, serviceStart: number): number {
    const soft = this.pricesLateness ? this.rules.softWindows[stop] : undefined;
    return soft ? (soft.costPerHour * lateness(soft.windows, serviceStart)) / HOUR : 0;
  }

  /** The moments at which the stop's lateness begins or ceases to cost. */
  dueTimes(stop: number): number[] {
    return this.rules.softWindows[stop]?.windows.flat().filter(Number.isFinite) ?? [];
  }

  /** When the window that serves this arrival closes. */
  closeFor(stop: number, arrival: number): number {
    return this.hasGaps ? this.rules.windowCloses[this.windowFor(stop, arrival)] : this.closes[stop];
  }

  /** The first arrival after this one at which a window opens or closes, or Infinity. */
  nextBreakpoint(stop: number, arrival: number): number {
    const { firstWindow, windowOpens, windowCloses } = this.rules;
    for (let window = firstWindow[stop]; window < firstWindow[stop + 1]; window++) {
      if (windowOpens[window] > arrival) return windowOpens[window];
      if (windowCloses[window] > arrival) return windowCloses[window];
    }
    return Infinity;
  }

  private windowFor(stop: number, arrival: number): number {
    const { firstWindow, windowCloses } = this.rules;
    let window = firstWindow[stop];
    while (window < firstWindow[stop + 1] - 1 && arrival > windowCloses[window] + TIME_TOLERANCE) window++;
    return window;
  }
}

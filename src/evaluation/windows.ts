import { lateness, type Stop } from "../model/checked-problem.js";
import { HOUR } from "../model/time.js";
import type { StopData } from "./problem-data.js";

/** Seconds by which rounding may put an arrival past a window that it meets exactly. */
export const TIME_TOLERANCE: number = 1e-7;

/**
 * When work can start and end at each stop, for one crew. It has a row for each stop of the problem or, where
 * `RouteWindows` has made it, for each position of one route.
 */
export class TimeWindows {
  /** By row: the start of its first window, and the end of its last. */
  opens: Float64Array;
  closes: Float64Array;
  serviceSeconds: Float64Array;
  /** By stop. The rows of a route have it in their `serviceSeconds`, where it is due. */
  readonly setupSeconds: Float64Array;
  /** Whether any stop has several windows. If none has, `opens` and `closes` say it all. */
  readonly hasGaps: boolean;
  readonly pricesLateness: boolean;
  /** By row: when its first and its last window close as they were given, where lateness has a price. */
  private firstDue: Float64Array;
  private lastDue: Float64Array;
  private stopAt: Int32Array;
  private readonly stops: StopData;

  /** It starts with a row for each of the first `count` stops. */
  constructor(stops: StopData, crewIndex: number = -1, count: number = stops.count) {
    const { firstWindow, windowOpens, windowCloses, softWindows } = stops;
    const { serviceSeconds, setupSeconds } = stops.crews[crewIndex] ?? stops;
    this.stops = stops;
    this.serviceSeconds = serviceSeconds;
    this.setupSeconds = setupSeconds;
    this.stopAt = new Int32Array(count);
    this.opens = new Float64Array(count);
    this.closes = new Float64Array(count);
    for (let stop = 0; stop < count; stop++) {
      this.stopAt[stop] = stop;
      this.opens[stop] = windowOpens[firstWindow[stop]];
      this.closes[stop] = windowCloses[firstWindow[stop + 1] - 1];
    }
    this.firstDue = new Float64Array(count).fill(Infinity);
    this.lastDue = this.closes.slice();
    for (const [stop, soft] of softWindows.slice(0, count).entries()) {
      if (soft?.costPerHour)
        [this.firstDue[stop], this.lastDue[stop]] = [soft.windows[0][1], soft.windows[soft.windows.length - 1][1]];
    }
    this.hasGaps = windowOpens.length > stops.count;
    this.pricesLateness = softWindows.length > 0;
  }

  /** Replaces all rows by blank ones. */
  reset(count: number): void {
    this.stopAt = new Int32Array(count);
    this.opens = new Float64Array(count);
    this.closes = new Float64Array(count);
    this.serviceSeconds = new Float64Array(count);
    this.firstDue = new Float64Array(count);
    this.lastDue = new Float64Array(count);
  }

  copyRow(row: number, source: TimeWindows, stop: number): void {
    this.stopAt[row] = stop;
    this.opens[row] = source.opens[stop];
    this.closes[row] = source.closes[stop];
    this.serviceSeconds[row] = source.serviceSeconds[stop];
    this.firstDue[row] = source.firstDue[stop];
    this.lastDue[row] = source.lastDue[stop];
  }

  isLate(row: number, arrival: number): boolean {
    return arrival > this.closes[row] + TIME_TOLERANCE;
  }

  /** A late vehicle starts on arrival: `isLate` tells whether that is allowed. */
  serviceStart(row: number, arrival: number): number {
    const opens = this.hasGaps ? this.openingFor(row, arrival) : this.opens[row];
    return arrival > opens ? arrival : opens;
  }

  departure(row: number, arrival: number): number {
    return this.serviceStart(row, arrival) + this.serviceSeconds[row];
  }

  /** The last arrival that is in time and can leave by `departure`, or -Infinity. */
  latestArrival(row: number, departure: number): number {
    const start = departure - this.serviceSeconds[row];
    if (start < this.opens[row] - TIME_TOLERANCE) return -Infinity;
    if (!this.hasGaps) return start < this.closes[row] ? start : this.closes[row];
    const { firstWindow, windowOpens, windowCloses } = this.stops;
    let window = firstWindow[this.stopAt[row] + 1] - 1;
    while (start < windowOpens[window] - TIME_TOLERANCE) window--;
    return Math.min(start, windowCloses[window], this.closes[row]);
  }

  lateCost(row: number, serviceStart: number): number {
    if (!this.pricesLateness || serviceStart <= this.firstDue[row]) return 0;
    const { costPerHour, windows } = this.stops.softWindows[this.stopAt[row]] as NonNullable<Stop["soft"]>;
    return (costPerHour * lateness(windows, serviceStart)) / HOUR;
  }

  /** The last arrival that costs no more lateness than the earliest possible one does. */
  dueFor(row: number, earliestArrival: number): number {
    const due = this.lastDue[row];
    return due > earliestArrival ? due : earliestArrival;
  }

  /** The moments at which the stop's lateness begins or ceases to cost. */
  dueTimes(row: number): number[] {
    return this.stops.softWindows[this.stopAt[row]]?.windows.flat().filter(Number.isFinite) ?? [];
  }

  /** When the window that serves this arrival closes. */
  closeFor(row: number, arrival: number): number {
    if (!this.hasGaps) return this.closes[row];
    return Math.min(this.closes[row], this.stops.windowCloses[this.windowFor(row, arrival)]);
  }

  /** The first arrival after this one at which a window opens or closes, or Infinity. */
  nextBreakpoint(row: number, arrival: number): number {
    const { firstWindow, windowOpens, windowCloses } = this.stops;
    const stop = this.stopAt[row];
    let next = this.opens[row] > arrival ? this.opens[row] : Infinity;
    for (let window = firstWindow[stop]; window < firstWindow[stop + 1]; window++) {
      if (windowOpens[window] > arrival) next = Math.min(next, windowOpens[window]);
      if (windowCloses[window] > arrival) return Math.min(next, windowCloses[window]);
    }
    return next;
  }

  private openingFor(row: number, arrival: number): number {
    const opens = this.stops.windowOpens[this.windowFor(row, arrival)];
    return opens > this.opens[row] ? opens : this.opens[row];
  }

  private windowFor(row: number, arrival: number): number {
    const { firstWindow, windowCloses } = this.stops;
    const stop = this.stopAt[row];
    let window = firstWindow[stop];
    while (window < firstWindow[stop + 1] - 1 && arrival > windowCloses[window] + TIME_TOLERANCE) window++;
    return window;
  }
}

import type { TravelTimes } from "../../travel/travel-times.js";
import { TIME_TOLERANCE, type Windows } from "./windows.js";

/** A piecewise-linear function from the start of a route to the time at some point along it. */
class Curve {
  starts: Float64Array = new Float64Array(64);
  times: Float64Array = new Float64Array(64);
  size: number = 0;

  push(start: number, time: number): void {
    if (this.size === this.starts.length) {
      this.starts = Float64Array.from([...this.starts, ...this.starts]);
      this.times = Float64Array.from([...this.times, ...this.times]);
    }
    this.starts[this.size] = start;
    this.times[this.size++] = time;
  }

  /** The start that gives `time`, which lies between the points `point - 1` and `point`. */
  startFor(time: number, point: number): number {
    const { starts, times } = this;
    const share = (time - times[point - 1]) / (times[point] - times[point - 1]);
    return starts[point - 1] + share * (starts[point] - starts[point - 1]);
  }
}

/** With no window to end it, the search for a start ends this many seconds after the earliest. */
const LONGEST_DELAY: number = 1e7;

/**
 * Finds the departure that makes a route shortest, exactly. It composes the functions of the route's legs and stops
 * into one from start to return; that function is piecewise linear, so the least duration lies at one of its bends.
 */
export class BestStart {
  start: number = 0;
  durationSeconds: number = 0;
  private readonly windows: Windows;
  private readonly departures: Curve = new Curve();
  private readonly arrivals: Curve = new Curve();
  private readonly keepsEveryBend: boolean;

  /** Unless it keeps every bend, it drops starts that can only give a longer route than another. */
  constructor(windows: Windows, keepsEveryBend: boolean = false) {
    this.windows = windows;
    this.keepsEveryBend = keepsEveryBend;
  }

  /** Every start from `earliest` to `latest` must be feasible. Among equally good starts, the earliest wins. */
  find(travel: TravelTimes, stops: Int32Array, size: number, earliest: number, latest: number): void {
    const { departures, arrivals } = this;
    const last = latest === Infinity ? this.lastUsefulStart(stops, size, earliest) : latest;
    departures.size = 0;
    departures.push(earliest, earliest);
    if (last > earliest) departures.push(last, last);
    for (let position = 1; position < size; position++) {
      this.drive(travel, stops[position - 1], stops[position]);
      if (position < size - 1) this.serve(stops[position]);
    }
    this.durationSeconds = Infinity;
    for (let point = 0; point < arrivals.size; point++) {
      const duration = arrivals.times[point] - arrivals.starts[point];
      if (duration < this.durationSeconds - TIME_TOLERANCE) {
        this.durationSeconds = duration;
        this.start = arrivals.starts[point];
      }
    }
  }

  /** The bends that the last `find` came across, ascending. */
  allStarts(): number[] {
    return Array.from(this.arrivals.starts.subarray(0, this.arrivals.size));
  }

  private lastUsefulStart(stops: Int32Array, size: number, earliest: number): number {
    let lastOpening = earliest;
    for (let position = 1; position < size - 1; position++) {
      lastOpening = Math.max(lastOpening, this.windows.opens[stops[position]]);
    }
    return lastOpening + LONGEST_DELAY;
  }

  private drive(travel: TravelTimes, from: number, to: number): void {
    const { departures, arrivals } = this;
    const { starts, times, size } = departures;
    arrivals.size = 0;
    let bend = size > 1 ? travel.nextBreakpoint(from, to, times[0]) : Infinity;
    for (let point = 0; point < size; point++) {
      for (; bend < times[point]; bend = travel.nextBreakpoint(from, to, bend)) {
        if (bend > times[point - 1]) arrivals.push(departures.startFor(bend, point), travel.arrival(from, to, bend));
      }
      arrivals.push(starts[point], travel.arrival(from, to, times[point]));
    }
  }

  private serve(stop: number): void {
    const { departures, arrivals, windows, keepsEveryBend } = this;
    const { starts, times, size } = arrivals;
    departures.size = 0;
    // Of all the starts that end up waiting for the window to open, only the last can be the best.
    let point = 0;
    while (!keepsEveryBend && point + 1 < size && times[point + 1] <= windows.opens[stop]) point++;
    if (!keepsEveryBend && point + 1 < size && times[point] < windows.opens[stop]) {
      departures.push(arrivals.startFor(windows.opens[stop], ++point), windows.departure(stop, windows.opens[stop]));
    }
    for (; point < size; point++) {
      if ((windows.hasGaps || keepsEveryBend) && point > 0) this.addGapBends(stop, point);
      departures.push(starts[point], windows.departure(stop, times[point]));
    }
  }

  /** Just past the end of a window the function jumps to the next window: two points with one start. */
  private addGapBends(stop: number, point: number): void {
    const { departures, arrivals, windows } = this;
    const from = Math.max(windows.opens[stop], arrivals.times[point - 1]) - TIME_TOLERANCE;
    for (
      let bend = windows.nextBreakpoint(stop, from);
      bend < arrivals.times[point];
      bend = windows.nextBreakpoint(stop, bend)
    ) {
      const start = bend > arrivals.times[point - 1] ? arrivals.startFor(bend, point) : arrivals.starts[point - 1];
      const justAfter = bend + 2 * TIME_TOLERANCE;
      departures.push(start, windows.departure(stop, bend));
      if (justAfter < arrivals.times[point] && windows.serviceStart(stop, justAfter) > justAfter) {
        departures.push(start, windows.departure(stop, justAfter));
      }
    }
  }
}

import type { TravelTimes } from "../travel/travel-times.js";
import type { Itinerary } from "./itinerary.js";
import { PiecewiseLinear } from "./piecewise-linear.js";
import { TIME_TOLERANCE, type TimeWindows } from "./windows.js";

/** With no window to end it, the search for a start ends this many seconds after the earliest. */
const LONGEST_DELAY: number = 1e7;

/**
 * Finds the departure that makes a route shortest, exactly. It composes the functions of the route's legs and stops
 * into one from start to return; that function is piecewise linear, so the least duration lies at one of its breakpoints.
 */
export class DepartureTime {
  /** The result of the last `find`: the best departure, and the return that goes with it. */
  start: number = 0;
  end: number = 0;
  private readonly departures: PiecewiseLinear = new PiecewiseLinear();
  private readonly arrivals: PiecewiseLinear = new PiecewiseLinear();
  private readonly keepsEveryBreakpoint: boolean;

  /** Unless it keeps every breakpoint, it drops starts that can only give a longer route than another. */
  constructor(keepsEveryBreakpoint: boolean = false) {
    this.keepsEveryBreakpoint = keepsEveryBreakpoint;
  }

  /** Every start from the earliest to `latest` must be feasible. Among equally good starts, the earliest wins. */
  find(itinerary: Itinerary, latest: number): void {
    const { travel, windows, rows, locations, size, startsFrom: earliest } = itinerary;
    const { departures, arrivals } = this;
    const last = latest === Infinity ? this.lastUsefulStart(itinerary) : latest;
    departures.size = 0;
    departures.push(earliest, earliest);
    if (last > earliest) departures.push(last, last);
    for (let position = 1; position < size; position++) {
      this.drive(travel, locations[position - 1], locations[position]);
      if (position < size - 1) this.serve(windows, rows[position]);
    }
    let shortest = Infinity;
    for (let point = 0; point < arrivals.size; point++) {
      const duration = arrivals.times[point] - arrivals.starts[point];
      if (duration < shortest - TIME_TOLERANCE) {
        shortest = duration;
        this.end = arrivals.times[point];
        this.start = arrivals.starts[point];
      }
    }
  }

  /** The breakpoints that the last `find` came across, ascending. */
  allStarts(): number[] {
    return Array.from(this.arrivals.starts.subarray(0, this.arrivals.size));
  }

  private lastUsefulStart({ windows, rows, size, startsFrom }: Itinerary): number {
    let lastOpening = startsFrom;
    for (let position = 1; position < size - 1; position++) {
      lastOpening = Math.max(lastOpening, windows.opens[rows[position]]);
    }
    return lastOpening + LONGEST_DELAY;
  }

  private drive(travel: TravelTimes, from: number, to: number): void {
    const { departures, arrivals } = this;
    const { starts, times, size } = departures;
    arrivals.size = 0;
    let breakpoint = size > 1 ? travel.nextBreakpoint(from, to, times[0]) : Infinity;
    for (let point = 0; point < size; point++) {
      for (; breakpoint < times[point]; breakpoint = travel.nextBreakpoint(from, to, breakpoint)) {
        if (breakpoint > times[point - 1])
          arrivals.push(departures.startFor(breakpoint, point), travel.arrival(from, to, breakpoint));
      }
      arrivals.push(starts[point], travel.arrival(from, to, times[point]));
    }
  }

  private serve(windows: TimeWindows, row: number): void {
    const { departures, arrivals, keepsEveryBreakpoint } = this;
    const { starts, times, size } = arrivals;
    departures.size = 0;
    // Of all the starts that end up waiting for the window to open, only the last can be the best.
    let point = 0;
    const waitsUntil = windows.hasGaps
      ? Math.min(windows.opens[row], windows.closeFor(row, -Infinity))
      : windows.opens[row];
    while (!keepsEveryBreakpoint && point + 1 < size && times[point + 1] <= waitsUntil) point++;
    if (!keepsEveryBreakpoint && point + 1 < size && times[point] < waitsUntil) {
      departures.push(arrivals.startFor(waitsUntil, ++point), windows.departure(row, waitsUntil));
    }
    for (; point < size; point++) {
      if ((windows.hasGaps || keepsEveryBreakpoint) && point > 0) this.addGapBreakpoints(windows, row, point);
      departures.push(starts[point], windows.departure(row, times[point]));
    }
  }

  /** Just past the end of a window the function jumps to the next window: two points with one start. */
  private addGapBreakpoints(windows: TimeWindows, row: number, point: number): void {
    const { departures, arrivals } = this;
    const from =
      Math.max(Math.min(windows.opens[row], windows.closeFor(row, -Infinity)), arrivals.times[point - 1]) -
      TIME_TOLERANCE;
    for (
      let breakpoint = windows.nextBreakpoint(row, from);
      breakpoint < arrivals.times[point];
      breakpoint = windows.nextBreakpoint(row, breakpoint)
    ) {
      const start =
        breakpoint > arrivals.times[point - 1] ? arrivals.startFor(breakpoint, point) : arrivals.starts[point - 1];
      const justAfter = breakpoint + 2 * TIME_TOLERANCE;
      departures.push(start, windows.departure(row, breakpoint));
      if (justAfter < arrivals.times[point] && windows.serviceStart(row, justAfter) > justAfter) {
        departures.push(start, windows.departure(row, justAfter));
      }
    }
  }
}

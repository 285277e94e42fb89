import type { Itinerary } from "./itinerary.js";
import { NO_REQUEST, type StopData } from "./problem-data.js";
import { TimeWindows } from "./windows.js";

/** Before any arrival. */
const NEVER: number = -1;

export function windowsDependOnPosition({ hasSetups, hasReleases }: StopData): boolean {
  return hasSetups || hasReleases;
}

/**
 * Whether a stop has a set-up depends on the stop before it, and when a trip can be loaded depends on the releases of
 * its orders. So with those rules, a route has windows of its own, with a row for each position.
 */
export class RouteWindows {
  private readonly stops: StopData;
  private readonly windows: TimeWindows;
  private rows: Int32Array = new Int32Array(0);

  constructor(stops: StopData) {
    this.stops = stops;
    this.windows = new TimeWindows(stops, undefined, 0);
  }

  /** Gives an itinerary that has the windows of its crew these in their place, and puts its start off until its first release. */
  applyTo(itinerary: Itinerary): void {
    const { vehicle, stops, locations, size, windows: source } = itinerary;
    const { request, release } = this.stops;
    const { windows } = this;
    if (this.rows.length < size) {
      this.rows = Int32Array.from({ length: 2 * size }, (_, position) => position);
      windows.reset(2 * size);
    }
    let ready = 0;
    for (let position = size - 1; position > 0; position--) {
      const stop = stops[position];
      windows.copyRow(position, source, stop);
      if (locations[position] !== locations[position - 1])
        windows.serviceSeconds[position] += source.setupSeconds[stop];
      if (release[stop] > ready) ready = release[stop];
      if (request[stop] !== NO_REQUEST) continue;
      if (ready > windows.opens[position]) windows.opens[position] = ready;
      if (ready > windows.closes[position]) windows.closes[position] = NEVER;
      ready = 0;
    }
    windows.copyRow(0, source, stops[0]);
    itinerary.windows = windows;
    itinerary.rows = this.rows;
    if (!vehicle.state?.trip) itinerary.startsFrom = Math.max(itinerary.startsFrom, ready + windows.serviceSeconds[0]);
  }
}

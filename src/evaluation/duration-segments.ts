import type { Itinerary } from "./itinerary.js";
import type { TimeWindows } from "./rules/time-windows.js";

/**
 * Estimates a route's duration after an insertion in constant time, by freezing each leg's travel time at what it is
 * in the route's present schedule.
 *
 * With fixed travel times, each window bounds the start of a route that never waits: it must leave between `open -
 * busy` and `close - busy`, where `busy` is the driving and service before that stop. Whatever the highest lower bound
 * exceeds the lowest upper bound by is waiting that no start can avoid. Keeping both bounds for every prefix and
 * suffix gives the duration segments of Vidal et al. (2013).
 */
export class DurationSegments {
  durationSeconds: number = 0;
  drivingSeconds: number = 0;
  unavoidableWait: number = 0;
  /** By position: when the vehicle leaves, and how long it then drives. */
  departure: Float64Array = new Float64Array(0);
  legSeconds: Float64Array = new Float64Array(0);
  private busyUntilLeaving: Float64Array = new Float64Array(0);
  private earliestStartUpTo: Float64Array = new Float64Array(0);
  private latestStartUpTo: Float64Array = new Float64Array(0);
  private earliestStartFrom: Float64Array = new Float64Array(0);
  private latestStartFrom: Float64Array = new Float64Array(0);
  private readonly windows: TimeWindows;

  constructor(windows: TimeWindows) {
    this.windows = windows;
  }

  /** A soft window counts as closed from the moment that lateness would grow, which `earliestDeparture` tells. */
  update({ vehicle, travel, stops, locations, size }: Itinerary, start: number, earliestDeparture: Float64Array): void {
    if (this.departure.length < stops.length) this.allocate(stops.length);
    const { windows, earliestStartUpTo, latestStartUpTo, earliestStartFrom, latestStartFrom } = this;
    const last = size - 1;
    let time = start;
    let busy = 0;
    let driving = 0;
    earliestStartUpTo[0] = vehicle.earliestDeparture;
    latestStartUpTo[0] = vehicle.latestDeparture;
    for (let position = 1; ; position++) {
      const stop = stops[position];
      const arrival = travel.arrival(locations[position - 1], locations[position], time);
      this.departure[position - 1] = time;
      this.legSeconds[position - 1] = arrival - time;
      this.busyUntilLeaving[position - 1] = busy;
      busy += arrival - time;
      driving += arrival - time;
      if (position === last) break;
      const serviceStart = windows.serviceStart(stop, arrival);
      earliestStartFrom[position] = (serviceStart > arrival ? serviceStart : windows.opens[stop]) - busy;
      const closes = windows.closeFor(stop, arrival);
      const due = windows.pricesLateness
        ? windows.dueFor(stop, earliestDeparture[position] - windows.serviceSeconds[stop])
        : closes;
      latestStartFrom[position] = smaller(closes, due) - busy;
      earliestStartUpTo[position] = larger(earliestStartUpTo[position - 1], earliestStartFrom[position]);
      latestStartUpTo[position] = smaller(latestStartUpTo[position - 1], latestStartFrom[position]);
      time = serviceStart + windows.serviceSeconds[stop];
      busy += windows.serviceSeconds[stop];
    }
    earliestStartFrom[last] = -Infinity;
    latestStartFrom[last] = vehicle.latestReturn - busy;
    for (let position = last - 1; position > 0; position--) {
      earliestStartFrom[position] = larger(earliestStartFrom[position], earliestStartFrom[position + 1]);
      latestStartFrom[position] = smaller(latestStartFrom[position], latestStartFrom[position + 1]);
    }
    const latestStart = smaller(latestStartUpTo[0], latestStartFrom[1]);
    this.unavoidableWait = larger(0, earliestStartUpTo[last - 1] - latestStart);
    this.drivingSeconds = driving;
    this.durationSeconds = busy + this.unavoidableWait;
  }

  /** The unavoidable wait once a stop with this window, `secondsThere` away, follows `position` and adds `extraBusy` seconds. */
  waitAfterInserting(position: number, secondsThere: number, extraBusy: number, opens: number, closes: number): number {
    const busy = this.busyUntilLeaving[position] + secondsThere;
    const earliest = larger(
      larger(this.earliestStartUpTo[position], opens - busy),
      this.earliestStartFrom[position + 1] - extraBusy,
    );
    const latest = smaller(
      smaller(this.latestStartUpTo[position], closes - busy),
      this.latestStartFrom[position + 1] - extraBusy,
    );
    return larger(0, earliest - latest);
  }

  private allocate(length: number): void {
    this.departure = new Float64Array(length);
    this.legSeconds = new Float64Array(length);
    this.busyUntilLeaving = new Float64Array(length);
    this.earliestStartUpTo = new Float64Array(length);
    this.latestStartUpTo = new Float64Array(length);
    this.earliestStartFrom = new Float64Array(length);
    this.latestStartFrom = new Float64Array(length);
  }
}

// Math.max and Math.min also stop NaN and -0, which costs them dearly in these loops.
function larger(a: number, b: number): number {
  return a > b ? a : b;
}

function smaller(a: number, b: number): number {
  return a < b ? a : b;
}

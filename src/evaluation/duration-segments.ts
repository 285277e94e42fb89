import type { Itinerary } from "./itinerary.js";

/** A stop that is inserted: its window, the drive there from the stop before it, and all that it adds to driving and service. */
export interface AddedStop {
  opens: number;
  closes: number;
  secondsThere: number;
  extraBusy: number;
}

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
  /** The bounds on the start: of one position's window, of all windows up to it, and of all from it on. */
  private earliestStart: Float64Array = new Float64Array(0);
  private latestStart: Float64Array = new Float64Array(0);
  private earliestStartUpTo: Float64Array = new Float64Array(0);
  private latestStartUpTo: Float64Array = new Float64Array(0);
  private earliestStartFrom: Float64Array = new Float64Array(0);
  private latestStartFrom: Float64Array = new Float64Array(0);

  /**
   * A soft window counts as closed from the moment that lateness would grow, which `earliestDeparture` tells.
   * With `inserted`, only that position is new since the last update, so the same start keeps all before it as it was.
   */
  update(
    { vehicle, travel, windows, rows, locations, size, startsFrom, startsUntil }: Itinerary,
    start: number,
    earliestDeparture: Float64Array,
    inserted: number,
  ): void {
    const keepsPrefix = inserted > 0 && start === this.departure[0] && this.departure.length >= size;
    if (this.departure.length < size) this.allocate(locations.length);
    const { departure, legSeconds, busyUntilLeaving, earliestStart, latestStart } = this;
    const { earliestStartUpTo, latestStartUpTo, earliestStartFrom, latestStartFrom } = this;
    const first = keepsPrefix ? inserted : 1;
    const last = size - 1;
    departure[0] = start;
    busyUntilLeaving[0] = 0;
    earliestStartUpTo[0] = startsFrom;
    latestStartUpTo[0] = startsUntil;
    let time = departure[first - 1];
    let busy = busyUntilLeaving[first - 1];
    let lower = earliestStartUpTo[first - 1];
    let upper = latestStartUpTo[first - 1];
    for (let position = first; ; position++) {
      const row = rows[position];
      const arrival = travel.arrival(locations[position - 1], locations[position], time);
      legSeconds[position - 1] = arrival - time;
      busy += arrival - time;
      if (position === last) break;
      const service = windows.serviceSeconds[row];
      const serviceStart = windows.serviceStart(row, arrival);
      let closes = windows.closeFor(row, arrival);
      if (windows.pricesLateness) closes = smaller(closes, windows.dueFor(row, earliestDeparture[position] - service));
      const ownLower = (serviceStart > arrival ? serviceStart : windows.opens[row]) - busy;
      earliestStart[position] = ownLower;
      latestStart[position] = closes - busy;
      earliestStartUpTo[position] = lower = larger(lower, ownLower);
      latestStartUpTo[position] = upper = smaller(upper, closes - busy);
      departure[position] = time = serviceStart + service;
      busyUntilLeaving[position] = busy += service;
    }
    this.unavoidableWait = larger(0, lower - smaller(upper, vehicle.latestReturn - busy));
    this.durationSeconds = busy + this.unavoidableWait;

    let driving = legSeconds[0];
    earliestStartFrom[last] = lower = -Infinity;
    latestStartFrom[last] = upper = vehicle.latestReturn - busy;
    for (let position = last - 1; position > 0; position--) {
      earliestStartFrom[position] = lower = larger(lower, earliestStart[position]);
      latestStartFrom[position] = upper = smaller(upper, latestStart[position]);
      driving += legSeconds[position];
    }
    this.drivingSeconds = driving;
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

  /**
   * The same for two stops, where the second follows `lastPosition` or, if that is the same position, the first stop.
   * Each adds its own `extraBusy`.
   */
  waitAfterInsertingTwo(position: number, first: AddedStop, lastPosition: number, second: AddedStop): number {
    const { busyUntilLeaving, earliestStart, latestStart } = this;
    const firstAt = busyUntilLeaving[position] + first.secondsThere;
    const secondAt = busyUntilLeaving[lastPosition] + first.extraBusy + second.secondsThere;
    const extraBusy = first.extraBusy + second.extraBusy;
    let earliest = Math.max(
      this.earliestStartUpTo[position],
      first.opens - firstAt,
      second.opens - secondAt,
      this.earliestStartFrom[lastPosition + 1] - extraBusy,
    );
    let latest = Math.min(
      this.latestStartUpTo[position],
      first.closes - firstAt,
      second.closes - secondAt,
      this.latestStartFrom[lastPosition + 1] - extraBusy,
    );
    for (let between = position + 1; between <= lastPosition; between++) {
      earliest = larger(earliest, earliestStart[between] - first.extraBusy);
      latest = smaller(latest, latestStart[between] - first.extraBusy);
    }
    return larger(0, earliest - latest);
  }

  private allocate(length: number): void {
    this.departure = new Float64Array(length);
    this.legSeconds = new Float64Array(length);
    this.busyUntilLeaving = new Float64Array(length);
    this.earliestStart = new Float64Array(length);
    this.latestStart = new Float64Array(length);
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

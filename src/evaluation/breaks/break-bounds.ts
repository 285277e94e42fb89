import type { VehicleBreak } from "../../model/checked-problem.js";
import type { Itinerary } from "../itinerary.js";
import { TIME_TOLERANCE, type TimeWindows } from "../windows.js";
import { isAllowedAfter, windowAt } from "./vehicle-break.js";

/**
 * For a route whose vehicle has breaks of its own: the earliest departure and the latest arrival at each position, for
 * each number of breaks taken by then. They tell whether new stops leave room for the breaks, without driving the rest
 * of the route. That is exact at constant speeds. Otherwise a break is taken not to change its leg's travel time.
 *
 * To try out new stops, `leave` a position, `drive` to and `work` at each stop, and ask whether that `reaches` the rest.
 */
export class BreakBounds {
  /** At `position * width + taken`. */
  private earliestDeparture: Float64Array = new Float64Array(0);
  private latestArrival: Float64Array = new Float64Array(0);
  /** By the number of breaks taken: when the vehicle that is being tried out is free. */
  private times: Float64Array = new Float64Array(0);
  private width: number = 0;
  private readonly itinerary: Itinerary;

  constructor(itinerary: Itinerary) {
    this.itinerary = itinerary;
  }

  /** Returns whether the route has room for its breaks. */
  update(): boolean {
    const { vehicle, windows, rows, locations, size, startsFrom, startsUntil } = this.itinerary;
    const width = vehicle.breaks.length + 1;
    this.width = width;
    if (this.times.length !== width) this.times = new Float64Array(width);
    if (this.earliestDeparture.length < size * width) {
      this.earliestDeparture = new Float64Array(2 * size * width);
      this.latestArrival = new Float64Array(2 * size * width);
    }
    const { times } = this;
    // Leaving so late that a break is not owed is as good as having taken it.
    for (let taken = 0, start = startsFrom; taken < width; taken++) {
      if (taken > 0) start = Math.max(start, vehicle.breaks[taken - 1].ifLeftBefore);
      times[taken] = start <= startsUntil ? start : Infinity;
    }
    for (let position = 1; position < size; position++) {
      for (let taken = 0; taken < width; taken++) this.earliestDeparture[(position - 1) * width + taken] = times[taken];
      this.drive(locations[position - 1], locations[position], position - 1);
      if (position < size - 1) this.work(windows, rows[position], 0);
    }
    this.updateLatestArrivals();
    return this.reaches(size - 1);
  }

  leave(position: number): void {
    const { times, width } = this;
    for (let taken = 0; taken < width; taken++) times[taken] = this.earliestDeparture[position * width + taken];
  }

  /** The load is taken to be that of the leg after `position`. */
  drive(from: number, to: number, position: number): void {
    const { times, itinerary } = this;
    const { breaks } = itinerary.vehicle;
    for (let taken = breaks.length; taken >= 0; taken--) {
      let time = times[taken];
      if (time === Infinity) continue;
      times[taken] = itinerary.travel.arrival(from, to, time);
      let left = times[taken] - time;
      for (let next = taken; next < breaks.length; next++) {
        const window = windowAt(breaks[next], time);
        if (!window || !isAllowedAfter(breaks[next], itinerary, position)) break;
        const wait = Math.max(0, window[0] - time);
        left = Math.max(0, left - wait);
        time += wait + breaks[next].seconds;
        times[next + 1] = Math.min(times[next + 1], time + left);
      }
    }
  }

  work(windows: TimeWindows, row: number, setupSeconds: number): void {
    const { times } = this;
    for (let taken = 0; taken < times.length; taken++) {
      const arrival = times[taken];
      times[taken] = windows.isLate(row, arrival) ? Infinity : windows.departure(row, arrival) + setupSeconds;
    }
  }

  /** Whether the vehicle, which has just arrived at this position, can do the rest of the route. */
  reaches(position: number): boolean {
    const { times, width } = this;
    for (let taken = 0; taken < width; taken++) {
      if (times[taken] < Infinity && times[taken] <= this.latestArrival[position * width + taken] + TIME_TOLERANCE)
        return true;
    }
    return false;
  }

  private updateLatestArrivals(): void {
    const { itinerary, latestArrival, width } = this;
    const { vehicle, windows, rows, size } = itinerary;
    for (let taken = width - 1, end = vehicle.latestReturn; taken >= 0; taken--) {
      if (taken < width - 1) end = Math.min(end, vehicle.breaks[taken].ifEndsAfter);
      latestArrival[(size - 1) * width + taken] = end;
    }
    for (let position = size - 2; position > 0; position--) {
      const row = position * width;
      for (let taken = 0; taken < width; taken++) latestArrival[row + taken] = -Infinity;
      for (let taken = 0; taken < width; taken++) this.driveBack(position, taken);
      for (let at = row; at < row + width; at++)
        latestArrival[at] = windows.latestArrival(rows[position], latestArrival[at]);
    }
  }

  /** Notes the last departures from a position that arrive at the next in time with so many breaks taken. */
  private driveBack(position: number, taken: number): void {
    const { itinerary, latestArrival, width } = this;
    const { travel, locations, vehicle } = itinerary;
    let time = latestArrival[(position + 1) * width + taken];
    if (time === -Infinity) return;
    const departure =
      time === Infinity ? time : travel.latestDeparture(locations[position], locations[position + 1], time);
    let left = time === Infinity ? 0 : time - departure;
    const row = position * width;
    latestArrival[row + taken] = Math.max(latestArrival[row + taken], departure);
    for (let before = taken - 1; before >= 0; before--) {
      const pause = vehicle.breaks[before];
      const start = lastStartBy(pause, time - pause.seconds);
      if (start === -Infinity || !isAllowedAfter(pause, itinerary, position)) return;
      left = Math.max(0, left - (time - pause.seconds - start));
      time = start;
      latestArrival[row + before] = Math.max(latestArrival[row + before], time - left);
    }
  }
}

function lastStartBy({ windows }: VehicleBreak, time: number): number {
  for (let at = windows.length - 1; at >= 0; at--)
    if (windows[at][0] <= time + TIME_TOLERANCE) return Math.min(time, windows[at][1]);
  return -Infinity;
}

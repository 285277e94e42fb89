import type { Surcharges, TravelTimes } from "../travel/travel-times.js";
import type { VehicleData } from "./problem-data.js";
import { TIME_TOLERANCE, type TimeWindows } from "./rules/time-windows.js";

/** A sequence of stops from origin to end depot, with all that it takes to time it. The arrays go by position. */
export interface Itinerary {
  vehicle: VehicleData;
  travel: TravelTimes;
  /** Only where tolls count. */
  surcharges: Surcharges | undefined;
  size: number;
  stops: Int32Array;
  /** What `travel` calls the place of each stop. */
  locations: Int32Array;
}

/**
 * Drives on from `departures[from]` without breaks, and writes when each later stop is left. The last position gets
 * the arrival. Returns the first position that is reached too late, or `size` if there is none.
 */
export function driveForward(
  windows: TimeWindows,
  itinerary: Itinerary,
  departures: Float64Array,
  from: number = 0,
): number {
  const { travel, stops, locations, size } = itinerary;
  const last = size - 1;
  let firstLate = size;
  let time = departures[from];
  for (let position = from + 1; position < last; position++) {
    const arrival = travel.arrival(locations[position - 1], locations[position], time);
    if (windows.isLate(stops[position], arrival) && firstLate === size) firstLate = position;
    time = windows.departure(stops[position], arrival);
    departures[position] = time;
  }
  const back = travel.arrival(locations[last - 1], locations[last], time);
  departures[last] = back;
  return firstLate < size || back <= itinerary.vehicle.latestReturn + TIME_TOLERANCE ? firstLate : last;
}

/**
 * The reverse: writes the last arrival at each position before `from` that keeps the rest on time, without breaks.
 * `arrivals[from]` is given. Returns the last start that is on time everywhere.
 */
export function driveBackward(
  windows: TimeWindows,
  itinerary: Itinerary,
  arrivals: Float64Array,
  from: number,
): number {
  const { travel, stops, locations } = itinerary;
  let time = arrivals[from];
  for (let position = from - 1; position > 0; position--) {
    const departure = travel.latestDeparture(locations[position], locations[position + 1], time);
    time = windows.latestArrival(stops[position], departure);
    arrivals[position] = time;
  }
  return Math.min(itinerary.vehicle.latestDeparture, travel.latestDeparture(locations[0], locations[1], time));
}

export function latestStartOf(windows: TimeWindows, itinerary: Itinerary): number {
  const arrivals = new Float64Array(itinerary.size).fill(itinerary.vehicle.latestReturn);
  return driveBackward(windows, itinerary, arrivals, itinerary.size - 1);
}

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
 * Drives from `departures[0]` without breaks, and writes when each later stop is left. The last position gets the
 * arrival. Returns the first position that is reached too late, or `size` if there is none.
 *
 * If the times were right and on time until a stop was put at position `inserted`, it drives only as far as they change.
 */
export function driveForward(
  windows: TimeWindows,
  itinerary: Itinerary,
  departures: Float64Array,
  inserted: number = 0,
): number {
  const { travel, stops, locations, size } = itinerary;
  const last = size - 1;
  const first = inserted > 0 ? inserted : 1;
  let firstLate = size;
  let time = departures[first - 1];
  for (let position = first; position < last; position++) {
    const arrival = travel.arrival(locations[position - 1], locations[position], time);
    if (windows.isLate(stops[position], arrival) && firstLate === size) firstLate = position;
    time = windows.departure(stops[position], arrival);
    if (inserted > 0 && position > inserted && time === departures[position]) return firstLate;
    departures[position] = time;
  }
  const back = travel.arrival(locations[last - 1], locations[last], time);
  departures[last] = back;
  return firstLate < size || back <= itinerary.vehicle.latestReturn + TIME_TOLERANCE ? firstLate : last;
}

/** The reverse: writes the last arrival at each position that keeps the rest on time, and at position 0 the last start. */
export function driveBackward(
  windows: TimeWindows,
  itinerary: Itinerary,
  arrivals: Float64Array,
  inserted: number = 0,
): void {
  const { vehicle, travel, stops, locations, size } = itinerary;
  const first = inserted > 0 ? inserted : size - 2;
  arrivals[size - 1] = vehicle.latestReturn;
  let time = arrivals[first + 1];
  for (let position = first; position > 0; position--) {
    time = windows.latestArrival(
      stops[position],
      travel.latestDeparture(locations[position], locations[position + 1], time),
    );
    if (position < inserted && time === arrivals[position]) return;
    arrivals[position] = time;
  }
  arrivals[0] = Math.min(vehicle.latestDeparture, travel.latestDeparture(locations[0], locations[1], time));
}

export function latestStartOf(windows: TimeWindows, itinerary: Itinerary): number {
  const arrivals = new Float64Array(itinerary.size);
  driveBackward(windows, itinerary, arrivals);
  return arrivals[0];
}

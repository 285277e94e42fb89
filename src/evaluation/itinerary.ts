import type { Surcharges, TravelTimes } from "../travel/travel-times.js";
import type { LoadProfile } from "./load-profile.js";
import type { VehicleData } from "./problem-data.js";
import { TIME_TOLERANCE, type TimeWindows } from "./windows.js";

/** A sequence of stops from origin to end depot, with all that it takes to time it. The arrays go by position. */
export interface Itinerary {
  vehicle: VehicleData;
  travel: TravelTimes;
  /** Only where tolls count. */
  surcharges: Surcharges | undefined;
  windows: TimeWindows;
  /** For a break that limits it. */
  load: Pick<LoadProfile, "isWithin">;
  size: number;
  stops: Int32Array;
  /** What `travel` calls the place of each stop, and what `windows` calls the stop. */
  locations: Int32Array;
  rows: Int32Array;
  /** The first departure lies between these two. */
  startsFrom: number;
  startsUntil: number;
}

/**
 * Drives from `departures[0]` without breaks, and writes when each later stop is left. The last position gets the
 * arrival. Returns the first position that is reached too late, or `size` if there is none.
 *
 * If the times were right and on time until a stop was put at position `inserted`, it drives only as far as they change.
 */
export function driveForward(itinerary: Itinerary, departures: Float64Array, inserted: number = 0): number {
  const { travel, windows, rows, locations, size } = itinerary;
  const last = size - 1;
  const first = inserted > 0 ? inserted : 1;
  let firstLate = size;
  let time = departures[first - 1];
  for (let position = first; position < last; position++) {
    const arrival = travel.arrival(locations[position - 1], locations[position], time);
    if (windows.isLate(rows[position], arrival) && firstLate === size) firstLate = position;
    time = windows.departure(rows[position], arrival);
    if (inserted > 0 && position > inserted && time === departures[position]) return firstLate;
    departures[position] = time;
  }
  const back = travel.arrival(locations[last - 1], locations[last], time);
  departures[last] = back;
  return firstLate < size || back <= itinerary.vehicle.latestReturn + TIME_TOLERANCE ? firstLate : last;
}

/** The reverse: writes the last arrival at each position that keeps the rest on time, and at position 0 the last start. */
export function driveBackward(itinerary: Itinerary, arrivals: Float64Array, inserted: number = 0): void {
  const { vehicle, travel, windows, rows, locations, size } = itinerary;
  const first = inserted > 0 ? inserted : size - 2;
  arrivals[size - 1] = vehicle.latestReturn;
  let time = arrivals[first + 1];
  for (let position = first; position > 0; position--) {
    time = windows.latestArrival(
      rows[position],
      travel.latestDeparture(locations[position], locations[position + 1], time),
    );
    if (position < inserted && time === arrivals[position]) return;
    arrivals[position] = time;
  }
  arrivals[0] = Math.min(itinerary.startsUntil, travel.latestDeparture(locations[0], locations[1], time));
}

export function latestStartOf(itinerary: Itinerary): number {
  const arrivals = new Float64Array(itinerary.size);
  driveBackward(itinerary, arrivals);
  return arrivals[0];
}

/** The last start that reaches a position by this time, without breaks. */
export function startForArrival(
  { travel, windows, rows, locations }: Itinerary,
  position: number,
  arrival: number,
): number {
  let time = arrival;
  for (let at = position; at > 0; at--) {
    time = travel.latestDeparture(locations[at - 1], locations[at], time);
    if (at > 1) time = windows.latestArrival(rows[at - 1], time);
  }
  return time;
}

/** The seconds at the wheel from this start, without breaks. */
export function drivingFrom({ travel, windows, rows, locations, size }: Itinerary, start: number): number {
  let seconds = 0;
  for (let position = 1, time = start; position < size; position++) {
    const arrival = travel.arrival(locations[position - 1], locations[position], time);
    seconds += arrival - time;
    time = windows.departure(rows[position], arrival);
  }
  return seconds;
}

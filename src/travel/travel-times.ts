import type { Period } from "../model/plan.js";

/**
 * When a vehicle arrives, as a function of when it leaves, for each pair of locations. This is all that the solver knows
 * of travel. Each function is continuous, piecewise linear and never decreasing: leaving later never arrives earlier.
 *
 * Times are elapsed seconds. The search calls these methods tens of millions of times a second: they do not allocate.
 */
export interface TravelTimes {
  arrival(from: number, to: number, departure: number): number;

  /** The inverse: the last moment to leave and be there by `arrival`. */
  latestDeparture(from: number, to: number, arrival: number): number;

  /** The first departure after this one at which the function may change slope, or Infinity. */
  nextBreakpoint(from: number, to: number, departure: number): number;

  /** For travel times that know how far a vehicle is at each moment of a leg. See the function of this name. */
  arrivalWithPauses?(from: number, to: number, departure: number, pauses: readonly Period[]): number;
}

/**
 * The arrival of a vehicle that stands still during some periods of its leg. Where `travel` does not know better, each
 * stretch is driven at the pace that the whole leg has from that moment on.
 */
export function arrivalWithPauses(
  travel: TravelTimes,
  from: number,
  to: number,
  departure: number,
  pauses: readonly Period[],
): number {
  if (pauses.length === 0) return travel.arrival(from, to, departure);
  if (travel.arrivalWithPauses) return travel.arrivalWithPauses(from, to, departure, pauses);
  let time = departure;
  let shareLeft = 1;
  for (const { start, end } of pauses) {
    if (start > time) shareLeft -= (start - time) / (travel.arrival(from, to, time) - time);
    time = end;
  }
  return time + Math.max(0, shareLeft) * (travel.arrival(from, to, time) - time);
}

/** What a leg costs at a departure beyond its time and distance: its toll, or the price of going round that. */
export type Surcharges = (from: number, to: number, departure: number) => number;

/** The distance and the least travel time of the day between locations. They rule most options out without a clock. */
export interface LegBounds {
  meters(from: number, to: number): number;
  seconds(from: number, to: number): number;
  /** The same as `meters(from, to)`, and perhaps faster in a loop where `to` stays the same. */
  metersInto(to: number, from: number): number;
  secondsInto(to: number, from: number): number;
}

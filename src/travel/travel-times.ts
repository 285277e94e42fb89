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
}

/** What a leg costs at a departure beyond its time and distance: its toll, or the price of going round that. */
export type Surcharges = (from: number, to: number, departure: number) => number;

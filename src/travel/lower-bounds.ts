import { sharedArray } from "../util/shared-memory.js";
import type { LegBounds } from "./travel-times.js";

/** The data behind `LowerBounds`, in shared memory. Only this file knows its layout. */
export interface LowerBoundTable {
  locationCount: number;
  bounds: Float32Array;
}

/** Each pair holds the figures of both directions, so that one look at memory serves the legs to and from a stop. */
const METERS_OUT: number = 0;
const SECONDS_OUT: number = 1;
const METERS_IN: number = 2;
const SECONDS_IN: number = 3;
const FIGURES: number = 4;
export const LOWER_BOUND_BYTES_PER_PAIR: number = FIGURES * Float32Array.BYTES_PER_ELEMENT;

/** Rounding to single precision must never lift a lower bound above the true value. */
export const ROUND_DOWN: number = 1 - 2 ** -22;

export function emptyLowerBounds(locationCount: number): LowerBoundTable {
  return { locationCount, bounds: sharedArray(Float32Array, FIGURES * locationCount * locationCount) };
}

/** The bounds of every pair of locations. */
export class LowerBounds implements LegBounds {
  private readonly rowLength: number;
  private readonly bounds: Float32Array;

  constructor({ locationCount, bounds }: LowerBoundTable) {
    this.rowLength = FIGURES * locationCount;
    this.bounds = bounds;
  }

  meters(from: number, to: number): number {
    return this.bounds[from * this.rowLength + FIGURES * to + METERS_OUT];
  }

  seconds(from: number, to: number): number {
    return this.bounds[from * this.rowLength + FIGURES * to + SECONDS_OUT];
  }

  metersInto(to: number, from: number): number {
    return this.bounds[to * this.rowLength + FIGURES * from + METERS_IN];
  }

  secondsInto(to: number, from: number): number {
    return this.bounds[to * this.rowLength + FIGURES * from + SECONDS_IN];
  }

  set(from: number, to: number, meters: number, leastSeconds: number): void {
    const { bounds, rowLength } = this;
    const [out, into] = [from * rowLength + FIGURES * to, to * rowLength + FIGURES * from];
    bounds[out + METERS_OUT] = bounds[into + METERS_IN] = meters;
    bounds[out + SECONDS_OUT] = bounds[into + SECONDS_IN] = leastSeconds * ROUND_DOWN;
  }
}

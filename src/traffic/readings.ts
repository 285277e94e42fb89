import { HOUR } from "../model/time.js";

export const QUARTER: number = HOUR / 4;
/** A slower reading counts as this: traffic that stands still would otherwise never arrive. */
export const SLOWEST_KMH: number = 3;

/** One speed at one site. */
export interface Reading {
  /** Seconds since 1970. */
  time: number;
  /** How many minutes from then on it stands for, within one quarter of an hour. */
  minutes: number;
  speedKmh: number;
  /** How many observations it counts as. */
  weight: number;
}

const FIELDS: number = 4;

/** The readings of one site, as bare numbers: a file may hold millions. */
export class Readings {
  private readonly numbers: number[] = [];

  get count(): number {
    return this.numbers.length / FIELDS;
  }

  add({ time, minutes, speedKmh, weight }: Reading): void {
    this.numbers.push(time, minutes, speedKmh, weight);
  }

  *[Symbol.iterator](): Generator<Reading> {
    const { numbers } = this;
    for (let at = 0; at < numbers.length; at += FIELDS) {
      yield { time: numbers[at], minutes: numbers[at + 1], speedKmh: numbers[at + 2], weight: numbers[at + 3] };
    }
  }
}

/** The speed of all traffic on some lanes: that of its mean travel time. A lane without a known flow counts as one. */
export function speedOfLanes(lanes: { speedKmh: number; flow?: number }[]): number {
  const isWeighed = lanes.every(({ flow = 0 }) => flow > 0);
  let [vehicles, hours] = [0, 0];
  for (const { speedKmh, flow } of lanes) {
    const weight = isWeighed ? (flow as number) : 1;
    vehicles += weight;
    hours += weight / speedKmh;
  }
  return vehicles / hours;
}

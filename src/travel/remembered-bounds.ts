import type { LegBounds } from "./travel-times.js";

/** Each pair holds both directions, so that one look at memory serves the legs to and from a stop. */
const OUT: number = 0;
const IN: number = 1;

/**
 * Keeps the bounds between some locations in a small matrix, each from when it is first asked for. With the locations in
 * the order of their routes, a scan along a route reads memory in a row, and that is several times as fast as any lookup.
 */
export class RememberedBounds implements LegBounds {
  private readonly source: LegBounds;
  /** By location: where its pair lies in a row. All others share the first place, in which nothing is kept. */
  private readonly columnOf: Int32Array;
  private readonly size: number;
  /** 0 until it is known. */
  private readonly knownSeconds: Float32Array;
  private readonly knownMeters: Float32Array;

  constructor(source: LegBounds, locationCount: number, locations: number[]) {
    this.source = source;
    this.columnOf = new Int32Array(locationCount);
    for (const [at, location] of locations.entries()) this.columnOf[location] = 2 * (at + 1);
    this.size = locations.length + 1;
    this.knownSeconds = new Float32Array(2 * this.size ** 2);
    this.knownMeters = new Float32Array(2 * this.size ** 2);
  }

  meters(from: number, to: number): number {
    const known = this.knownMeters[this.pairOf(from, to) + OUT];
    return known > 0 ? known : this.learn(true, from, to, OUT);
  }

  seconds(from: number, to: number): number {
    const known = this.knownSeconds[this.pairOf(from, to) + OUT];
    return known > 0 ? known : this.learn(false, from, to, OUT);
  }

  metersInto(to: number, from: number): number {
    const known = this.knownMeters[this.pairOf(to, from) + IN];
    return known > 0 ? known : this.learn(true, to, from, IN);
  }

  secondsInto(to: number, from: number): number {
    const known = this.knownSeconds[this.pairOf(to, from) + IN];
    return known > 0 ? known : this.learn(false, to, from, IN);
  }

  private pairOf(row: number, column: number): number {
    return this.columnOf[row] * this.size + this.columnOf[column];
  }

  private learn(isMeters: boolean, row: number, column: number, direction: number): number {
    const from = direction === OUT ? row : column;
    const to = direction === OUT ? column : row;
    const value = Math.fround(isMeters ? this.source.meters(from, to) : this.source.seconds(from, to));
    if (this.columnOf[row] > 0 && this.columnOf[column] > 0)
      (isMeters ? this.knownMeters : this.knownSeconds)[this.pairOf(row, column) + direction] = value;
    return value;
  }
}

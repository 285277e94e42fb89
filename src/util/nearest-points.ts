import Flatbush from "flatbush";

/** Finds which of some points lie nearest in a straight line. Point `p` has its x and y at `2p` and `2p + 1`. */
export class NearestPoints {
  private readonly points: Float64Array;
  private readonly among: ArrayLike<number>;
  private readonly index: Flatbush;

  /** Only the points in `among` are found, and there must be one at least. */
  constructor(points: Float64Array, among: ArrayLike<number>) {
    this.points = points;
    this.among = among;
    this.index = new Flatbush(among.length);
    for (let at = 0; at < among.length; at++) this.index.add(points[2 * among[at]], points[2 * among[at] + 1]);
    this.index.finish();
  }

  /** Their positions in `among`, the nearest first. */
  positionsAround(point: number, count: number): number[] {
    return this.index.neighbors(this.points[2 * point], this.points[2 * point + 1], count);
  }

  around(point: number, count: number): number[] {
    return this.positionsAround(point, count).map((at) => this.among[at]);
  }
}

import { sharedArray } from "../../util/shared-memory.js";
import type { Instance } from "../instance.js";
import { Windows } from "../routes/windows.js";

/** For each order, the other orders from near to far. */
export interface Neighbours {
  /** How many each order has, at `order * width` in both lists. */
  width: number;
  /** By travel time alone. */
  inSpace: Int32Array;
  /** Also counting the wait between their windows: the orders that it could be served next to. */
  inSpaceAndTime: Int32Array;
}

const MOST_NEIGHBOURS: number = 160;
/** What a second of forced waiting, and one of forced lateness, weigh against a second of driving (Vidal et al., 2013). */
const WAIT_WEIGHT: number = 0.2;
const LATE_WEIGHT: number = 1;

export function findNeighbours(instance: Instance): Neighbours {
  const { orders, stopCount } = instance;
  const { leastSeconds, leastSecondsInto } = instance.tables[0];
  const { opens, closes, serviceSeconds } = new Windows(instance);
  const width = Math.max(0, Math.min(MOST_NEIGHBOURS, orders.length - 1));
  const inSpace = sharedArray(Int32Array, stopCount * width);
  const inSpaceAndTime = sharedArray(Int32Array, stopCount * width);
  const apart = (first: number, second: number, seconds: number): number => {
    const busy = serviceSeconds[first] + seconds;
    const wait = Math.max(0, opens[second] - busy - closes[first]);
    const late = Math.max(0, opens[first] + busy - closes[second]);
    return seconds + WAIT_WEIGHT * wait + LATE_WEIGHT * late;
  };

  const sorter = new NearestFirst(orders);
  for (const order of orders) {
    const row = order * stopCount;
    const at = order * width;
    sorter.write(
      order,
      inSpace.subarray(at, at + width),
      (other) => leastSeconds[row + other] + leastSecondsInto[row + other],
    );
    sorter.write(order, inSpaceAndTime.subarray(at, at + width), (other) =>
      Math.min(apart(order, other, leastSeconds[row + other]), apart(other, order, leastSecondsInto[row + other])),
    );
  }
  return { width, inSpace, inSpaceAndTime };
}

/** Sorts without a comparator, which is many times faster: the bits of a positive float sort as the float does. */
class NearestFirst {
  private readonly orders: Int32Array;
  private readonly keys: BigUint64Array;
  private readonly lowWords: Int32Array;
  private readonly highWords: Float32Array;

  constructor(orders: Int32Array) {
    this.orders = orders;
    this.keys = new BigUint64Array(orders.length);
    this.lowWords = new Int32Array(this.keys.buffer);
    this.highWords = new Float32Array(this.keys.buffer);
  }

  write(order: number, target: Int32Array, distanceTo: (other: number) => number): void {
    for (let index = 0; index < this.orders.length; index++) {
      const other = this.orders[index];
      this.lowWords[2 * index] = other;
      this.highWords[2 * index + 1] = other === order ? Infinity : distanceTo(other);
    }
    this.keys.sort();
    for (let rank = 0; rank < target.length; rank++) target[rank] = this.lowWords[2 * rank];
  }
}

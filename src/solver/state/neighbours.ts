import { NO_STOP } from "../../evaluation/problem-data.js";
import { TimeWindows } from "../../evaluation/windows.js";
import { LowerBounds } from "../../travel/lower-bounds.js";
import { sharedArray } from "../../util/shared-memory.js";
import type { Instance } from "../instance.js";
import type { SolverParams } from "../params.js";
import { type NearTypes, nearTypes } from "./near-types.js";

type Measure = (stop: number, other: number) => number;

/** For each request, the other requests from near to far. */
export interface Neighbours extends NearTypes {
  /** How many each request has, at `request * width` in both lists. */
  width: number;
  /** By travel time alone. */
  inSpace: Int32Array;
  /** Also counting the wait between their windows: the requests that it could be served next to. */
  inSpaceAndTime: Int32Array;
}

export function findNeighbours({ instance, params }: { instance: Instance; params: SolverParams }): Neighbours {
  const { count, waitWeight, lateWeight } = params.neighbours;
  const { wanted, requests, stops } = instance;
  const bounds = new LowerBounds(instance.tables[0]);
  const { opens, closes, serviceSeconds } = new TimeWindows(stops);
  const width = Math.max(0, Math.min(count, wanted.length - 1));
  const inSpace = sharedArray(Int32Array, requests.count * width);
  const inSpaceAndTime = sharedArray(Int32Array, requests.count * width);
  const apart = (first: number, second: number, seconds: number): number => {
    const busy = serviceSeconds[first] + seconds;
    const wait = Math.max(0, opens[second] - busy - closes[first]);
    const late = Math.max(0, opens[first] + busy - closes[second]);
    return seconds + waitWeight * wait + lateWeight * late;
  };
  const { location, partner } = stops;
  const inSpaceApart = (stop: number, other: number): number =>
    bounds.seconds(location[stop], location[other]) + bounds.secondsInto(location[stop], location[other]);
  const inTimeApart = (stop: number, other: number): number =>
    Math.min(
      apart(stop, other, bounds.seconds(location[stop], location[other])),
      apart(other, stop, bounds.secondsInto(location[stop], location[other])),
    );
  const toNearest = (stop: number, other: number, measure: Measure): number =>
    partner[other] === NO_STOP ? measure(stop, other) : Math.min(measure(stop, other), measure(stop, partner[other]));
  /** Each stop of the one request counts by the nearest stop of the other. */
  const between = (stop: number, other: number, measure: Measure): number => {
    const first = toNearest(stop, other, measure);
    return partner[stop] === NO_STOP ? first : first + toNearest(partner[stop], other, measure);
  };

  const sorter = new NearestFirst(instance);
  for (const request of wanted) {
    const stop = requests.stop[request];
    const rowOf = (list: Int32Array): Int32Array => list.subarray(request * width, (request + 1) * width);
    sorter.write(request, rowOf(inSpace), (other) =>
      stops.hasShipments ? between(stop, other, inSpaceApart) : inSpaceApart(stop, other),
    );
    sorter.write(request, rowOf(inSpaceAndTime), (other) =>
      stops.hasShipments ? between(stop, other, inTimeApart) : inTimeApart(stop, other),
    );
  }
  return { width, inSpace, inSpaceAndTime, ...nearTypes(instance, params) };
}

/** Sorts without a comparator, which is many times faster: the bits of a positive float sort as the float does. */
class NearestFirst {
  private readonly requests: Int32Array;
  private readonly stopOf: Int32Array;
  private readonly keys: BigUint64Array;
  private readonly lowWords: Int32Array;
  private readonly highWords: Float32Array;

  constructor({ wanted, requests }: Instance) {
    this.requests = wanted;
    this.stopOf = requests.stop;
    this.keys = new BigUint64Array(wanted.length);
    this.lowWords = new Int32Array(this.keys.buffer);
    this.highWords = new Float32Array(this.keys.buffer);
  }

  write(request: number, target: Int32Array, distanceTo: (stop: number) => number): void {
    for (let index = 0; index < this.requests.length; index++) {
      const other = this.requests[index];
      this.lowWords[2 * index] = other;
      this.highWords[2 * index + 1] = other === request ? Infinity : distanceTo(this.stopOf[other]);
    }
    this.keys.sort();
    for (let rank = 0; rank < target.length; rank++) target[rank] = this.lowWords[2 * rank];
  }
}

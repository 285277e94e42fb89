import { NO_STOP } from "../../evaluation/problem-data.js";
import { TimeWindows } from "../../evaluation/windows.js";
import { openBounds, pointsIn } from "../../travel/travel-table.js";
import { NearestPoints } from "../../util/nearest-points.js";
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

export interface NeighbourWork {
  instance: Instance;
  params: SolverParams;
}

export function findNeighbours(work: NeighbourWork): Neighbours {
  const lists = emptyNeighbours(work);
  fillNeighbours({ ...work, lists, part: 0, parts: 1 });
  return { ...lists, ...nearTypes(work.instance, work.params) };
}

export type NeighbourLists = Omit<Neighbours, keyof NearTypes>;

export function emptyNeighbours({ instance: { wanted, requests }, params }: NeighbourWork): NeighbourLists {
  const { count, compared } = params.neighbours;
  const width = Math.max(0, Math.min(count, compared - 1, wanted.length - 1));
  const list = (): Int32Array => sharedArray(Int32Array, requests.count * width);
  return { width, inSpace: list(), inSpaceAndTime: list() };
}

/** This call fills the lists of every `parts`th request. */
export function fillNeighbours(work: NeighbourWork & { lists: NeighbourLists; part: number; parts: number }): void {
  const { instance, params, lists, part, parts } = work;
  const { waitWeight, lateWeight } = params.neighbours;
  const { wanted, requests, stops } = instance;
  const { width, inSpace, inSpaceAndTime } = lists;
  const bounds = openBounds(instance.tables[0]);
  const { opens, closes, serviceSeconds } = new TimeWindows(stops);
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

  const candidatesFor = candidatesAmong(instance, params.neighbours);
  const sorter = new NearestFirst(instance);
  for (const request of wanted.filter((_, at) => at % parts === part)) {
    const stop = requests.stop[request];
    const candidates = candidatesFor(request);
    const rowOf = (list: Int32Array): Int32Array => list.subarray(request * width, (request + 1) * width);
    sorter.write(request, candidates, rowOf(inSpace), (other) =>
      stops.hasShipments ? between(stop, other, inSpaceApart) : inSpaceApart(stop, other),
    );
    sorter.write(request, candidates, rowOf(inSpaceAndTime), (other) =>
      stops.hasShipments ? between(stop, other, inTimeApart) : inTimeApart(stop, other),
    );
  }
}

/** The requests among which one's neighbours are sought. A table without coordinates offers all. */
function candidatesAmong(
  instance: Instance,
  { allComparedUpTo, compared }: SolverParams["neighbours"],
): (request: number) => ArrayLike<number> {
  const { wanted, requests, stops, tables } = instance;
  const points = pointsIn(tables[0]);
  if (!points || wanted.length <= allComparedUpTo) return () => wanted;
  const nearest = new NearestPoints(
    points,
    wanted.map((request) => stops.location[requests.stop[request]]),
  );
  return (request) => nearest.positionsAround(stops.location[requests.stop[request]], compared).map((at) => wanted[at]);
}

/** Sorts without a comparator, which is many times faster: the bits of a positive float sort as the float does. */
class NearestFirst {
  private readonly stopOf: Int32Array;
  private readonly keys: BigUint64Array;
  private readonly lowWords: Int32Array;
  private readonly highWords: Float32Array;

  constructor({ wanted, requests }: Instance) {
    this.stopOf = requests.stop;
    this.keys = new BigUint64Array(wanted.length);
    this.lowWords = new Int32Array(this.keys.buffer);
    this.highWords = new Float32Array(this.keys.buffer);
  }

  write(request: number, among: ArrayLike<number>, target: Int32Array, distanceTo: (stop: number) => number): void {
    for (let index = 0; index < among.length; index++) {
      const other = among[index];
      this.lowWords[2 * index] = other;
      this.highWords[2 * index + 1] = other === request ? Infinity : distanceTo(this.stopOf[other]);
    }
    this.keys.subarray(0, among.length).sort();
    for (let rank = 0; rank < target.length; rank++) target[rank] = this.lowWords[2 * rank];
  }
}

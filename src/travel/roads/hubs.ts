import { Tree } from "../../roads/tree.js";
import { sum } from "../../util/arrays.js";
import { sharedCopy } from "../../util/shared-memory.js";
import { type Core, UNREACHABLE_SECONDS } from "./core.js";

/** More hubs make better estimates, and each costs a few searches through the whole core. */
export function hubCountFor(locationCount: number): number {
  return Math.min(320, Math.round(2.2 * Math.sqrt(locationCount)));
}

interface HubWork {
  core: Core;
  points: Float64Array;
  among: number[];
  count: number;
}

/**
 * Cuts the locations into cells, and takes the one in the middle of each for its hub. The largest and fullest cell is cut
 * first, so towns get more hubs than the country does, and no village is far from one. Also returns the locations cell by cell.
 */
export function chooseHubs(work: HubWork): { hubs: Int32Array; locations: Int32Array } {
  const { core, points, among, count } = work;
  const cells = [cellOf(points, among)];
  while (cells.length < count) {
    const largest = cells.reduce((a, b) => (b.weight > a.weight ? b : a));
    if (largest.weight === 0) break;
    const { members, axis, middle } = largest;
    const halves = [true, false].map((isLow) =>
      members.filter((location) => points[2 * location + axis] <= middle[axis] === isLow),
    );
    // Rounding may put the middle of points that all but coincide beside them.
    if (halves.some((half) => half.length === 0)) largest.weight = 0;
    else cells.splice(cells.indexOf(largest), 1, ...halves.map((half) => cellOf(points, half)));
  }
  const isShutIn = shutInTest(core);
  const hubs = cells.map(({ members, middle: [x, y] }) => {
    const offCentre = (location: number): number => Math.hypot(points[2 * location] - x, points[2 * location + 1] - y);
    const central = members.toSorted((a, b) => offCentre(a) - offCentre(b));
    return central.find((location) => !isShutIn(location)) ?? central[0];
  });
  const locations = cells.flatMap(({ members }) => members);
  return { hubs: sharedCopy(Int32Array, hubs), locations: sharedCopy(Int32Array, locations) };
}

interface Cell {
  members: number[];
  middle: number[];
  /** 0 if it is wider than it is high, else 1. */
  axis: number;
  /** About how far its members are from its middle, all together. */
  weight: number;
}

function cellOf(points: Float64Array, members: number[]): Cell {
  const along = [0, 1].map((axis) => members.map((location) => points[2 * location + axis]));
  const middle = along.map((values) => sum(values) / members.length);
  const spreads = along.map((values, axis) => sum(values.map((value) => Math.abs(value - middle[axis]))));
  return { members, middle, axis: Number(spreads[1] > spreads[0]), weight: sum(spreads) };
}

/** From a location that is not shut in, so many nodes of the core can be reached at all hours. */
const NODES_IN_THE_OPEN: number = 200;

/** A location on an island, or in a street that closes, would pass that on to all legs that are estimated from it. */
function shutInTest({ graph, borders, edgeSeconds, firstSource }: Core): (location: number) => boolean {
  const worst = new Float32Array(graph.arcHead.length);
  for (let at = 0; at < edgeSeconds.length; at++) {
    const edge = Math.floor(at / borders.length);
    worst[edge] = Math.max(worst[edge], edgeSeconds[at]);
  }
  const tree = new Tree(graph);
  const staysIn = (root: number, forward: boolean): boolean => {
    tree.begin(worst, forward);
    tree.addRoot(root, 0);
    for (let count = 0; count < NODES_IN_THE_OPEN; count++)
      if (tree.growNext() < 0 || tree.settledSeconds >= UNREACHABLE_SECONDS) return true;
    return false;
  };
  return (location) => staysIn(firstSource + location, true) || staysIn(location, false);
}

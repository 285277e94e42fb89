import type { RoadGraph } from "../../roads/graph.js";
import type { Hierarchy } from "../../roads/hierarchy/hierarchy.js";
import type { Metric } from "../../roads/hierarchy/metric.js";
import type { Place } from "../../roads/place.js";
import { range } from "../../util/arrays.js";
import { type Deadline, isOver } from "../../util/clock.js";
import { NearestPoints } from "../../util/nearest-points.js";
import { sharedCopy } from "../../util/shared-memory.js";
import { type Turns, takeTurns } from "../../util/turns.js";
import { PathMarker } from "./path-marker.js";
import type { Row } from "./row-sweeper.js";

/** A tree of best paths between a location and some others. */
export interface TreeJob {
  location: number;
  snapshot: number;
  isTowardsRoot: boolean;
  /** Those others, or how many of the nearest they are. */
  others: number[] | number;
  /** It is marked even when time is up, since it joins the locations at all. */
  isNeeded?: boolean;
}

export interface MarkingWork {
  graph: RoadGraph;
  hierarchy: Hierarchy;
  places: Place[];
  snapshots: Metric[];
  /** A turn each. */
  jobs: TreeJob[];
  turns: Turns;
  deadline: Deadline;
  /** By arc, shared between the threads: set to 1 for each arc on a best path between two locations. */
  isUseful: Uint8Array;
}

/** Up to here, every location gets whole trees. */
const MOST_LOCATIONS_FOR_WHOLE_TREES: number = 40;
/** A small tree reaches about so many locations, divided by the root of their number: where they lie closer, trees overlap more. */
const SMALL_TREE: { size: number; least: number } = { size: 640, least: 16 };
const NEAREST_IN_HASTE: number = 6;
const SNAPSHOTS_PER_LOCATION: number = 2;
/** Wide trees in each direction, from locations all over the map. Each reaches a sample of so many. */
const WIDE_TREES: { count: number; size: number } = { count: 16, size: 200 };

/**
 * Short trips need the back streets, so each location gets small trees. Long trips share the same main roads, so wide
 * trees from a spread of locations, and whole ones from the depots, find nearly all of them. Below 1, `effort` makes fewer of both.
 */
export function planTrees(places: Place[], depots: number[], snapshotCount: number, effort: number): TreeJob[] {
  const all = places.length;
  const snapshots = range(0, snapshotCount);
  if (all <= MOST_LOCATIONS_FOR_WHOLE_TREES) {
    return range(0, all).flatMap((location) =>
      snapshots.map((snapshot) => ({
        location,
        snapshot,
        isTowardsRoot: true,
        others: all,
        isNeeded: snapshot === 0,
      })),
    );
  }
  const bothWays = (job: Omit<TreeJob, "isTowardsRoot">): TreeJob[] =>
    [true, false].map((isTowardsRoot) => ({ ...job, isTowardsRoot }));
  const stride = Math.ceil(all / WIDE_TREES.size);
  const sample = (turn: number): number[] => range(0, all).filter((location) => (location + turn) % stride === 0);
  const small = (location: number, turn: number): TreeJob => ({
    location,
    snapshot: (location + turn) % snapshotCount,
    isTowardsRoot: turn % 2 === 0,
    others: Math.min(all - 1, Math.ceil(effort * Math.max(SMALL_TREE.least, SMALL_TREE.size / Math.sqrt(all)))),
  });
  return [
    ...(depots.length > 0 ? depots : [0]).flatMap((location) =>
      snapshots.flatMap((snapshot) => bothWays({ location, snapshot, others: all, isNeeded: true })),
    ),
    ...spreadOut(places, effort * WIDE_TREES.count).flatMap((location, turn) =>
      bothWays({ location, snapshot: turn % snapshotCount, others: sample(turn) }),
    ),
    ...range(0, SNAPSHOTS_PER_LOCATION).flatMap((turn) => range(0, all).map((location) => small(location, turn))),
  ];
}

/** For a table that lacks only the legs of these rows. */
export function planTreesFor(rows: Row[], isNew: (location: number) => boolean, snapshotCount: number): TreeJob[] {
  return rows
    .filter(({ source }) => isNew(source))
    .flatMap(({ source, targets, depots }) =>
      range(0, 2 * snapshotCount).map((turn) => ({
        location: source,
        snapshot: turn >> 1,
        isTowardsRoot: turn % 2 === 0,
        others: [...targets, ...depots],
        isNeeded: true,
      })),
    );
}

/** Each next place is the one furthest from those before it. */
export function spreadOut(places: Place[], count: number): number[] {
  const gaps = new Float64Array(places.length).fill(Infinity);
  const chosen: number[] = [];
  for (let next = 0; chosen.length < Math.min(count, places.length) && gaps[next] > 0; ) {
    const { x, y } = places[next];
    chosen.push(next);
    for (const [location, place] of places.entries())
      gaps[location] = Math.min(gaps[location], (x - place.x) ** 2 + (y - place.y) ** 2);
    next = gaps.indexOf(gaps.reduce((a, b) => Math.max(a, b)));
  }
  return chosen;
}

export function pointsOf(places: Place[]): Float64Array {
  return sharedCopy(
    Float64Array,
    places.flatMap(({ x, y }) => [x, y]),
  );
}

export function markUsefulArcs(work: MarkingWork): void {
  const { graph, hierarchy, places, snapshots, jobs, turns, deadline, isUseful } = work;
  const marker = new PathMarker(graph, hierarchy, isUseful);
  const all = [...places.keys()];
  const nearest = new NearestPoints(pointsOf(places), all);
  for (const turn of takeTurns(turns)) {
    const { location, snapshot, isTowardsRoot, others, isNeeded } = jobs[turn];
    const isWhole = others === places.length;
    const isHasty = !isNeeded && isOver(deadline);
    if (isHasty && (isWhole || typeof others !== "number" || !isTowardsRoot)) continue;
    const ends =
      typeof others !== "number"
        ? others
        : isWhole
          ? all
          : nearest.around(location, isHasty ? NEAREST_IN_HASTE : others);
    marker.markTree(
      snapshots[snapshot],
      places[location],
      ends.map((end) => places[end]),
      isTowardsRoot,
    );
  }
}

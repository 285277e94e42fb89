import { THROUGH, waysOut } from "../../roads/dead-ends.js";
import { NO_ARC, type RoadGraph } from "../../roads/graph.js";
import { type Gate, gatesOf, type Place } from "../../roads/place.js";
import { Tree } from "../../roads/tree.js";
import { range } from "../../util/arrays.js";

/** A tree of fastest paths to grow from a location, or towards it. */
export interface TreeJob {
  location: number;
  snapshot: number;
  forward: boolean;
  /** It ends once it has reached this many locations. */
  locationsToReach: number;
}

export interface MarkingWork {
  graph: RoadGraph;
  places: Place[];
  snapshots: Float32Array[];
  jobs: TreeJob[];
  /** By arc, shared between the threads: set to 1 for each arc on a fastest path between two locations. */
  isUseful: Uint8Array;
}

/** Up to here, every location gets whole trees. */
const MOST_LOCATIONS_FOR_WHOLE_TREES: number = 40;
const NEAREST_LOCATIONS: number = 64;
const SNAPSHOTS_PER_LOCATION: number = 3;
/** Whole trees in each direction, from locations all over the map. */
const WHOLE_TREES: number = 60;
/** So many depots get whole trees in every snapshot. Any more are homes of drivers, from which few trips start. */
const MOST_DEPOTS: number = 12;

/**
 * Short trips need the back streets, so each location gets small trees. Long trips share the same main roads, so whole
 * trees from a spread of locations, and from the depots, find nearly all of them.
 */
export function planTrees(places: Place[], depotCount: number, snapshotCount: number, effort: number): TreeJob[] {
  const all = places.length;
  const jobs: TreeJob[] = [];
  for (let location = 0; location < all; location++) {
    const locationsToReach =
      all <= MOST_LOCATIONS_FOR_WHOLE_TREES ? all : Math.min(NEAREST_LOCATIONS, (effort * all) / 4);
    for (
      let turn = 0;
      turn <
      (all <= MOST_LOCATIONS_FOR_WHOLE_TREES / 2 ? snapshotCount : Math.min(SNAPSHOTS_PER_LOCATION, snapshotCount));
      turn++
    ) {
      jobs.push({
        location,
        snapshot: (location * SNAPSHOTS_PER_LOCATION + turn) % snapshotCount,
        forward: true,
        locationsToReach,
      });
    }
  }
  if (all <= MOST_LOCATIONS_FOR_WHOLE_TREES) return jobs;
  const addWhole = (location: number, snapshot: number): void => {
    for (const forward of [true, false]) jobs.push({ location, snapshot, forward, locationsToReach: all });
  };
  for (const depot of spreadOut(places.slice(0, depotCount), MOST_DEPOTS))
    for (const snapshot of range(0, snapshotCount)) addWhole(depot, snapshot);
  for (const [turn, location] of spreadOut(places, effort * WHOLE_TREES).entries())
    addWhole(location, turn % snapshotCount);
  return jobs;
}

/** Each next place is the one furthest from those before it. */
function spreadOut(places: Place[], count: number): number[] {
  const gaps = new Float64Array(places.length).fill(Infinity);
  const chosen: number[] = [];
  for (let next = 0; chosen.length < Math.min(count, places.length); next = gaps.indexOf(Math.max(...gaps))) {
    chosen.push(next);
    for (const [location, { x, y }] of places.entries()) {
      gaps[location] = Math.min(gaps[location], Math.hypot(x - places[next].x, y - places[next].y));
    }
  }
  return chosen;
}

export function markUsefulArcs({ graph, places, snapshots, jobs, isUseful }: MarkingWork): void {
  const tree = new Tree(graph);
  const [leaving, arriving] = [true, false].map((isLeaving) => new GateIndex(graph, places, isLeaving));
  excludeDeadEnds(tree, graph, [...leaving.gates, ...arriving.gates].flat());
  const markedIn = new Int32Array(graph.junctionCount).fill(-1);
  const reachedIn = new Int32Array(places.length).fill(-1);

  for (const [job, { location, snapshot, forward, locationsToReach }] of jobs.entries()) {
    const arcSeconds = snapshots[snapshot];
    const secondsOf = ({ arc, meters }: Gate): number =>
      meters > 0 ? (arcSeconds[arc] * meters) / graph.arcMeters[arc] : 0;
    const [roots, targets] = forward ? [leaving, arriving] : [arriving, leaving];
    tree.begin(arcSeconds, forward);
    for (const gate of roots.gates[location]) tree.addRoot(gate.junction, secondsOf(gate));

    const reached: number[] = [];
    // A location that is reached by one end of its link may yet be nearer by the other.
    let lastUseful = 0;
    for (let junction = tree.growNext(); junction >= 0; junction = tree.growNext()) {
      if (reached.length >= locationsToReach && tree.settledSeconds > lastUseful) break;
      if (!targets.hasLocations[junction] || reached.length >= locationsToReach) continue;
      for (const [other, gate] of targets.locationsAt(junction)) {
        if (reachedIn[other] === job) continue;
        reachedIn[other] = job;
        reached.push(other);
        lastUseful = Math.max(lastUseful, tree.seconds[junction] + Math.min(secondsOf(gate), LONGEST_LINK_SECONDS));
      }
    }

    const timeBy = (gate: Gate): number => tree.seconds[gate.junction] + secondsOf(gate);
    for (const other of reached) {
      let { junction } = targets.gates[other].reduce((a, b) => (timeBy(b) < timeBy(a) ? b : a));
      for (; markedIn[junction] !== job && tree.arcTo[junction] !== NO_ARC; junction = tree.parentOf(junction)) {
        markedIn[junction] = job;
        isUseful[tree.arcTo[junction]] = 1;
      }
    }
  }
}

/** Those without a location, which are a fifth of a street network. */
function excludeDeadEnds(tree: Tree, graph: RoadGraph, gates: Gate[]): void {
  const { wayOut = waysOut(graph), junctionOf } = graph.access ?? {};
  const original = (junction: number): number => junctionOf?.[junction] ?? junction;
  const needed = new Set<number>();
  for (const { junction } of gates) for (let at = original(junction); at !== THROUGH; at = wayOut[at]) needed.add(at);
  for (let junction = 0; junction < graph.junctionCount; junction++) {
    if (wayOut[original(junction)] !== THROUGH && !needed.has(original(junction))) tree.exclude(junction);
  }
}

/** Keeps a location on a closed link from making every small tree a whole one. */
const LONGEST_LINK_SECONDS: number = 600;

/** The gates of all locations, by location and by junction. */
class GateIndex {
  readonly gates: Gate[][];
  readonly hasLocations: Uint8Array;
  private readonly byJunction: Map<number, [location: number, gate: Gate][]> = new Map();

  constructor(graph: RoadGraph, places: Place[], leaving: boolean) {
    this.gates = places.map((place) => gatesOf(graph, place, leaving));
    this.hasLocations = new Uint8Array(graph.junctionCount);
    for (const [location, gates] of this.gates.entries()) {
      for (const gate of gates) {
        if (!this.hasLocations[gate.junction]) this.byJunction.set(gate.junction, []);
        this.hasLocations[gate.junction] = 1;
        this.locationsAt(gate.junction).push([location, gate]);
      }
    }
  }

  locationsAt(junction: number): [location: number, gate: Gate][] {
    return this.byJunction.get(junction) ?? [];
  }
}

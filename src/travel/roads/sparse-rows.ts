import { NO_ARC } from "../../roads/graph.js";
import { Tree } from "../../roads/tree.js";
import { range } from "../../util/arrays.js";
import { type Deadline, isOver } from "../../util/clock.js";
import { sharedArray, sharedCopy } from "../../util/shared-memory.js";
import { type Turns, takeTurns } from "../../util/turns.js";
import { emptyHubs, HubEstimates, hubBytes } from "../sparse/hub-estimates.js";
import { emptyLegIndex, LegIndex, legIndexBytes } from "../sparse/leg-index.js";
import type { SparseTable } from "../sparse/sparse-table.js";
import { type Core, UNREACHABLE_SECONDS } from "./core.js";
import { hubCountFor } from "./hubs.js";
import { RowSweeper, type SweepWork } from "./row-sweeper.js";

/** Each location has legs to so many of the nearest, itself among them. With the depots, that fills half a hash table. */
export const NEAREST: number = 116;
/** The same once time is up. */
const NEAREST_IN_HASTE: number = 12;
/** For corrections, per location. */
const SPARE_LEGS: number = 4;

/** Which locations a table has legs for, and which numbers those get. */
export interface SparseLayout {
  /** These have legs from and to all. */
  depots: number[];
  /** All that a leg may lead to. Neighbours on the map are mostly neighbours in this list. */
  locations: Int32Array;
  /** By location. */
  firstLeg: Int32Array;
}

/** By location: how many legs `sweepNearRows` gives it at most. */
export function legCountsFor(locationCount: number, depots: number[]): number[] {
  return range(0, locationCount).map((location) =>
    depots.includes(location) ? locationCount : NEAREST + depots.length,
  );
}

/** With room for so many legs from each location. Also returns the number of the first of those. */
export function emptySparseTable(
  given: Pick<SparseTable, "points" | "nowhere" | "hubs" | "departures">,
  legCounts: number[],
  hasTolls: boolean,
): { table: SparseTable; firstLeg: Int32Array } {
  const locationCount = legCounts.length;
  const firstLeg = sharedArray(Int32Array, locationCount + 1).fill(given.hubs.length ** 2);
  for (const [location, count] of legCounts.entries()) firstLeg[location + 1] = firstLeg[location] + count;
  const legCount = firstLeg[locationCount];
  const samples = (): Float32Array =>
    sharedArray(Float32Array, (legCount + SPARE_LEGS * locationCount) * given.departures.length);
  const table: SparseTable = {
    kind: "sparse",
    locationCount,
    ...given,
    ...emptyHubs(given.hubs, locationCount),
    ...emptyLegIndex(legCounts),
    seconds: samples(),
    surcharges: hasTolls ? samples() : undefined,
    legCount: sharedCopy(Int32Array, [legCount]),
  };
  return { table, firstLeg };
}

/** With one depot, and this many samples and surcharges for each leg. */
export function sparseTableBytes(locationCount: number, values: number): number {
  const hubCount = hubCountFor(locationCount);
  const legs = hubCount ** 2 + locationCount * (NEAREST + 2 + SPARE_LEGS);
  const index = locationCount * legIndexBytes(NEAREST + 1) + legIndexBytes(locationCount);
  return legs * values * Float32Array.BYTES_PER_ELEMENT + index + hubBytes(hubCount, locationCount);
}

/** A turn fills the ways between one hub and all locations in free flow, and its trunks. */
export function sweepHubs(work: SweepWork<SparseTable> & { turns: Turns }): void {
  const { core, weights, table } = work;
  const sweeper = new RowSweeper(work);
  const estimates = new HubEstimates(table);
  const tree = new MeasuredTree(core);
  const hubs = [...table.hubs];
  for (const hub of takeTurns(work.turns)) {
    for (const isFromHub of [true, false]) {
      const seconds = tree.grow(hubs[hub], weights.freeFlow, isFromHub).seconds.slice(0, 2 * table.locationCount);
      if (weights.lengths) tree.grow(hubs[hub], weights.lengths, isFromHub);
      for (let location = 0; location < table.locationCount; location++) {
        const node = isFromHub ? location : core.firstSource + location;
        const isReached = seconds[node] < UNREACHABLE_SECONDS;
        const meters = isReached ? tree.meters[node] : 0;
        estimates.setSpoke(location, hub, isFromHub, isReached ? seconds[node] : UNREACHABLE_SECONDS, meters);
      }
    }
    const row = { source: hubs[hub], targets: hubs, depots: [], firstLeg: hub * hubs.length };
    sweeper.fill(row, (toHub, meters, leastSeconds) => estimates.setTrunk(hub, toHub, meters, leastSeconds));
  }
}

/** A turn fills the legs from one location. The hubs must be swept first. */
export function sweepNearRows(
  work: SweepWork<SparseTable> & { layout: SparseLayout; turns: Turns; deadline: Deadline },
): void {
  const { table, layout, deadline } = work;
  const sweeper = new RowSweeper(work);
  const [index, estimates] = [new LegIndex(table), new HubEstimates(table)];
  for (const turn of takeTurns(work.turns)) {
    const source = layout.locations[turn];
    const near = layout.depots.includes(source)
      ? [...layout.locations]
      : sweeper.nearestTo(source, isOver(deadline) ? NEAREST_IN_HASTE : NEAREST, table);
    const depots = layout.depots.filter((depot) => !near.includes(depot));
    sweeper.fillInto(index, { source, targets: near, depots, firstLeg: layout.firstLeg[source] });
    estimates.chooseHubOf(source);
  }
}

/** A whole tree on the core that also knows the length of each of its paths. */
class MeasuredTree {
  /** By node. */
  readonly meters: Float64Array;
  private readonly core: Core;
  private readonly tree: Tree;

  constructor(core: Core) {
    this.core = core;
    this.tree = new Tree(core.graph);
    this.meters = new Float64Array(core.graph.junctionCount);
  }

  grow(location: number, weights: Float32Array, forward: boolean): Tree {
    const { tree, meters, core } = this;
    tree.begin(weights, forward);
    tree.addRoot(forward ? core.firstSource + location : location, 0);
    for (let node = tree.growNext(); node >= 0; node = tree.growNext()) {
      const edge = tree.arcTo[node];
      meters[node] = edge === NO_ARC ? 0 : meters[tree.parentOf(node)] + core.edgeMeters[edge];
    }
    return tree;
  }
}

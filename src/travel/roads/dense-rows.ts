import { range } from "../../util/arrays.js";
import { sharedArray } from "../../util/shared-memory.js";
import { type Turns, takeTurns } from "../../util/turns.js";
import { emptyLowerBounds, LowerBounds } from "../lower-bounds.js";
import type { SampledTable } from "../sampled-times.js";
import { RowSweeper, type SweepWork } from "./row-sweeper.js";

/** Up to this many locations, a sweep can afford every edge. */
const MOST_LOCATIONS_FOR_EVERY_EDGE: number = 150;

export function emptyDenseTable(locationCount: number, departures: Float64Array, hasTolls: boolean): SampledTable {
  const samples = (): Float32Array => sharedArray(Float32Array, locationCount ** 2 * departures.length);
  const surcharges = hasTolls ? samples() : undefined;
  return { kind: "samples", departures, seconds: samples(), surcharges, ...emptyLowerBounds(locationCount) };
}

/** A turn fills the legs from one location to all. */
export function sweepRows(work: SweepWork<SampledTable> & { turns: Turns }): void {
  const { locationCount } = work.table;
  const sweeper = new RowSweeper(work, locationCount <= MOST_LOCATIONS_FOR_EVERY_EDGE);
  const bounds = new LowerBounds(work.table);
  const targets = range(0, locationCount);
  for (const source of takeTurns(work.turns)) {
    const row = { source, targets, depots: [], firstLeg: source * locationCount };
    sweeper.fill(row, (to, meters, leastSeconds) => bounds.set(source, to, meters, leastSeconds));
  }
}

/** Makes a day's table from that of an earlier day with mostly the same places, such as the plan before a replan. */
import { range } from "../../util/arrays.js";
import { NearestPoints } from "../../util/nearest-points.js";
import { type Turns, takeTurns } from "../../util/turns.js";
import { LowerBounds } from "../lower-bounds.js";
import type { SampledTable } from "../sampled-times.js";
import type { SampleData } from "../samples.js";
import { HubEstimates } from "../sparse/hub-estimates.js";
import { LegIndex } from "../sparse/leg-index.js";
import { type SparseTable, SparseTravel } from "../sparse/sparse-table.js";
import { emptyDenseTable } from "./dense-rows.js";
import { type Row, RowSweeper, type SweepWork } from "./row-sweeper.js";
import { emptySparseTable, NEAREST } from "./sparse-rows.js";

/** In `Reuse.earlierOf`. */
export const NEW_PLACE: number = -1;

export interface Reuse<Table> {
  earlier: Table;
  /** By location: the one at the same place in the earlier table. */
  earlierOf: number[];
}

/** For a day without new places. */
export function copyDenseTable({ earlier, earlierOf }: Reuse<SampledTable>): SampledTable {
  const table = emptyDenseTable(earlierOf.length, earlier.departures, earlier.surcharges !== undefined);
  const [bounds, earlierBounds] = [new LowerBounds(table), new LowerBounds(earlier)];
  for (const [from, start] of earlierOf.entries()) {
    for (const [to, end] of earlierOf.entries()) {
      if (start === NEW_PLACE || end === NEW_PLACE) continue;
      copyLeg(earlier, start * earlier.locationCount + end, table, from * table.locationCount + to);
      bounds.set(from, to, earlierBounds.meters(start, end), earlierBounds.seconds(start, end));
    }
  }
  return table;
}

/** Copies the legs between known places. Also returns the rows that are still to be swept: from and to each new place. */
export function copySparseTable(
  work: Reuse<SparseTable> & Pick<SparseTable, "points" | "nowhere"> & { depots: number[] },
): { table: SparseTable; rows: Row[] } {
  const { earlier, earlierOf, points, nowhere, depots } = work;
  const laterOf = range(0, earlier.locationCount).map((): number[] => []);
  for (const [location, known] of earlierOf.entries()) if (known !== NEW_PLACE) laterOf[known].push(location);
  const earlierIndex = new LegIndex(earlier);
  const forEachKept = (source: number, visit: (to: number, slot: number) => void): void => {
    if (earlierOf[source] === NEW_PLACE) return;
    earlierIndex.forEachFrom(earlierOf[source], (end, slot) => {
      for (const to of laterOf[end]) visit(to, slot);
    });
  };
  const added = legsToAdd(work);
  const legCounts = added.map((ends) => ends.size);
  for (const source of legCounts.keys()) forEachKept(source, () => legCounts[source]++);
  const given = { points, nowhere, hubs: earlier.hubs, departures: earlier.departures };
  const { table, firstLeg } = emptySparseTable(given, legCounts, earlier.surcharges !== undefined);

  for (let trunk = 0; trunk < earlier.hubs.length ** 2; trunk++) copyLeg(earlier, trunk, table, trunk);
  new HubEstimates(table).copyFrom(earlier, earlierOf);
  const index = new LegIndex(table);
  const rows = added.flatMap((ends, source): Row[] => {
    let leg = firstLeg[source];
    forEachKept(source, (to, slot) => {
      copyLeg(earlier, earlierIndex.legIn(slot), table, leg);
      index.set(source, to, leg++, earlierIndex.metersIn(slot), earlierIndex.secondsIn(slot));
    });
    const targets = [...ends].filter((to) => !depots.includes(to));
    return ends.size > 0 ? [{ source, targets, depots: depots.filter((to) => ends.has(to)), firstLeg: leg }] : [];
  });
  return { table, rows };
}

/** By location. A new place gets legs from and to the depots, its nearest, and its nearest among the known places. */
function legsToAdd({ earlierOf, points, nowhere, depots }: Parameters<typeof copySparseTable>[0]): Set<number>[] {
  const all = range(0, earlierOf.length).filter((location) => location !== nowhere);
  const finders = [all, all.filter((location) => earlierOf[location] !== NEW_PLACE)].map(
    (among) => new NearestPoints(points, among),
  );
  const added = earlierOf.map(() => new Set<number>());
  for (const location of all.filter((each) => earlierOf[each] === NEW_PLACE)) {
    for (const other of [location, ...depots, ...finders.flatMap((finder) => finder.around(location, NEAREST / 2))]) {
      added[location].add(other);
      added[other].add(location);
    }
  }
  return added;
}

/** A turn fills one of the rows that `copySparseTable` left. */
export function sweepAddedRows(work: SweepWork<SparseTable> & { rows: Row[]; turns: Turns }): void {
  const sweeper = new RowSweeper(work);
  const index = new LegIndex(work.table);
  for (const turn of takeTurns(work.turns)) sweeper.fillInto(index, work.rows[turn]);
}

/** Once those are swept: a new place's ways to and from each hub go by way of the best known place near it. */
export function estimateNewSpokes({ table, earlierOf }: { table: SparseTable; earlierOf: number[] }): void {
  const [index, estimates, travel] = [new LegIndex(table), new HubEstimates(table), new SparseTravel(table)];
  for (const [location, known] of earlierOf.entries()) {
    if (known !== NEW_PLACE) continue;
    const near = index.endsFrom(location).filter((other) => earlierOf[other] !== NEW_PLACE);
    estimates.setSpokesBy(location, near, travel);
    estimates.chooseHubOf(location);
  }
}

function copyLeg(source: SampleData, sourceLeg: number, target: SampleData, targetLeg: number): void {
  const { length } = source.departures;
  for (const key of ["seconds", "surcharges"] as const) {
    const values = source[key]?.subarray(sourceLeg * length, (sourceLeg + 1) * length);
    if (values) target[key]?.set(values, targetLeg * length);
  }
}

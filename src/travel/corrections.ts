import { LowerBounds } from "./lower-bounds.js";
import { Samples } from "./samples.js";
import { HubEstimates } from "./sparse/hub-estimates.js";
import { LegIndex, NO_SLOT } from "./sparse/leg-index.js";
import { type SparseTable, SparseTravel } from "./sparse/sparse-table.js";
import { openBounds, type RoadTable } from "./travel-table.js";
import type { LegBounds } from "./travel-times.js";

/** Teaches a table what exact timing has found. A sparse table that has no room for a leg keeps its estimate. */
export class Corrections {
  private readonly table: RoadTable;
  private readonly samples: Samples;
  private readonly bounds: LegBounds;

  constructor(table: RoadTable) {
    this.table = table;
    this.samples = new Samples(table);
    this.bounds = openBounds(table);
  }

  /** Slows a leg down around one departure, if the table has it arrive before it really does. */
  slowDown(from: number, to: number, departure: number, arrival: number): void {
    const leg = this.ownLeg(from, to);
    if (leg !== undefined) this.samples.slowDown(leg, departure, arrival);
  }

  /** The reverse: speeds it up, if the table has it arrive after it really does. */
  speedUp(from: number, to: number, departure: number, arrival: number): void {
    const leg = this.ownLeg(from, to);
    if (leg === undefined) return;
    this.samples.speedUp(leg, departure, arrival);
    this.setBounds(from, to, leg, this.bounds.meters(from, to), Math.min(...this.samples.secondsOf(leg)));
  }

  setMeters(from: number, to: number, meters: number): void {
    const leg = this.ownLeg(from, to);
    if (leg !== undefined) this.setBounds(from, to, leg, meters, this.bounds.seconds(from, to));
  }

  private setBounds(from: number, to: number, leg: number, meters: number, leastSeconds: number): void {
    const { table } = this;
    if (table.kind === "sparse") new LegIndex(table).set(from, to, leg, meters, leastSeconds);
    const allBounds = table.kind === "sparse" ? table.allBounds : table;
    if (allBounds) new LowerBounds(allBounds).set(from, to, meters, leastSeconds);
  }

  private ownLeg(from: number, to: number): number | undefined {
    const { table } = this;
    if (table.kind === "samples") return from * table.locationCount + to;
    const index = new LegIndex(table);
    const slot = index.slotOf(from, to);
    return slot === NO_SLOT ? this.addLeg(table, index, from, to) : index.legIn(slot);
  }

  /** Gives a leg that was estimated samples of its own, which start as the estimate. */
  private addLeg(table: SparseTable, index: LegIndex, from: number, to: number): number | undefined {
    const { seconds, surcharges, departures, legCount } = table;
    const { length } = departures;
    const isFull = !index.hasRoom(from) || (legCount[0] + 1) * length > seconds.length;
    if (isFull || new SparseTravel(table).isFree(from, to)) return undefined;
    const estimates = new HubEstimates(table);
    const [leg, trunk, extra] = [legCount[0]++, estimates.trunkOf(from, to), estimates.extraSeconds(from, to)];
    this.samples.secondsOf(leg).set(this.samples.secondsOf(trunk).map((each) => each + extra));
    surcharges?.copyWithin(leg * length, trunk * length, (trunk + 1) * length);
    index.set(from, to, leg, estimates.meters(from, to), estimates.leastSeconds(from, to));
    return leg;
  }
}

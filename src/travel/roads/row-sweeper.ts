import type { Rates } from "../../roads/cheapest-path.js";
import type { SampleData } from "../samples.js";
import type { LegIndex } from "../sparse/leg-index.js";
import type { SparseTable } from "../sparse/sparse-table.js";
import { CheapestTree } from "./cheapest-tree.js";
import { type Core, UNREACHABLE_SECONDS } from "./core.js";
import type { CoreWeights } from "./core-weights.js";
import { Corridor } from "./corridor.js";
import { Sweep } from "./sweep.js";

export interface SweepWork<Table extends SampleData> {
  core: Core;
  weights: CoreWeights;
  table: Table;
  rates: Rates | undefined;
  /** The sample whose paths give the distances. */
  distanceSample: number;
}

/** The legs from one location. They are numbered from `firstLeg` on: first those to the targets, then those to the depots. */
export interface Row {
  source: number;
  targets: number[];
  depots: number[];
  firstLeg: number;
}

/** Gets each leg of a row once its samples are written. `at` counts from the row's first. */
export type LegListener = (at: number, meters: number, leastSeconds: number) => void;

const BY_LENGTH: Rates = { costPerSecond: 0, costPerMeter: 1, countsTolls: false };

/** Fills the samples of a table, a row at a time. */
export class RowSweeper {
  private readonly work: SweepWork<SampleData>;
  private readonly corridor: Corridor;
  private readonly sweep: Sweep;
  /** Set if time is free. The distances are then those of the shortest paths. */
  private readonly shortest: CheapestTree | undefined;
  /** Set if legs get surcharges. */
  private readonly cheapest: CheapestTree | undefined;
  private readonly takesEveryEdge: boolean;

  constructor(work: SweepWork<SampleData>, takesEveryEdge: boolean = false) {
    const { core, weights, table, rates, distanceSample } = work;
    this.work = work;
    this.corridor = new Corridor(core, weights);
    this.sweep = new Sweep(core, this.corridor, table.departures, distanceSample);
    this.shortest = weights.lengths && new CheapestTree(core, this.corridor, BY_LENGTH);
    this.cheapest = rates && table.surcharges && new CheapestTree(core, this.corridor, rates);
    this.takesEveryEdge = takesEveryEdge;
    if (takesEveryEdge) this.corridor.layEverywhere();
  }

  /** The locations that are reached first from this one. It is among them itself, even where many lie at one point. */
  nearestTo(source: number, count: number, { locationCount, nowhere }: SparseTable): number[] {
    const near = this.corridor.nearest(this.work.core.firstSource + source, count, locationCount, nowhere);
    return near.includes(source) ? near : near.with(-1, source);
  }

  fill({ source, targets, depots, firstLeg }: Row, onLeg: LegListener): void {
    const { corridor, sweep, shortest } = this;
    const { core, table } = this.work;
    const { departures, seconds } = table;
    if (!this.takesEveryEdge) corridor.lay(core.firstSource + source, targets, depots);
    const start = corridor.nodeOf[core.firstSource + source];
    const ends = [...targets, ...depots].map((location) => corridor.nodeOf[location]);
    sweep.runFrom(start);
    shortest?.grow(start, departures[0]);
    const meters = ends.map((end) => Math.min(sweep.metersTo(end), shortest?.costTo(end) ?? Infinity));
    const least = ends.map((end, at) => sweep.writeSeconds(end, seconds, (firstLeg + at) * departures.length));
    this.writeSurcharges(start, ends, meters, firstLeg);
    for (let at = 0; at < ends.length; at++) onLeg(at, meters[at], least[at]);
  }

  /** For a sparse table. */
  fillInto(index: LegIndex, row: Row): void {
    const { source, targets, depots, firstLeg } = row;
    this.fill(row, (at, meters, leastSeconds) =>
      index.set(
        source,
        at < targets.length ? targets[at] : depots[at - targets.length],
        firstLeg + at,
        meters,
        leastSeconds,
      ),
    );
  }

  /** For each departure, what the cheapest way costs beyond the time and distance of the fastest. */
  private writeSurcharges(start: number, ends: number[], meters: number[], firstLeg: number): void {
    const { cheapest } = this;
    const { rates } = this.work;
    const { departures, seconds, surcharges } = this.work.table;
    if (!cheapest || !rates || !surcharges) return;
    for (const [sample, departure] of departures.entries()) {
      cheapest.grow(start, departure);
      for (const [at, end] of ends.entries()) {
        const cell = (firstLeg + at) * departures.length + sample;
        const surcharge = cheapest.costTo(end) - rates.costPerSecond * seconds[cell] - rates.costPerMeter * meters[at];
        surcharges[cell] = seconds[cell] < UNREACHABLE_SECONDS ? surcharge : 0;
      }
    }
  }
}

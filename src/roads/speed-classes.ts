import type { Driving } from "./driving.js";
import { NO_ROW } from "./live-speeds.js";

/** Sorts arcs into classes that have the same speed at every moment. A street network has a few thousand. */
export class SpeedClasses {
  /** By class: one of its arcs. */
  readonly arcs: number[] = [];
  private readonly driving: Driving;
  /** By speed profile, then by the vehicle's own limit, then by off-peak speed. */
  private readonly byProfile: Map<number, Map<number, number>>[] = [];
  private readonly byLiveRow: Map<number, Map<number, number>>[] = [];

  constructor(driving: Driving) {
    this.driving = driving;
  }

  classOf(arc: number): number {
    const { arcOffPeakKmh, access } = this.driving.graph;
    // Arcs with one row of live speeds have one profile too.
    const row = this.driving.live?.rowOf(arc) ?? NO_ROW;
    const known = row === NO_ROW ? this.byProfile : this.byLiveRow;
    const profile = row === NO_ROW ? this.driving.profileOf(arc) : row;
    const limit = access?.arcMaxKmh?.[arc] ?? 0;
    known[profile] ??= new Map();
    let bySpeed = known[profile].get(limit);
    if (!bySpeed) {
      bySpeed = new Map();
      known[profile].set(limit, bySpeed);
    }
    let own = bySpeed.get(arcOffPeakKmh[arc]);
    if (own === undefined) {
      own = this.arcs.push(arc) - 1;
      bySpeed.set(arcOffPeakKmh[arc], own);
    }
    return own;
  }
}

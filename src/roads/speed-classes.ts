import type { Driving } from "./driving.js";

/** Sorts arcs into classes that have the same speed at every moment. A street network has a few thousand. */
export class SpeedClasses {
  /** By class: one of its arcs. */
  readonly arcs: number[] = [];
  private readonly driving: Driving;
  /** By speed profile, then by the vehicle's own limit, then by off-peak speed. */
  private readonly known: Map<number, Map<number, number>>[] = [];

  constructor(driving: Driving) {
    this.driving = driving;
  }

  classOf(arc: number): number {
    const { arcOffPeakKmh, access } = this.driving.graph;
    const profile = this.driving.profileOf(arc);
    const limit = access?.arcMaxKmh?.[arc] ?? 0;
    this.known[profile] ??= new Map();
    let bySpeed = this.known[profile].get(limit);
    if (!bySpeed) {
      bySpeed = new Map();
      this.known[profile].set(limit, bySpeed);
    }
    let own = bySpeed.get(arcOffPeakKmh[arc]);
    if (own === undefined) {
      own = this.arcs.push(arc) - 1;
      bySpeed.set(arcOffPeakKmh[arc], own);
    }
    return own;
  }
}

import { emptyLowerBounds, LowerBounds, type LowerBoundTable } from "../lower-bounds.js";
import { type SampleData, Samples } from "../samples.js";
import type { LegBounds, TravelTimes } from "../travel-times.js";
import { type HubData, HubEstimates } from "./hub-estimates.js";
import { LegIndex, type LegIndexData, NO_SLOT } from "./leg-index.js";

/**
 * Samples for the legs that a search mostly asks about: from each location to its nearest, and from and to the depots.
 * All other legs are estimated. So its size grows with the number of locations, and not with the square of that.
 */
export interface SparseTable extends SampleData, LegIndexData, HubData {
  kind: "sparse";
  locationCount: number;
  /** x and y of location `l` at `2l` and `2l + 1`. */
  points: Float64Array;
  /** The location that lies at no distance from any other, or -1. */
  nowhere: number;
  /** One number: how many legs are in use. The rest of the samples is room for corrections. */
  legCount: Int32Array;
  /** For a day that is small enough: the bounds of all pairs once more, where they are quicker to read. */
  allBounds?: LowerBoundTable;
}

/** A sparse table's travel times and its bounds. */
export class SparseTravel implements TravelTimes, LegBounds {
  private readonly samples: Samples;
  private readonly index: LegIndex;
  private readonly estimates: HubEstimates;
  private readonly nowhere: number;

  constructor(table: SparseTable) {
    this.samples = new Samples(table);
    this.index = new LegIndex(table);
    this.estimates = new HubEstimates(table);
    this.nowhere = table.nowhere;
  }

  arrival(from: number, to: number, departure: number): number {
    const slot = this.index.slotOf(from, to);
    if (slot === NO_SLOT) return this.estimatedArrival(from, to, departure);
    return this.samples.arrival(this.index.legIn(slot), departure);
  }

  latestDeparture(from: number, to: number, arrival: number): number {
    const slot = this.index.slotOf(from, to);
    if (slot === NO_SLOT) return this.estimatedDeparture(from, to, arrival);
    return this.samples.latestDeparture(this.index.legIn(slot), arrival);
  }

  nextBreakpoint(from: number, to: number, departure: number): number {
    return this.isFree(from, to) ? Infinity : this.samples.nextBreakpoint(this.legFor(from, to), departure);
  }

  meters(from: number, to: number): number {
    const slot = this.index.slotOf(from, to);
    if (slot !== NO_SLOT) return this.index.metersIn(slot);
    return this.isFree(from, to) ? 0 : this.estimates.meters(from, to);
  }

  seconds(from: number, to: number): number {
    const slot = this.index.slotOf(from, to);
    if (slot !== NO_SLOT) return this.index.secondsIn(slot);
    return this.isFree(from, to) ? 0 : this.estimates.leastSeconds(from, to);
  }

  metersInto(to: number, from: number): number {
    return this.meters(from, to);
  }

  secondsInto(to: number, from: number): number {
    return this.seconds(from, to);
  }

  isFree(from: number, to: number): boolean {
    return from === this.nowhere || to === this.nowhere;
  }

  /** The leg whose samples serve for this pair: its own, or its trunk. */
  legFor(from: number, to: number): number {
    const slot = this.index.slotOf(from, to);
    return slot === NO_SLOT ? this.estimates.trunkOf(from, to) : this.index.legIn(slot);
  }

  private estimatedArrival(from: number, to: number, departure: number): number {
    const { estimates } = this;
    if (this.isFree(from, to)) return departure;
    return this.samples.arrival(estimates.trunkOf(from, to), departure) + estimates.extraSeconds(from, to);
  }

  private estimatedDeparture(from: number, to: number, arrival: number): number {
    const { estimates } = this;
    if (this.isFree(from, to)) return arrival;
    return this.samples.latestDeparture(estimates.trunkOf(from, to), arrival - estimates.extraSeconds(from, to));
  }
}

/** That takes 36 MB. */
export const MOST_LOCATIONS_FOR_ALL_BOUNDS: number = 1500;

export function listAllBounds(table: SparseTable): LowerBoundTable {
  const all = emptyLowerBounds(table.locationCount);
  const [bounds, travel] = [new LowerBounds(all), new SparseTravel(table)];
  for (let from = 0; from < table.locationCount; from++)
    for (let to = 0; to < table.locationCount; to++)
      bounds.set(from, to, travel.meters(from, to), travel.seconds(from, to));
  return all;
}

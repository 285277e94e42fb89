import { LowerBounds, type LowerBoundTable } from "./lower-bounds.js";
import { type SampleData, Samples } from "./samples.js";
import type { TravelTimes } from "./travel-times.js";

/** Samples for every pair of locations. The leg from one to another has the number `from * locationCount + to`. */
export interface SampledTable extends SampleData, LowerBoundTable {
  kind: "samples";
}

export class SampledTimes implements TravelTimes {
  private readonly locationCount: number;
  private readonly samples: Samples;

  constructor(table: SampledTable) {
    this.locationCount = table.locationCount;
    this.samples = new Samples(table);
  }

  arrival(from: number, to: number, departure: number): number {
    return this.samples.arrival(from * this.locationCount + to, departure);
  }

  latestDeparture(from: number, to: number, arrival: number): number {
    return this.samples.latestDeparture(from * this.locationCount + to, arrival);
  }

  nextBreakpoint(from: number, to: number, departure: number): number {
    return this.samples.nextBreakpoint(from * this.locationCount + to, departure);
  }
}

/** Puts a location at no distance from any other. */
export function placeNowhere(table: SampledTable, location: number): void {
  const { locationCount, departures, seconds, surcharges } = table;
  const bounds = new LowerBounds(table);
  for (let other = 0; other < locationCount; other++) {
    for (const [from, to] of [
      [location, other],
      [other, location],
    ]) {
      const first = (from * locationCount + to) * departures.length;
      for (const values of [seconds, surcharges]) values?.fill(0, first, first + departures.length);
      bounds.set(from, to, 0, 0);
    }
  }
}

import { floorIndex } from "../util/arrays.js";
import type { LowerBoundTable } from "./lower-bounds.js";
import { LowerBounds } from "./lower-bounds.js";
import type { TravelTimes } from "./travel-times.js";

/** For each pair of locations, the travel time at a shared list of departures. */
export interface SampledTable {
  kind: "samples";
  locationCount: number;
  /** Ascending whole minutes, from 0 on. */
  departures: Float64Array;
  /** At `(from * locationCount + to) * departures.length + sample`. */
  seconds: Float32Array;
  /** Laid out alike. Only where tolls count. */
  surcharges?: Float32Array;
}

/** Linear between samples, which keeps FIFO, and constant before the first and after the last. */
export class SampledTimes implements TravelTimes {
  private readonly locationCount: number;
  private readonly sampleCount: number;
  private readonly departures: Float64Array;
  private readonly seconds: Float32Array;
  /** The last sample at or before each minute. */
  private readonly sampleAtMinute: Uint16Array;

  constructor({ locationCount, departures, seconds }: SampledTable) {
    this.locationCount = locationCount;
    this.sampleCount = departures.length;
    this.departures = departures;
    this.seconds = seconds;
    this.sampleAtMinute = new Uint16Array(departures[departures.length - 1] / 60 + 1);
    for (let sample = 1; sample < departures.length; sample++)
      this.sampleAtMinute.fill(sample, departures[sample] / 60);
  }

  arrival(from: number, to: number, departure: number): number {
    const { departures, seconds } = this;
    const sample = this.sampleAt(departure);
    const at = (from * this.locationCount + to) * this.sampleCount + sample;
    const sinceSample = departure - departures[sample];
    if (sinceSample <= 0 || sample === this.sampleCount - 1) return departure + seconds[at];
    const share = sinceSample / (departures[sample + 1] - departures[sample]);
    return departure + seconds[at] + share * (seconds[at + 1] - seconds[at]);
  }

  latestDeparture(from: number, to: number, arrival: number): number {
    const { departures, seconds } = this;
    const pair = (from * this.locationCount + to) * this.sampleCount;
    let sample = this.sampleAt(arrival);
    while (sample > 0 && departures[sample] + seconds[pair + sample] > arrival) sample--;
    const reached = departures[sample] + seconds[pair + sample];
    if (reached > arrival || sample === this.sampleCount - 1) return arrival - seconds[pair + sample];
    const share = (arrival - reached) / (departures[sample + 1] + seconds[pair + sample + 1] - reached);
    return departures[sample] + share * (departures[sample + 1] - departures[sample]);
  }

  /** Skips the samples inside a stretch of equal travel times. */
  nextBreakpoint(from: number, to: number, departure: number): number {
    const { departures, seconds, sampleCount } = this;
    if (departure < departures[0]) return departures[0];
    const pair = (from * this.locationCount + to) * sampleCount;
    for (let sample = this.sampleAt(departure) + 1; sample < sampleCount; sample++) {
      const here = seconds[pair + sample];
      const next = sample + 1 < sampleCount ? seconds[pair + sample + 1] : here;
      if (here !== seconds[pair + sample - 1] || here !== next) return departures[sample];
    }
    return Infinity;
  }

  private sampleAt(time: number): number {
    const minute = time / 60;
    if (minute >= this.sampleAtMinute.length) return this.sampleCount - 1;
    return minute > 0 ? this.sampleAtMinute[minute | 0] : 0;
  }
}

/** A correction errs on the slow side by this much, so that the same leg is not found late again by a hair. */
const CORRECTION_MARGIN_SECONDS: number = 0.5;

/** Slows a pair down around one departure, if the table has it arrive before it really does. */
export function correctSamples(
  table: SampledTable,
  from: number,
  to: number,
  departure: number,
  arrival: number,
): void {
  const { departures, seconds, locationCount } = table;
  const shortfall = arrival - new SampledTimes(table).arrival(from, to, departure);
  if (shortfall <= 0) return;
  const pair = (from * locationCount + to) * departures.length;
  const before = floorIndex(departures, departure);
  for (let sample = before; sample < departures.length; sample++) {
    if (sample <= before + 1) seconds[pair + sample] += shortfall + CORRECTION_MARGIN_SECONDS;
    if (sample === before) continue;
    const keepsFifo = seconds[pair + sample - 1] - (departures[sample] - departures[sample - 1]);
    seconds[pair + sample] = Math.max(seconds[pair + sample], keepsFifo);
  }
}

/** More than single precision can be off by. */
const ROUNDING_SECONDS: number = 0.005;

/** The reverse: speeds a pair up around one departure, if the table has it arrive after it really does. */
export function relaxSamples(
  table: SampledTable & LowerBoundTable,
  from: number,
  to: number,
  departure: number,
  arrival: number,
): void {
  const { departures, seconds, locationCount } = table;
  const excess = new SampledTimes(table).arrival(from, to, departure) - arrival + ROUNDING_SECONDS;
  if (excess <= 0) return;
  const pair = (from * locationCount + to) * departures.length;
  const after = Math.min(departures.length - 1, floorIndex(departures, departure) + 1);
  for (let sample = after; sample >= 0; sample--) {
    if (sample >= after - 1) seconds[pair + sample] = Math.max(0, seconds[pair + sample] - excess);
    if (sample < after)
      seconds[pair + sample] = Math.min(
        seconds[pair + sample],
        seconds[pair + sample + 1] + departures[sample + 1] - departures[sample],
      );
  }
  const least = Math.min(...seconds.subarray(pair, pair + departures.length));
  const bounds = new LowerBounds(table);
  bounds.set(from, to, bounds.meters(from, to), least);
}

/** Puts a location at no distance from any other. */
export function placeNowhere(table: SampledTable & LowerBoundTable, location: number): void {
  const { locationCount, departures, seconds, surcharges } = table;
  const bounds = new LowerBounds(table);
  for (let other = 0; other < locationCount; other++) {
    for (const [from, to] of [
      [location, other],
      [other, location],
    ]) {
      const pair = (from * locationCount + to) * departures.length;
      for (const values of [seconds, surcharges]) values?.fill(0, pair, pair + departures.length);
      bounds.set(from, to, 0, 0);
    }
  }
}

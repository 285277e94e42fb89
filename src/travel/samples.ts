import { floorIndex } from "../util/arrays.js";

/** The travel time of many legs at a shared list of departures. */
export interface SampleData {
  /** Ascending whole minutes, from 0 on. */
  departures: Float64Array;
  /** At `leg * departures.length + sample`. */
  seconds: Float32Array;
  /** Laid out alike. Only where tolls count. */
  surcharges?: Float32Array;
}

/** A correction errs on the slow side by this much, so that the same leg is not found late again by a hair. */
const CORRECTION_MARGIN_SECONDS: number = 0.5;
/** More than single precision can be off by. */
const ROUNDING_SECONDS: number = 0.005;

/** The arrival function of each leg: linear between samples, which keeps FIFO, and constant before the first and after the last. */
export class Samples {
  private readonly sampleCount: number;
  private readonly departures: Float64Array;
  private readonly seconds: Float32Array;
  /** The last sample at or before each minute. */
  private readonly sampleAtMinute: Uint16Array;

  constructor({ departures, seconds }: SampleData) {
    this.sampleCount = departures.length;
    this.departures = departures;
    this.seconds = seconds;
    this.sampleAtMinute = new Uint16Array(departures[departures.length - 1] / 60 + 1);
    for (let sample = 1; sample < departures.length; sample++)
      this.sampleAtMinute.fill(sample, departures[sample] / 60);
  }

  arrival(leg: number, departure: number): number {
    const { departures, seconds } = this;
    const sample = this.sampleAt(departure);
    const at = leg * this.sampleCount + sample;
    const sinceSample = departure - departures[sample];
    if (sinceSample <= 0 || sample === this.sampleCount - 1) return departure + seconds[at];
    const share = sinceSample / (departures[sample + 1] - departures[sample]);
    return departure + seconds[at] + share * (seconds[at + 1] - seconds[at]);
  }

  latestDeparture(leg: number, arrival: number): number {
    const { departures, seconds } = this;
    const first = leg * this.sampleCount;
    let sample = this.sampleAt(arrival);
    while (sample > 0 && departures[sample] + seconds[first + sample] > arrival) sample--;
    const reached = departures[sample] + seconds[first + sample];
    if (reached > arrival || sample === this.sampleCount - 1) return arrival - seconds[first + sample];
    const share = (arrival - reached) / (departures[sample + 1] + seconds[first + sample + 1] - reached);
    return departures[sample] + share * (departures[sample + 1] - departures[sample]);
  }

  /** Skips the samples inside a stretch of equal travel times. */
  nextBreakpoint(leg: number, departure: number): number {
    const { departures, seconds, sampleCount } = this;
    if (departure < departures[0]) return departures[0];
    const first = leg * sampleCount;
    for (let sample = this.sampleAt(departure) + 1; sample < sampleCount; sample++) {
      const here = seconds[first + sample];
      const next = sample + 1 < sampleCount ? seconds[first + sample + 1] : here;
      if (here !== seconds[first + sample - 1] || here !== next) return departures[sample];
    }
    return Infinity;
  }

  /** Slows a leg down around one departure, if it arrives before `arrival`. */
  slowDown(leg: number, departure: number, arrival: number): void {
    const { departures } = this;
    const shortfall = arrival - this.arrival(leg, departure);
    if (shortfall <= 0) return;
    const seconds = this.secondsOf(leg);
    const before = floorIndex(departures, departure);
    for (let sample = before; sample < departures.length; sample++) {
      if (sample <= before + 1) seconds[sample] += shortfall + CORRECTION_MARGIN_SECONDS;
      if (sample === before) continue;
      const keepsFifo = seconds[sample - 1] - (departures[sample] - departures[sample - 1]);
      seconds[sample] = Math.max(seconds[sample], keepsFifo);
    }
  }

  /** The reverse: speeds a leg up around one departure, if it arrives after `arrival`. */
  speedUp(leg: number, departure: number, arrival: number): void {
    const { departures } = this;
    const excess = this.arrival(leg, departure) - arrival + ROUNDING_SECONDS;
    if (excess <= 0) return;
    const seconds = this.secondsOf(leg);
    const after = Math.min(departures.length - 1, floorIndex(departures, departure) + 1);
    for (let sample = after; sample >= 0; sample--) {
      if (sample >= after - 1) seconds[sample] = Math.max(0, seconds[sample] - excess);
      if (sample < after)
        seconds[sample] = Math.min(seconds[sample], seconds[sample + 1] + departures[sample + 1] - departures[sample]);
    }
  }

  secondsOf(leg: number): Float32Array {
    return this.seconds.subarray(leg * this.sampleCount, (leg + 1) * this.sampleCount);
  }

  private sampleAt(time: number): number {
    const minute = time / 60;
    if (minute >= this.sampleAtMinute.length) return this.sampleCount - 1;
    return minute > 0 ? this.sampleAtMinute[minute | 0] : 0;
  }
}

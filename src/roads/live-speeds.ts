import type { Calendar, Span } from "../model/time.js";
import type { RoadGraph } from "./graph.js";

/** Live speeds change in steps of this length, which begin on the clock's multiples of it. */
export const LIVE_STEP_SECONDS: number = 300;
export const NO_ROW: number = -1;

/**
 * How much longer than usual the measured roads take, around the time of the newest measurement. It is plain data in
 * shared memory. Like a profile it gives a speed for each moment, so leaving later still never arrives earlier.
 */
export interface LiveSpeeds {
  /** In seconds since 1970. At other times the weekly profiles hold. */
  span: Span;
  measuredAt: number;
  /** By way, so that it also serves a vehicle's copies of an arc. Ways that are measured alike share a row. */
  wayRow: Int32Array;
  /** By row, then by step: the travel time as a multiple of the usual one. */
  factors: Float32Array;
  /** By row: the highest speed of its week. No road gets faster than that, so bounds from free flow hold. */
  topKmh: Float64Array;
}

/** Reads live speeds at moments of one date. */
export class LiveCursor {
  /** In seconds since the date began. */
  readonly measuredAt: number;
  readonly from: number;
  readonly until: number;
  private readonly live: LiveSpeeds;
  private readonly arcWay: Int32Array;
  private readonly steps: number;

  constructor(live: LiveSpeeds, { arcWay }: RoadGraph, { epochSeconds }: Calendar) {
    this.live = live;
    this.arcWay = arcWay;
    this.measuredAt = live.measuredAt - epochSeconds;
    this.from = live.span[0] - epochSeconds;
    this.until = live.span[1] - epochSeconds;
    this.steps = (this.until - this.from) / LIVE_STEP_SECONDS;
  }

  rowOf(arc: number): number {
    return this.live.wayRow[this.arcWay[arc]];
  }

  kmhAt(arc: number, time: number, usualKmh: number): number {
    const row = time >= this.from && time < this.until ? this.rowOf(arc) : NO_ROW;
    if (row === NO_ROW) return usualKmh;
    return Math.min(this.live.topKmh[row], usualKmh / this.live.factors[row * this.steps + this.stepAt(time)]);
  }

  /** The first moment after `time` at which the arc's factor may change. */
  endOfStep(arc: number, time: number): number {
    if (time >= this.until || this.rowOf(arc) === NO_ROW) return Infinity;
    return time < this.from ? this.from : this.from + LIVE_STEP_SECONDS * (this.stepAt(time) + 1);
  }

  /** The last such moment up to `time`. */
  startOfStep(arc: number, time: number): number {
    if (time < this.from || this.rowOf(arc) === NO_ROW) return -Infinity;
    return time >= this.until ? this.until : this.from + LIVE_STEP_SECONDS * this.stepAt(time);
  }

  /** Whole seconds first, so that rounding never puts a moment on the wrong side of a border. */
  private stepAt(time: number): number {
    return Math.floor((Math.floor(time) - this.from) / LIVE_STEP_SECONDS);
  }
}

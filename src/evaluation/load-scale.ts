import type { StopData } from "./problem-data.js";

/** Measures loads in average requests, so that kilograms and pallets can be added up and given one price. */
export class LoadScale {
  /** By dimension: one over the mean amount, shared out over the dimensions. It is 0 where nothing is carried. */
  readonly weights: Float64Array;
  private readonly stops: StopData;

  constructor(stops: StopData, requestCount: number) {
    const { dimensions, delivery, pickup } = stops;
    const totals = new Float64Array(dimensions);
    for (let at = 0; at < delivery.length; at++) totals[at % dimensions] += Math.max(delivery[at], pickup[at]);
    this.stops = stops;
    this.weights = totals.map((total) => (total > 0 ? requestCount / total / dimensions : 0));
  }

  stop(stop: number): number {
    const { dimensions, delivery, pickup } = this.stops;
    let size = 0;
    for (let at = 0; at < dimensions; at++)
      size += this.weights[at] * Math.max(delivery[stop * dimensions + at], pickup[stop * dimensions + at]);
    return size;
  }

  /** By the dimension that fills up first. */
  capacity(capacity: number[]): number {
    const { dimensions } = this.stops;
    return Math.min(
      ...capacity.map((amount, at) => (this.weights[at] > 0 ? amount * this.weights[at] * dimensions : Infinity)),
    );
  }
}

/** A piecewise-linear function from the start of a route to the time at some point along it. */
export class PiecewiseLinear {
  starts: Float64Array = new Float64Array(64);
  times: Float64Array = new Float64Array(64);
  size: number = 0;

  push(start: number, time: number): void {
    if (this.size === this.starts.length) {
      this.starts = Float64Array.from([...this.starts, ...this.starts]);
      this.times = Float64Array.from([...this.times, ...this.times]);
    }
    this.starts[this.size] = start;
    this.times[this.size++] = time;
  }

  /** The start that gives `time`, which lies between the points `point - 1` and `point`. */
  startFor(time: number, point: number): number {
    const { starts, times } = this;
    const share = (time - times[point - 1]) / (times[point] - times[point - 1]);
    return starts[point - 1] + share * (starts[point] - starts[point - 1]);
  }
}

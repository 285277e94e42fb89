import { isOver, now } from "../../util/clock.js";
import type { StoppingCriterion } from "../stopping.js";

/** Under an iteration limit the work is always cut in this many lanes, so that the threads have no effect on the plan. */
const FIXED_LANES: number = 2;
const FIRST_SLICE_SHARE: number = 0.03;

/** Tells how far a search is, as a share from 0 to 1, and gives each of its steps a stopping criterion. */
export class SearchClock {
  iterations: number = 0;
  /** How many steps to run side by side. */
  readonly lanes: number;
  private readonly whole: StoppingCriterion;
  private readonly startedAt: number = now();
  private pacedBy: StoppingCriterion["pacedBy"];
  /** Of all lanes together, as last measured. */
  private iterationsPerMillisecond: number = 0;

  constructor(whole: StoppingCriterion, threads: number) {
    this.whole = whole;
    this.pacedBy = whole.pacedBy;
    this.lanes = whole.pacedBy === "iterations" ? FIXED_LANES : threads;
  }

  /** About how many iterations the whole search is worth. Under a time limit it is 0 until something is measured. */
  get size(): number {
    const { iterations, deadline } = this.whole;
    return this.pacedBy === "iterations" ? iterations : (deadline - this.startedAt) * this.iterationsPerMillisecond;
  }

  get used(): number {
    if (isOver(this.whole) || this.iterations >= this.whole.iterations) return 1;
    return this.pacedBy === "iterations" ? this.iterationShare : this.timeShare;
  }

  /** A pace that was measured briefly is no guide to a long stretch, so under a time limit slices start short. */
  get longestSlice(): number {
    return this.pacedBy === "time" ? Math.max(FIRST_SLICE_SHARE, this.used) : 1;
  }

  /** Counts the iterations of steps that ran side by side, and measures the pace by them. */
  count(iterations: number, milliseconds: number): void {
    const pace = iterations / Math.max(1, milliseconds);
    // Threads speed up as their code is compiled, so the latest measurement weighs as much as all before it.
    this.iterationsPerMillisecond = (pace + (this.iterationsPerMillisecond || pace)) / 2;
    this.iterations += iterations;
    // With both limits, the time takes over once it is plain that it will run out first.
    if (this.timeShare > Math.min(0.03 + 20 * this.iterationShare, 0.25 + this.iterationShare)) this.pacedBy = "time";
  }

  /** For each of `steps` steps that run side by side until the share `until` is used. */
  stoppingAt(until: number, steps: number = this.lanes): StoppingCriterion {
    const { whole, pacedBy } = this;
    const iterationsUntil = pacedBy === "iterations" ? until * whole.iterations : whole.iterations;
    return {
      ...whole,
      pacedBy,
      iterations: Math.max(1, Math.ceil((iterationsUntil - this.iterations) / steps)),
      deadline: pacedBy === "time" ? this.startedAt + until * (whole.deadline - this.startedAt) : whole.deadline,
    };
  }

  private get iterationShare(): number {
    return this.iterations / this.whole.iterations;
  }

  private get timeShare(): number {
    return (now() - this.startedAt) / (this.whole.deadline - this.startedAt);
  }
}

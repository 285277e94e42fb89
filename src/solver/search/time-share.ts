import { now } from "../../util/clock.js";
import { isOver, type StoppingCriterion } from "../stopping.js";

/** What one thread does on a problem of everyday size. It only sizes the phases of a search that is paced by time. */
const NOMINAL_ITERATIONS_PER_MS: number = 40;

/** Deals a search's whole stopping out to its steps, as shares from 0 to 1. */
export class Budget {
  /** The iterations that steps have reported. */
  iterations: number = 0;
  /** How many steps to run side by side. Under an iteration limit it ignores the threads, so that the plan does too. */
  readonly lanes: number;
  private readonly whole: StoppingCriterion;
  private readonly threads: number;
  private readonly startedAt: number = now();

  constructor(whole: StoppingCriterion, threads: number) {
    this.whole = whole;
    this.threads = threads;
    this.lanes = whole.pacedBy === "iterations" ? 2 : threads;
  }

  /** About how many iterations the whole is worth. */
  get size(): number {
    const { pacedBy, iterations, deadline } = this.whole;
    return pacedBy === "iterations"
      ? iterations
      : (deadline - this.startedAt) * this.threads * NOMINAL_ITERATIONS_PER_MS;
  }

  /** The share that is used. */
  get used(): number {
    const { pacedBy, iterations, deadline } = this.whole;
    if (isOver(this.whole) || this.iterations >= iterations) return 1;
    return pacedBy === "iterations"
      ? this.iterations / iterations
      : (now() - this.startedAt) / (deadline - this.startedAt);
  }

  /** The stopping of each of `steps` steps that run side by side until the share `until` is used. */
  stoppingAt(until: number, steps: number = this.lanes): StoppingCriterion {
    const { whole } = this;
    const iterationsUntil = whole.pacedBy === "iterations" ? until * whole.iterations : whole.iterations;
    return {
      ...whole,
      iterations: Math.max(1, Math.ceil((iterationsUntil - this.iterations) / steps)),
      deadline: whole.pacedBy === "time" ? this.startedAt + until * (whole.deadline - this.startedAt) : whole.deadline,
    };
  }
}

/** With both limits, iterations set the counter unless the time will surely run out first. */
export function paceFor(iterations: number, milliseconds: number): StoppingCriterion["pacedBy"] {
  return iterations < 4 * NOMINAL_ITERATIONS_PER_MS * milliseconds ? "iterations" : "time";
}

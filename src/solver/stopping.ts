import { type Deadline, isOver, now } from "../util/clock.js";

/** A piece of search ends at the first of these limits that it meets. */
export interface StoppingCriterion extends Deadline {
  iterations: number;
  /** Which of the two limits the search spreads its work over. Only iterations give the same result each time. */
  pacedBy: "iterations" | "time";
}

const ITERATIONS_PER_CLOCK_READING: number = 32;

/** Counts a loop's iterations against a stopping criterion. */
export class IterationCounter {
  iterations: number = 0;
  /** How far the loop is, from 0 to 1. */
  progress: number = 0;
  private readonly stopping: StoppingCriterion;
  private readonly startedAt: number = now();

  constructor(stopping: StoppingCriterion) {
    this.stopping = stopping;
  }

  /** Counts one iteration, or returns false if the loop must stop. */
  next(): boolean {
    const { stopping, iterations } = this;
    if (iterations >= stopping.iterations) return false;
    if (iterations % ITERATIONS_PER_CLOCK_READING === 0) {
      if (isOver(stopping)) return false;
      this.progress =
        stopping.pacedBy === "iterations"
          ? iterations / stopping.iterations
          : (now() - this.startedAt) / (stopping.deadline - this.startedAt);
    }
    this.iterations++;
    return true;
  }
}

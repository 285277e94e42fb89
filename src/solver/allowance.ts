/** Milliseconds on a clock that all threads share. */
export function now(): number {
  return performance.timeOrigin + performance.now();
}

/** How much work a piece of search may do. It ends at the first limit that it meets. */
export interface Allowance {
  iterations: number;
  /** A moment on the clock of `now`. */
  deadline: number;
  /** Which of the two limits the search spreads its work over. Only iterations give the same result each time. */
  pacedBy: "iterations" | "time";
  /** One shared number: anything but 0 asks every thread to stop. */
  stopFlag: Int32Array;
}

export function isOver({ deadline, stopFlag }: Allowance): boolean {
  return stopFlag[0] !== 0 || now() >= deadline;
}

const ITERATIONS_PER_CLOCK_READING: number = 32;

/** Counts a loop's iterations against an allowance. */
export class Pace {
  iterations: number = 0;
  /** The share of the allowance that is used, from 0 to 1. */
  progress: number = 0;
  private readonly allowance: Allowance;
  private readonly startedAt: number = now();

  constructor(allowance: Allowance) {
    this.allowance = allowance;
  }

  /** Takes one iteration from the allowance, or returns false if none is left. */
  next(): boolean {
    const { allowance, iterations } = this;
    if (iterations >= allowance.iterations) return false;
    if (iterations % ITERATIONS_PER_CLOCK_READING === 0) {
      if (isOver(allowance)) return false;
      this.progress =
        allowance.pacedBy === "iterations"
          ? iterations / allowance.iterations
          : (now() - this.startedAt) / (allowance.deadline - this.startedAt);
    }
    this.iterations++;
    return true;
  }
}

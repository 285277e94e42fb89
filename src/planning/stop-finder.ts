import { type CheckedProblem, findStop, type StopName } from "../model/checked-problem.js";

/** Finds the stops of a plan that a user has written, which need not number the parts of an order. */
export class StopFinder {
  private readonly problem: CheckedProblem;
  private readonly found: Set<number> = new Set();

  constructor(problem: CheckedProblem) {
    this.problem = problem;
  }

  /** -1 if there is none. An order that is split stands for its first part that has not been found yet, or else its last. */
  find(name: StopName): number {
    let stop = findStop(this.problem, name);
    for (let number = 1; !name.part && (stop < 0 || this.found.has(stop)); number++) {
      const part = findStop(this.problem, { ...name, part: { number } });
      if (part < 0) break;
      stop = part;
    }
    this.found.add(stop);
    return stop;
  }
}

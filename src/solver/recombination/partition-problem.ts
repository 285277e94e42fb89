import type { IterationCounter } from "../stopping.js";

export interface Column {
  rows: number[];
  cost: number;
  group: number;
}

/** Choose columns that cover each row exactly once, at the least cost. */
export interface PartitionProblem {
  rowCount: number;
  columns: Column[];
  mostPerGroup: number[];
  mostInAll: number;
  /** A partition that is known, and its cost. */
  known: number[];
  costToBeat: number;
}

/** Looking at this many columns takes about as long as one iteration of ruin and recreate. */
const COLUMNS_PER_ITERATION: number = 4000;

/** Counts the columns that are looked at against a stopping criterion. */
export class Work {
  isSpent: boolean = false;
  private unpaid: number = 0;
  private readonly counter: IterationCounter;

  constructor(counter: IterationCounter) {
    this.counter = counter;
  }

  spend(columns: number): void {
    for (this.unpaid += columns; this.unpaid > 0 && !this.isSpent; this.unpaid -= COLUMNS_PER_ITERATION) {
      this.isSpent = !this.counter.next();
    }
  }
}

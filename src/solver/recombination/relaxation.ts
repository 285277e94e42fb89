import { range } from "../../util/arrays.js";
import type { PartitionProblem, Work } from "./partition-problem.js";

const LOOKS: number = 6;
const ROUNDS_PER_LOOK: number = 80;
const CORE_COLUMNS_PER_ROW: number = 4;
/** How much of each new subgradient goes into the direction. */
const BLEND: number = 0.1;
const LEAST_STEP_SHARE: number = 0.001;

/** Any partition costs at least `base` plus the reduced costs of its columns. */
export interface Pricing {
  base: number;
  reduced: Float64Array;
}

/** Finds row prices by the volume algorithm (Barahona and Anbil, 2000): subgradient steps along a running average. */
export class Relaxation {
  private readonly problem: PartitionProblem;
  private readonly work: Work;
  /** A price per row, and a last one on the number of columns. */
  private prices: Float64Array;
  private stepShare: number = 0.1;
  private readonly reduced: Float64Array;
  private readonly slack: Float64Array;

  constructor(problem: PartitionProblem, work: Work) {
    this.problem = problem;
    this.work = work;
    this.reduced = new Float64Array(problem.columns.length);
    this.slack = new Float64Array(problem.rowCount + 1);
    this.prices = new Float64Array(problem.rowCount + 1).fill(Infinity, 0, problem.rowCount);
    for (const { rows, cost } of problem.columns) {
      for (const row of rows) this.prices[row] = Math.min(this.prices[row], cost / rows.length);
    }
  }

  /** Prices are improved on a core of promising columns, which gains those that a look at all columns finds cheap. */
  reducedCosts(): Pricing {
    const { rowCount, costToBeat, columns, known } = this.problem;
    const all = range(0, columns.length);
    const core = new Set(known);
    let best = { prices: this.prices, bound: this.boundAt(this.prices, all) };
    for (let look = 0; look < LOOKS && best.bound < costToBeat * (1 - 1e-9) && !this.work.isSpent; look++) {
      for (const column of cheapestOf(this.reduced, CORE_COLUMNS_PER_ROW * rowCount)) core.add(column);
      this.prices = best.prices;
      this.climb([...core]);
      const bound = this.boundAt(this.prices, all);
      if (bound > best.bound) best = { prices: this.prices, bound };
    }
    this.boundAt(best.prices, all);
    return { base: this.baseAt(best.prices), reduced: this.reduced };
  }

  private climb(core: number[]): void {
    const { rowCount, costToBeat, mostInAll } = this.problem;
    let bound = this.boundAt(this.prices, core);
    const direction = this.slack.slice();
    for (let round = 1; round <= ROUNDS_PER_LOOK && bound < costToBeat; round++) {
      if (mostInAll === Infinity || (this.prices[rowCount] === 0 && direction[rowCount] > 0)) direction[rowCount] = 0;
      const step = (this.stepShare * (costToBeat - bound)) / Math.max(1e-3, dot(direction, direction));
      const trial = this.prices.map((price, row) => price + step * direction[row]);
      trial[rowCount] = Math.min(0, trial[rowCount]);
      const trialBound = this.boundAt(trial, core);
      for (let row = 0; row <= rowCount; row++) direction[row] += BLEND * (this.slack[row] - direction[row]);
      this.stepShare = Math.max(LEAST_STEP_SHARE, Math.min(1, this.stepShare * (trialBound > bound ? 1.2 : 0.95)));
      if (trialBound > bound) [bound, this.prices] = [trialBound, trial];
    }
  }

  private baseAt(prices: Float64Array): number {
    const { rowCount, mostInAll } = this.problem;
    let base = mostInAll === Infinity ? 0 : mostInAll * prices[rowCount];
    for (let row = 0; row < rowCount; row++) base += prices[row];
    return base;
  }

  /** Also leaves the reduced costs, and by how much the columns with a negative one miss each row. */
  private boundAt(prices: Float64Array, among: number[]): number {
    const { rowCount, mostInAll } = this.problem;
    this.work.spend(4 * among.length);
    this.slack.fill(1);
    this.slack[rowCount] = mostInAll === Infinity ? 0 : mostInAll;
    let bound = this.baseAt(prices);
    for (let index = 0; index < among.length; index++) bound += this.reduce(among[index], prices);
    return bound;
  }

  /** Returns the column's reduced cost if that is negative, and else 0. */
  private reduce(column: number, prices: Float64Array): number {
    const { rows, cost } = this.problem.columns[column];
    const { rowCount } = this.problem;
    let reduced = cost - prices[rowCount];
    for (let index = 0; index < rows.length; index++) reduced -= prices[rows[index]];
    this.reduced[column] = reduced;
    if (reduced >= 0) return 0;
    this.slack[rowCount]--;
    for (let index = 0; index < rows.length; index++) this.slack[rows[index]]--;
    return reduced;
  }
}

function dot(a: Float64Array, b: Float64Array): number {
  return a.reduce((total, value, index) => total + value * b[index], 0);
}

/** The indices of about the `count` lowest values. */
function cheapestOf(values: Float64Array, count: number): number[] {
  const limit = values.toSorted()[Math.min(count, values.length - 1)];
  return range(0, values.length).filter((index) => values[index] <= limit);
}

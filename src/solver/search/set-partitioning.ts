import { range } from "../../model/sorted.js";
import type { Pace } from "../allowance.js";
import { T } from "./tuning.js";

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
  costToBeat: number;
}

const BOUND_ROUNDS: number = T("ROUNDS", 400);
/** The search is tried on ever more of the most promising columns, for as long as it is allowed. */
const FIRST_WIDTH: number = 200;
/** Looking at this many columns takes about as long as one iteration of ruin and recreate. */
const COLUMNS_PER_ITERATION: number = 4000;

/**
 * Returns the indices of a partition cheaper than `costToBeat`, if it finds one within its allowance.
 * A Lagrangian relaxation prices each row; few columns then have a reduced cost small enough to be part of a cheaper
 * partition, and a depth-first search among those is short.
 */
export function cheapestPartition(problem: PartitionProblem, pace: Pace): number[] | undefined {
  const work = new Work(pace);
  const search = new PartitionSearch(problem, new Relaxation(problem, work).reducedCosts(), work);
  return search.run();
}

class Work {
  isSpent: boolean = false;
  private unpaid: number = 0;
  private readonly pace: Pace;

  constructor(pace: Pace) {
    this.pace = pace;
  }

  spend(columns: number): void {
    for (this.unpaid += columns; this.unpaid > 0 && !this.isSpent; this.unpaid -= COLUMNS_PER_ITERATION) {
      this.isSpent = !this.pace.next();
    }
  }
}

/** Any partition costs at least `base` plus the reduced costs of its columns. */
interface Pricing {
  base: number;
  reduced: Float64Array;
}

/** Finds row prices by the volume algorithm (Barahona and Anbil, 2000): subgradient steps along a running average. */
class Relaxation {
  private readonly problem: PartitionProblem;
  private readonly work: Work;
  /** A price per row, and a last one on the number of columns. */
  private prices: Float64Array;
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

  reducedCosts(): Pricing {
    const { rowCount, costToBeat, columns, mostInAll } = this.problem;
    const all = range(0, columns.length);
    let core = all;
    let bound = this.boundAt(this.prices, all);
    const direction = this.slack.slice();
    let stepShare = 0.1;
    for (let round = 1; round <= BOUND_ROUNDS && bound < costToBeat && !this.work.isSpent; round++) {
      if (mostInAll === Infinity || (this.prices[rowCount] === 0 && direction[rowCount] > 0)) direction[rowCount] = 0;
      const step = (stepShare * (costToBeat - bound)) / Math.max(1e-3, dot(direction, direction));
      const trial = this.prices.map((price, row) => price + step * direction[row]);
      trial[rowCount] = Math.min(0, trial[rowCount]);
      const trialBound = this.boundAt(trial, core);
      const blend = 0.1 / (1 + round / 50);
      for (let row = 0; row <= rowCount; row++) direction[row] += blend * (this.slack[row] - direction[row]);
      stepShare *= trialBound > bound ? 1.2 : 0.95;
      if (trialBound > bound) [bound, this.prices] = [trialBound, trial];
      if (round % 25 === 0) {
        bound = this.boundAt(this.prices, all);
        core = cheapestOf(this.reduced, 15 * rowCount);
      }
    }
    bound = this.boundAt(this.prices, all);
    return { base: this.baseAt(this.prices), reduced: this.reduced };
  }

  private baseAt(prices: Float64Array): number {
    const { rowCount, mostInAll } = this.problem;
    let base = mostInAll === Infinity ? 0 : mostInAll * prices[rowCount];
    for (let row = 0; row < rowCount; row++) base += prices[row];
    return base;
  }

  /** Also leaves the reduced costs, and by how much the columns with a negative one miss each row. */
  private boundAt(prices: Float64Array, among: number[]): number {
    const { rowCount, columns, mostInAll } = this.problem;
    let bound = this.baseAt(prices);
    this.slack.fill(1);
    this.slack[rowCount] = mostInAll === Infinity ? 0 : mostInAll;
    for (const column of among) {
      const { rows, cost } = columns[column];
      let reduced = cost - prices[rowCount];
      for (let index = 0; index < rows.length; index++) reduced -= prices[rows[index]];
      this.reduced[column] = reduced;
      if (reduced >= 0) continue;
      bound += reduced;
      this.slack[rowCount]--;
      for (const row of rows) this.slack[row]--;
    }
    this.work.spend(4 * among.length);
    return bound;
  }
}

/** Branches on the row that the fewest columns can still cover. */
class PartitionSearch {
  private readonly problem: PartitionProblem;
  private readonly pricing: Pricing;
  private readonly work: Work;
  private readonly words: number;
  /** Each column's rows as bits. */
  private readonly bits: Int32Array;
  private readonly covered: Int32Array;
  private readonly spare: number[];
  private readonly choices: Int32Array;
  private readonly leastShare: Float64Array;
  private readonly chosen: number[] = [];
  private best: number[] | undefined;
  private costToBeat: number;

  constructor(problem: PartitionProblem, pricing: Pricing, work: Work) {
    this.problem = problem;
    this.pricing = pricing;
    this.work = work;
    this.words = Math.ceil(problem.rowCount / 32);
    this.bits = new Int32Array(problem.columns.length * this.words);
    this.covered = new Int32Array(this.words);
    this.spare = [...problem.mostPerGroup];
    this.choices = new Int32Array(problem.rowCount);
    this.leastShare = new Float64Array(problem.rowCount);
    this.costToBeat = problem.costToBeat * (1 - 1e-9);
    for (const [column, { rows }] of problem.columns.entries()) {
      for (const row of rows) this.bits[column * this.words + (row >> 5)] |= 1 << (row & 31);
    }
  }

  run(): number[] | undefined {
    const { reduced, base } = this.pricing;
    const gain = reduced.reduce((total, cost) => total + Math.min(0, cost), 0);
    const ranked = range(0, reduced.length)
      .filter((column) => base + gain + reduced[column] < this.costToBeat)
      .sort((a, b) => reduced[a] - reduced[b]);
    for (let width = FIRST_WIDTH; !this.work.isSpent; width *= 2) {
      this.extend(ranked.slice(0, width), this.problem.rowCount, base, 0);
      if (width >= ranked.length) break;
    }
    return this.best;
  }

  /** `open` holds the columns that overlap none of the chosen, by rising reduced cost. */
  private extend(open: number[], rowsLeft: number, bound: number, cost: number): void {
    const { columns, mostInAll } = this.problem;
    if (rowsLeft === 0 && cost < this.costToBeat) [this.best, this.costToBeat] = [[...this.chosen], cost];
    if (rowsLeft === 0 || this.chosen.length >= mostInAll) return;
    const row = this.scarcestRow(open, bound);
    if (row < 0) return;
    let gain = 0;
    for (let index = 0; index < open.length && this.pricing.reduced[open[index]] < 0; index++) {
      gain += this.pricing.reduced[open[index]];
    }
    for (const column of open) {
      if (this.work.isSpent || bound + gain + this.pricing.reduced[column] >= this.costToBeat) return;
      const { rows, group, cost: columnCost } = columns[column];
      if ((this.bits[column * this.words + (row >> 5)] & (1 << (row & 31))) === 0 || this.spare[group] === 0) continue;
      const newBound = bound + this.pricing.reduced[column];
      this.toggle(column);
      this.spare[group]--;
      this.chosen.push(column);
      this.extend(this.stillOpen(open, this.costToBeat - newBound - gain), rowsLeft - rows.length, newBound, cost + columnCost);
      this.chosen.pop();
      this.spare[group]++;
      this.toggle(column);
    }
  }

  /** -1 if some row cannot be covered, or not cheaply enough. */
  private scarcestRow(open: number[], bound: number): number {
    const { choices, leastShare } = this;
    choices.fill(0);
    leastShare.fill(Infinity);
    for (const column of open) {
      const { rows } = this.problem.columns[column];
      const share = this.pricing.reduced[column] / rows.length;
      for (let index = 0; index < rows.length; index++) {
        choices[rows[index]]++;
        if (share < leastShare[rows[index]]) leastShare[rows[index]] = share;
      }
    }
    this.work.spend(4 * open.length + choices.length);
    let scarcest = -1;
    let least = bound;
    for (let row = 0; row < choices.length; row++) {
      if (this.covered[row >> 5] & (1 << (row & 31))) continue;
      least += leastShare[row];
      if (scarcest < 0 || choices[row] < choices[scarcest]) scarcest = row;
    }
    return least < this.costToBeat ? scarcest : -1;
  }

  private stillOpen(open: number[], mostReduced: number): number[] {
    const { bits, covered, words } = this;
    const still: number[] = [];
    for (const column of open) {
      if (this.pricing.reduced[column] >= mostReduced) break;
      let word = 0;
      while (word < words && (bits[column * words + word] & covered[word]) === 0) word++;
      if (word === words) still.push(column);
    }
    this.work.spend(open.length);
    return still;
  }

  private toggle(column: number): void {
    for (let word = 0; word < this.words; word++) this.covered[word] ^= this.bits[column * this.words + word];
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

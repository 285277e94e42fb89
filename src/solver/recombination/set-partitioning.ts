import { range, sum } from "../../util/arrays.js";
import type { Random } from "../../util/random.js";
import type { IterationCounter } from "../stopping.js";
import { type PartitionProblem, Work } from "./partition-problem.js";
import { type Pricing, Relaxation } from "./relaxation.js";

/** The search is tried on ever more of the most promising columns, for as long as it gets through them. */
const FIRST_WIDTH: number = 200;
const MOST_WIDTH: number = 20_000;
/** The steps that a search of the whole problem may take, and one of a part that frees up to so many columns. */
const WHOLE_STEPS: number = 1000;
const PART_STEPS: number = 600;
const MOST_FREED: number = 7;

/**
 * Returns the indices of a partition cheaper than `costToBeat`, if it finds one before it must stop.
 * A Lagrangian relaxation prices each row; few columns then have a reduced cost small enough to be part of a cheaper
 * partition, and a depth-first search among those is short.
 */
export function cheapestPartition(
  problem: PartitionProblem,
  counter: IterationCounter,
  random: Random,
): number[] | undefined {
  const work = new Work(counter);
  const search = new PartitionSearch(problem, new Relaxation(problem, work).reducedCosts(), work);
  return search.run(random);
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
  private stepsLeft: number = 0;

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

  /** First among the most promising columns alone. Then it frees a few columns of the best partition at a time. */
  run(random: Random): number[] | undefined {
    const { reduced, base } = this.pricing;
    const gain = reduced.reduce((total, cost) => total + Math.min(0, cost), 0);
    const ranked = range(0, reduced.length)
      .filter((column) => base + gain + reduced[column] < this.costToBeat)
      .sort((a, b) => reduced[a] - reduced[b]);
    for (let width = FIRST_WIDTH; this.complete([], ranked.slice(0, width), WHOLE_STEPS); width *= 2) {
      if (width >= ranked.length) return this.best;
    }
    const tried = new Set<string>();
    for (let turn = 0; turn < ranked.length && !this.work.isSpent; turn++) {
      const kept = this.keptAround(ranked, random);
      if (tried.size < tried.add(kept.join()).size) this.complete(kept, ranked.slice(0, MOST_WIDTH), PART_STEPS);
    }
    return this.best;
  }

  /** The best partition without the columns that some promising ones, which overlap in turn, would displace. */
  private keptAround(ranked: number[], random: Random): number[] {
    const partition = this.best ?? this.problem.known;
    const wanted = Math.min(partition.length - 1, 2 + random.below(MOST_FREED - 1));
    let kept = partition;
    for (let draw = 0; draw < 50 && partition.length - kept.length < wanted; draw++) {
      const column = ranked[random.below(Math.min(ranked.length, 10 * FIRST_WIDTH))];
      const joinsOn =
        kept === partition || partition.some((other) => !kept.includes(other) && this.overlap(column, other));
      if (joinsOn) kept = kept.filter((other) => !this.overlap(column, other));
    }
    this.work.spend(500);
    return kept;
  }

  private overlap(a: number, b: number): boolean {
    const { bits, words } = this;
    for (let word = 0; word < words; word++) if (bits[a * words + word] & bits[b * words + word]) return true;
    return false;
  }

  /** Searches the ways to complete a partial partition, and returns whether it saw them all within the steps. */
  private complete(kept: number[], ranked: number[], steps: number): boolean {
    const { columns, rowCount } = this.problem;
    const total = (of: (column: number) => number): number => sum(kept.map(of));
    this.stepsLeft = steps;
    for (const column of kept) this.choose(column);
    const bound = this.pricing.base + total((column) => this.pricing.reduced[column]);
    this.extend(
      this.stillOpen(ranked, Infinity),
      rowCount - total((column) => columns[column].rows.length),
      bound,
      total((column) => columns[column].cost),
    );
    while (this.chosen.length > 0) this.takeBack();
    return this.stepsLeft > 0 && !this.work.isSpent;
  }

  private choose(column: number): void {
    this.toggle(column);
    this.spare[this.problem.columns[column].group]--;
    this.chosen.push(column);
  }

  private takeBack(): void {
    const column = this.chosen.pop() as number;
    this.toggle(column);
    this.spare[this.problem.columns[column].group]++;
  }

  /** `open` holds the columns that overlap none of the chosen, by rising reduced cost. */
  private extend(open: number[], rowsLeft: number, bound: number, cost: number): void {
    const { columns, mostInAll } = this.problem;
    if (rowsLeft === 0 && cost < this.costToBeat) [this.best, this.costToBeat] = [[...this.chosen], cost];
    if (rowsLeft === 0 || this.chosen.length >= mostInAll) return;
    this.stepsLeft--;
    const row = this.scarcestRow(open, bound);
    if (row < 0) return;
    let gain = 0;
    for (let index = 0; index < open.length && this.pricing.reduced[open[index]] < 0; index++) {
      gain += this.pricing.reduced[open[index]];
    }
    for (const column of open) {
      if (this.work.isSpent || this.stepsLeft <= 0 || bound + gain + this.pricing.reduced[column] >= this.costToBeat)
        return;
      const { rows, group, cost: columnCost } = columns[column];
      if ((this.bits[column * this.words + (row >> 5)] & (1 << (row & 31))) === 0 || this.spare[group] === 0) continue;
      const newBound = bound + this.pricing.reduced[column];
      this.choose(column);
      this.extend(
        this.stillOpen(open, this.costToBeat - newBound - gain),
        rowsLeft - rows.length,
        newBound,
        cost + columnCost,
      );
      this.takeBack();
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

import { sum } from "../../util/arrays.js";
import { now } from "../../util/clock.js";
import { Random } from "../../util/random.js";
import type { Instance } from "../instance.js";
import type { SolverParams } from "../params.js";
import type { SearchTask } from "../search-task.js";
import { baseSolution, compareSolutions, longestDayOf, type Solution, spareVehicles } from "../solution.js";
import type { Neighbours } from "../state/neighbours.js";
import { addStatistics, type Statistics } from "../statistics.js";
import type { StoppingCriterion } from "../stopping.js";
import type { Cooling, Temperatures } from "./cooling.js";
import { fillOf } from "./scale.js";
import { SearchClock } from "./search-clock.js";
import type { StepInput, StepOutput } from "./step.js";

/** What the phases of one search share: the clock, the best solution so far, and the way to the threads. */
export class SearchRun {
  readonly task: SearchTask;
  readonly instance: Instance;
  readonly params: SolverParams;
  readonly clock: SearchClock;
  readonly random: Random;
  readonly statistics: Statistics = {};
  best: Solution;
  /** The cost of an average leg: the unit of temperatures and of the price of overload. */
  unit: number = 1;
  /** The number of iterations at which `best` last changed. */
  private improvedAt: number = 0;
  readonly neighbours: Neighbours;

  constructor(task: SearchTask, neighbours: Neighbours) {
    this.task = task;
    this.instance = task.instance;
    this.params = task.params;
    this.neighbours = neighbours;
    this.clock = new SearchClock(task.stopping, task.threads);
    this.random = new Random(task.seed);
    this.best = baseSolution(task.instance);
  }

  /** Keeps a solution if it is the best so far, and reports the best. */
  offer(solution: Solution | undefined): void {
    const { iterations } = this.clock;
    if (solution && compareSolutions(this.instance, solution, this.best) < 0) {
      this.best = solution;
      this.improvedAt = iterations;
    }
    this.task.report(this.best, iterations);
  }

  /** What a step needs to work on a solution. By default it may use every vehicle that the solution leaves idle. */
  input(
    solution: Solution,
    stopping: StoppingCriterion,
    spare: number[] = spareVehicles(this.instance, solution.routes),
  ): StepInput {
    const { instance, params, neighbours } = this;
    const longestDay = instance.sharesWork ? longestDayOf(this.best) : undefined;
    return { instance, params, neighbours, solution, spare, seed: this.random.nextSeed(), stopping, longestDay };
  }

  /** Waits for steps that have just been started side by side, and counts their work. */
  async count<Output extends StepOutput>(steps: Promise<Output>[]): Promise<Output[]> {
    const startedAt = now();
    const outputs = await Promise.all(steps);
    this.clock.count(sum(outputs.map(({ iterations }) => iterations)), now() - startedAt);
    for (const { statistics } of outputs) addStatistics(this.statistics, statistics);
    return outputs;
  }

  /** The share at which the next slice of work ends, on the way to `until`. Between slices the lanes meet. */
  sliceEnd(until: number, steps: number = this.clock.lanes): number {
    const { used, size } = this.clock;
    const slices = Math.max(1, Math.round(((until - used) * size) / (this.params.threads.sliceIterations * steps)));
    return used + Math.min((until - used) / slices, this.clock.longestSlice);
  }

  /** The slices of one run from now until the share `until()`, which may move. Each has the stretch of the run that it covers. */
  *slicesUntil(until: () => number, steps?: number): Generator<{ end: number; progress: [from: number, to: number] }> {
    for (let from = 0, { used } = this.clock; from < 1 && used < until(); ) {
      const last = until();
      const end = this.sliceEnd(last, steps);
      const progressAt = (share: number): number => from + ((1 - from) * (share - used)) / (last - used);
      yield { end, progress: [from, progressAt(end)] };
      [from, used] = [progressAt(this.clock.used), this.clock.used];
    }
  }

  /** A run at these temperatures. Given the share of the search that it takes, it may overload a full fleet that cannot grow. */
  cooling(temperatures: Temperatures, share?: number, start: Solution = this.best): Cooling {
    const { unit, instance, clock } = this;
    const canGrow =
      start === this.best && !instance.fewestVehicles && spareVehicles(instance, start.routes).some((left) => left > 0);
    if (
      share === undefined ||
      canGrow ||
      instance.sharesWork ||
      instance.requests.hasOptional ||
      fillOf(instance, start) < this.params.overload.leastFill
    )
      return { temperatures, unit };
    return { temperatures, unit, iterationsPerRoute: Math.max(1, (share * clock.size) / start.routes.length) };
  }

  /** True once so long has passed without any gain that, for a problem of this size, none is to be expected. */
  get hasConverged(): boolean {
    return this.clock.iterations - this.improvedAt > this.params.waves.patience * this.instance.wanted.length ** 3;
  }

  /** The share of the search that one full run of annealing needs on each lane. It may be far more than 1. */
  get runShare(): number {
    const iterations = this.params.waves.runLength * this.instance.wanted.length ** 2 + 2000;
    return (iterations * this.clock.lanes) / this.clock.size;
  }
}

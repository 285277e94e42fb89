import { range, sum } from "../../util/arrays.js";
import { Random } from "../../util/random.js";
import type { Instance } from "../instance.js";
import { RoutePool } from "../recombination/route-pool.js";
import type { SearchTask } from "../search-task.js";
import { bestOf, compareSolutions, costOf, joinSolutions, type Solution, spareVehicles } from "../solution.js";
import type { Neighbours } from "../state/neighbours.js";
import type { StoppingCriterion } from "../stopping.js";
import { decompose } from "./decomposition.js";
import type { Attempt } from "./fleet-reduction.js";
import { fewestRoutesPossible, legCost } from "./scale.js";
import type { StepInput } from "./step.js";
import { Budget } from "./time-share.js";

/** Temperatures, as multiples of the cost of an average leg. */
const HOT: number = 2;
const WARM: number = 0.9;
const COLD: number = 0.12;
/** Where the single run of a large problem starts, and where the first descent does. */
const LARGE_HOT: number = 2;
const LARGE_COLD: number = 0.06;
const DESCENT: number = 0.2;
/** Most is gained while it is still warm, so a run cools slowly, and then in its last part this much further. */
const QUENCH_SHARE: number = 0.12;
const QUENCH_RATIO: number = 0.25;
/** Lanes meet again after about this many iterations each: often enough to report, to share and to cut anew. */
const SLICE_ITERATIONS: number = 10000;
/** One annealing run needs about this many iterations times the square of the number of requests. */
const RUN_LENGTH: number = 5;
/** Above this many requests, one long run dominates recombining a few short ones. */
const FEW_ORDERS: number = 150;
const FEWEST_WAVES: number = 4;
const FEWEST_ROUTES_PER_PART: number = 6;
/** The share of the budget that may go to taking vehicles away. */
const FLEET_SHARE: number = 0.6;
const RECOMBINATION_SHARE: number = 0.2;
/** Routes are pooled from solutions that are within this share of the best. */
const POOL_MARGIN: number = 0.05;
const POOL_SIZE: number = 40_000;
/** Every second run that starts hot leans towards fewer routes by this much. */
const ROUTE_CHARGE: number = 2;
/** The share of the waves that start hot. */
const EXPLORING_SHARE: number = 0.6;
/** The first plan is reported after this many iterations per request, or else at this share of the budget. */
const FIRST_REPORT_ITERATIONS: number = 5;
const FIRST_REPORT_SHARE: number = 0.1;

/**
 * The `auto` method. It builds a plan, takes vehicles away if they count, and then anneals: a small problem many times
 * over, recombining the routes of all runs, and a large one once, cut into parts for the threads to work on.
 */
export async function searchAuto(search: SearchTask): Promise<Solution> {
  const neighbours = await search.run("findNeighbours", search.instance);
  return new Auto(search, neighbours).solve();
}

class Auto {
  private readonly search: SearchTask;
  private readonly instance: Instance;
  private readonly neighbours: Neighbours;
  private readonly budget: Budget;
  private readonly random: Random;
  private readonly pool: RoutePool;
  private best: Solution;

  constructor(search: SearchTask, neighbours: Neighbours) {
    this.search = search;
    this.instance = search.instance;
    this.neighbours = neighbours;
    this.budget = new Budget(search.stopping, search.threads);
    this.random = new Random(search.seed);
    this.pool = new RoutePool(search.instance);
    this.best = { routes: [], unassigned: [...search.instance.wanted] };
  }

  async solve(): Promise<Solution> {
    const { budget, instance } = this;
    const { start, run, stopping } = this.search;
    this.best = await (start
      ? run("repair", { instance, params: this.search.params, solution: start, seed: 0, stopping })
      : run("complete", this.step(this.best, stopping)));
    if (this.best.routes.length === 0) return this.best;
    const runShare = (RUN_LENGTH * instance.wanted.length ** 2 + 2000) / budget.size;
    // A short descent serves what the construction left out, and shows what a leg costs.
    await this.annealOnce(Math.min(1, budget.used + Math.min(0.03, runShare / 4)), [DESCENT, COLD]);
    if (instance.fewestVehicles) await this.reduceFleet();
    const waves = Math.floor((1 - budget.used) / (runShare * budget.lanes));
    if (waves >= FEWEST_WAVES || instance.wanted.length <= FEW_ORDERS)
      await this.annealInWaves(Math.max(2, Math.min(waves, 40)));
    else await this.annealOnce(1, [LARGE_HOT, LARGE_COLD]);
    return this.best.unassigned.length === 0 ? this.best : run("complete", this.step(this.best, stopping));
  }

  private offer(solution: Solution): void {
    if (compareSolutions(this.instance, solution, this.best) < 0) this.best = solution;
    const { iterations, used } = this.budget;
    // A raw construction has long legs, which take far longer to time exactly than to shorten.
    if (iterations >= FIRST_REPORT_ITERATIONS * this.instance.wanted.length || used > FIRST_REPORT_SHARE) {
      this.search.report(this.best, iterations);
    }
  }

  private step(
    solution: Solution,
    stopping: StoppingCriterion,
    spare: number[] = spareVehicles(this.instance, solution.routes),
  ): StepInput {
    return {
      instance: this.instance,
      neighbours: this.neighbours,
      params: this.search.params,
      solution,
      spare,
      seed: this.random.nextSeed(),
      stopping,
    };
  }

  /** Where the next slice ends, on the way to `until`. */
  private sliceEnd(until: number): number {
    const { budget } = this;
    const { used } = budget;
    const slices = Math.max(1, Math.round(((until - used) * budget.size) / (SLICE_ITERATIONS * budget.lanes)));
    return used + (until - used) / slices;
  }

  private async reduceFleet(): Promise<void> {
    const { budget, instance } = this;
    const { unassigned } = this.best;
    const fewestPossible = fewestRoutesPossible(instance, this.best);
    const restart = (): Attempt[] =>
      range(0, budget.lanes).map(() => ({
        solution: { routes: this.best.routes, unassigned: [] },
        absences: new Float64Array(instance.requests.count),
      }));
    let attempts = restart();
    while (budget.used < FLEET_SHARE && this.best.routes.length > fewestPossible) {
      const stopping = budget.stoppingAt(this.sliceEnd(FLEET_SHARE));
      const results = await Promise.all(
        attempts.map(({ solution, absences }) =>
          this.search.run("reduceFleet", { ...this.step(solution, stopping), absences, fewestPossible }),
        ),
      );
      budget.iterations += sum(results.map((result) => result.iterations));
      for (const { found } of results) if (found) this.offer({ ...found, unassigned });
      const leader = results.find(({ found }) => found?.routes.length === this.best.routes.length);
      attempts = results.map((result) => (leader ?? result).attempt);
      this.offer(this.best);
    }
  }

  /** Cools from one temperature to another until the share `until` is used, calling `runSlice` for each slice. */
  private async cool(
    until: number,
    [hot, cold]: [number, number],
    runSlice: (end: number, temperatures: [number, number]) => Promise<void>,
  ): Promise<void> {
    const from = this.budget.used;
    const unit = legCost(this.instance, this.best);
    const quenchFrom = until - QUENCH_SHARE * (until - from);
    const temperatureAt = (used: number): number =>
      unit *
      (used <= quenchFrom
        ? hot * (cold / hot) ** ((used - from) / (quenchFrom - from))
        : cold * QUENCH_RATIO ** ((used - quenchFrom) / (until - quenchFrom)));
    for (let used = from; used < until; used = this.budget.used) {
      const end = this.sliceEnd(used < quenchFrom ? quenchFrom : until);
      await runSlice(end, [temperatureAt(used), temperatureAt(end)]);
    }
  }

  /** One run from the best plan, with each slice cut into parts. */
  private async annealOnce(until: number, temperatures: [number, number]): Promise<void> {
    const { budget, instance } = this;
    let current = this.best;
    await this.cool(until, temperatures, async (end, temperatures) => {
      const count = Math.min(budget.lanes, Math.floor(current.routes.length / FEWEST_ROUTES_PER_PART));
      const parts = decompose(instance, current, count, this.random);
      const stopping = budget.stoppingAt(end, parts.length);
      const results = await Promise.all(
        parts.map(({ solution, spare }) =>
          this.search.run("anneal", { ...this.step(solution, stopping, spare), temperatures, gatherBelow: 0 }),
        ),
      );
      budget.iterations += sum(results.map((result) => result.iterations));
      current = joinSolutions(results.map((result) => result.current));
      this.offer(joinSolutions(results.map((result) => result.best)));
    });
  }

  /** Early waves start hot and go their own ways; later ones start warm from the best. Each ends in a recombination. */
  private async annealInWaves(waves: number): Promise<void> {
    const { budget } = this;
    let solutions = range(0, budget.lanes).map(() => this.best);
    for (let wave = 0; wave < waves && budget.used < 1; wave++) {
      const share = (1 - budget.used) / (waves - wave);
      const waveEnd = budget.used + share;
      const explores = wave < EXPLORING_SHARE * (waves - 1) + 1e-9;
      if (!explores) solutions = solutions.map(() => this.best);
      await this.cool(
        waveEnd - RECOMBINATION_SHARE * share,
        [explores ? HOT : WARM, COLD],
        async (end, temperatures) => {
          const stopping = budget.stoppingAt(end);
          const gatherBelow = costOf(this.best) * (1 + POOL_MARGIN);
          const results = await Promise.all(
            solutions.map((solution, lane) => {
              const routeCharge = explores && (wave * budget.lanes + lane) % 2 === 1 ? ROUTE_CHARGE : 0;
              return this.search.run("anneal", {
                ...this.step(solution, stopping),
                temperatures,
                gatherBelow,
                routeCharge,
              });
            }),
          );
          budget.iterations += sum(results.map((result) => result.iterations));
          solutions = results.map((result) => result.current);
          for (const { gathered } of results) this.pool.addAll(gathered);
          this.offer(
            bestOf(
              this.instance,
              results.map((result) => result.best),
            ),
          );
        },
      );
      await this.recombine(waveEnd);
    }
    if (budget.used < 1) await this.annealOnce(1, [COLD * 2, COLD / 2]);
  }

  private async recombine(until: number): Promise<void> {
    const { instance, best, pool, budget } = this;
    if (budget.used >= 1) return;
    pool.trim(POOL_SIZE);
    const stopping = budget.stoppingAt(until);
    const pooled = pool.pack();
    const lanes = range(0, budget.lanes).map(() =>
      this.search.run("recombine", { instance, best, pooled, seed: this.random.nextSeed(), stopping }),
    );
    this.offer(bestOf(instance, await Promise.all(lanes)));
  }
}

import { range } from "../../util/arrays.js";
import { RoutePool } from "../recombination/route-pool.js";
import { bestOf, costOf, type Solution } from "../solution.js";
import { annealInParts, firstOverloadPrice, slicesOf, type Temperatures } from "./cooling.js";
import type { SearchRun } from "./search-run.js";

/** A search has converged after this many iterations without gain, times the cube of the number of requests. */
const CONVERGED_ITERATIONS: number = 200;

/**
 * Anneals many times over, each lane on its own, and recombines the routes of all runs after each wave. Early waves
 * start hot and go their own ways; later ones start warm from the best.
 */
export async function annealInWaves(run: SearchRun, until: number): Promise<void> {
  const { clock, instance } = run;
  const { annealing, waves } = run.params;
  const pool = new RoutePool(instance);
  const from = clock.used;
  const hasConverged = (): boolean =>
    clock.iterations - run.improvedAt > CONVERGED_ITERATIONS * instance.wanted.length ** 3;
  let solutions = range(0, clock.lanes).map(() => run.best);
  for (let wave = 0; clock.used < until && !hasConverged(); wave++) {
    const { used } = clock;
    const left = Math.max(1, waves.fewest - wave, Math.floor((until - used) / run.runShare));
    const share = (until - used) / left;
    const explores = wave === 0 || used + share / 2 < from + waves.exploringShare * (until - from);
    if (!explores) solutions = solutions.map(() => run.best);
    // Every second run that starts hot leans towards fewer routes.
    const charges = solutions.map((_, lane) =>
      explores && (wave * clock.lanes + lane) % 2 === 1 ? annealing.routeCharge : 0,
    );
    const temperatures: Temperatures = [explores ? annealing.hot : annealing.warm, annealing.cold];
    solutions = await annealLanes(
      run,
      solutions,
      charges,
      used + share * (1 - waves.recombinationShare),
      temperatures,
      pool,
    );
    if (waves.recombinationShare > 0) await recombine(run, pool, used + share);
    if (left === 1) break;
  }
  if (!hasConverged()) await annealInParts(run, until, [2 * annealing.cold, annealing.cold / 2], true);
}

/** Returns where each lane has ended. */
async function annealLanes(
  run: SearchRun,
  starts: Solution[],
  routeCharges: number[],
  until: number,
  temperatures: Temperatures,
  pool: RoutePool,
): Promise<Solution[]> {
  let lanes = starts.map((current) => ({ current, overloadPrice: firstOverloadPrice(run) }));
  for (const { end, ...slice } of slicesOf(run, until, temperatures)) {
    const stopping = run.clock.stoppingAt(end);
    const gatherBelow = costOf(run.best) + run.params.waves.poolMargin * Math.abs(costOf(run.best));
    const outputs = await run.count(
      lanes.map(({ current, overloadPrice }, lane) =>
        run.task.run("anneal", {
          ...run.input(current, stopping),
          ...slice,
          overloadPrice,
          gatherBelow,
          routeCharge: routeCharges[lane],
        }),
      ),
    );
    for (const { gathered, best } of outputs) {
      pool.addAll(gathered);
      run.offer(best);
    }
    lanes = outputs;
  }
  return lanes.map(({ current }) => current);
}

export async function recombine(run: SearchRun, pool: RoutePool, until: number): Promise<void> {
  const { instance, best, clock } = run;
  if (clock.used >= 1) return;
  pool.trim(run.params.waves.poolSize);
  const shared = { instance, best, pooled: pool.pack(), stopping: clock.stoppingAt(until) };
  const lanes = range(0, clock.lanes).map(() => run.task.run("recombine", { ...shared, seed: run.random.nextSeed() }));
  const t = performance.now();
  run.offer(bestOf(instance, await Promise.all(lanes)));
  if (process.env.TRACE)
    console.log(
      "sp",
      clock.used.toFixed(2),
      clock.iterations,
      pool.routes.size,
      costOf(best).toFixed(1),
      costOf(run.best).toFixed(1),
      best.routes.length,
      (performance.now() - t).toFixed(0),
      "ms",
    );
}

import { range } from "../../util/arrays.js";
import { RoutePool } from "../recombination/route-pool.js";
import type { Solution } from "../solution.js";
import { bestOf, costOf, skipCostsOf } from "../solution.js";
import { annealInParts } from "./annealing-in-parts.js";
import { consolidating } from "./consolidation.js";
import type { Cooling } from "./cooling.js";
import type { SearchRun } from "./search-run.js";

/** The pace rises severalfold while the code is being compiled. So in this first part of a wave, its length may still change. */
const SETTLING_SHARE: number = 0.25;

/**
 * Anneals many times over, each lane on its own, and recombines the routes of all runs after each wave. Early waves
 * start hot and go their own ways; later ones start warm from the best.
 */
export async function annealInWaves(run: SearchRun, until: number): Promise<void> {
  const { clock } = run;
  const { annealing, waves, recombination } = run.params;
  const pool = new RoutePool(run.instance);
  const from = clock.used;
  let solutions = range(0, clock.lanes).map(() => run.best);
  for (let wave = 0, isLast = false; !isLast && clock.used < until && !run.hasConverged; wave++) {
    const { used } = clock;
    const shareAtThisPace = (): number => (until - used) / Math.max(1, Math.floor((until - used) / run.runShare));
    let share = shareAtThisPace();
    const explores = wave === 0 || used + share / 2 < from + waves.exploringShare * (until - from);
    if (!explores) solutions = solutions.map(() => run.best);
    // Every second run that starts hot leans towards fewer routes.
    const charges = solutions.map((_, lane) =>
      explores && (wave * clock.lanes + lane) % 2 === 1 ? waves.routeCharge : 0,
    );
    const end = (): number => {
      if (clock.used < used + SETTLING_SHARE * share) share = shareAtThisPace();
      return used + share * (1 - recombination.share);
    };
    const cooling = run.cooling(
      [explores ? annealing.hot : annealing.warm, annealing.cold],
      (end() - used) / clock.lanes,
    );
    const steered = explores ? consolidating(run, cooling) : cooling;
    solutions = await annealLanes(run, solutions, charges, end, steered, pool);
    isLast = share === until - used;
    await recombinePool(run, pool, used + share);
  }
  if (!run.hasConverged) await annealInParts(run, until, run.cooling([2 * annealing.cold, annealing.cold / 2]));
}

/** Returns where each lane has ended. */
async function annealLanes(
  run: SearchRun,
  starts: Solution[],
  routeCharges: number[],
  until: () => number,
  cooling: Cooling,
  pool: RoutePool,
): Promise<Solution[]> {
  let solutions = starts;
  for (const { end, progress } of run.slicesUntil(until)) {
    const stopping = run.clock.stoppingAt(end);
    const gatherBelow = gatherLimit(run);
    const outputs = await run.count(
      solutions.map((solution, lane) =>
        run.task.run("anneal", {
          ...run.input(solution, stopping),
          cooling,
          progress,
          gatherBelow,
          routeCharge: routeCharges[lane],
        }),
      ),
    );
    for (const { gathered, best } of outputs) {
      pool.addAll(gathered);
      run.offer(best);
    }
    solutions = outputs.map(({ current }) => current);
  }
  return solutions;
}

/** The routes of solutions that cost less than this are worth gathering. Recombination minimises a sum, so it cannot share the work. */
function gatherLimit({ best, params, instance }: SearchRun): number {
  return params.recombination.share > 0 && !instance.sharesWork
    ? costOf(best) + params.recombination.poolMargin * Math.abs(costOf(best) + skipCostsOf(instance))
    : -Infinity;
}

/** Looks for a better solution among the pooled routes, on every lane, until the share `until` at the latest. */
async function recombinePool(run: SearchRun, pool: RoutePool, until: number): Promise<void> {
  const { instance, best, clock } = run;
  if (clock.used >= 1 || pool.routes.size === 0) return;
  pool.trim(run.params.recombination.poolSize);
  const shared = { instance, best, pooled: pool.pack(), stopping: clock.stoppingAt(until) };
  const lanes = range(0, clock.lanes).map(() => run.task.run("recombine", { ...shared, seed: run.random.nextSeed() }));
  run.offer(bestOf(instance, await Promise.all(lanes)));
}

import { range } from "../../util/arrays.js";
import type { RoutePool } from "../recombination/route-pool.js";
import { bestOf, costOf } from "../solution.js";
import type { SearchRun } from "./search-run.js";

/** The routes of solutions that cost less than this are worth gathering. */
export function gatherLimit({ best, params }: SearchRun): number {
  return params.recombination.share > 0
    ? costOf(best) + params.recombination.poolMargin * Math.abs(costOf(best))
    : -Infinity;
}

/** Looks for a better solution among the pooled routes, on every lane, until the share `until` at the latest. */
export async function recombinePool(run: SearchRun, pool: RoutePool, until: number): Promise<void> {
  const { instance, best, clock } = run;
  if (clock.used >= 1 || pool.routes.size === 0) return;
  pool.trim(run.params.recombination.poolSize);
  const shared = { instance, best, pooled: pool.pack(), stopping: clock.stoppingAt(until) };
  const lanes = range(0, clock.lanes).map(() => run.task.run("recombine", { ...shared, seed: run.random.nextSeed() }));
  run.offer(bestOf(instance, await Promise.all(lanes)));
}

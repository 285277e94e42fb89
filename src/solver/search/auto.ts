import { now } from "../../util/clock.js";
import { RoutePool } from "../recombination/route-pool.js";
import type { SearchResult, SearchTask } from "../search-task.js";
import { annealInParts } from "./annealing-in-parts.js";
import { bundleRequests } from "./bundling.js";
import { isEnumerable } from "./enumeration.js";
import { tryExtraVehicle } from "./extra-vehicle.js";
import { descend, findFirstSolution } from "./first-solution.js";
import { reduceFleet } from "./fleet-reduction.js";
import { recombinePool } from "./pooling.js";
import { roughnessOf } from "./scale.js";
import { SearchRun } from "./search-run.js";
import { annealInWaves } from "./waves.js";

/** The `auto` method. Where requests share their addresses, it plans them in bundles first and then one by one. */
export async function searchAuto(task: SearchTask): Promise<SearchResult> {
  const { instance, params, stopping, start } = task;
  const { share } = params.bundling;
  const bundling = start || share === 0 || isEnumerable(instance, params) ? undefined : bundleRequests(instance);
  if (!bundling || bundling.instance.wanted.length > params.bundling.mostLeft * instance.wanted.length)
    return search(task);

  let spent = 0;
  const { best } = await search({
    ...task,
    instance: bundling.instance,
    params: { ...params, fleet: { ...params.fleet, extraVehicleShare: 0 } },
    stopping: {
      ...stopping,
      iterations: Math.floor(share * stopping.iterations),
      deadline: now() + share * (stopping.deadline - now()),
    },
    report: (solution, iterations) => {
      spent = iterations;
      task.report(bundling.unbundle(solution), iterations);
    },
  });
  return search({
    ...task,
    start: bundling.unbundle(best),
    stopping: { ...stopping, iterations: Math.max(0, stopping.iterations - spent) },
    report: (solution, iterations) => task.report(solution, spent + iterations),
  });
}

/** A first solution, then fewer vehicles where those are dear, and then annealing for the rest of the time. */
async function search(task: SearchTask): Promise<SearchResult> {
  const { instance, params, stopping } = task;
  if (isEnumerable(instance, params)) return task.run("enumerate", instance);
  const run = new SearchRun(task, await task.run("findNeighbours", { instance, params }));
  await findFirstSolution(run);
  if (run.best.routes.length === 0) return { best: run.best };
  if (await reduceFleet(run)) await descend(run);
  const looksFurther = instance.fewestVehicles && params.fleet.extraVehicleShare > 0;
  await improve(run, looksFurther ? 1 - params.fleet.extraVehicleShare : 1);
  if (run.best.unassigned.length > 0) run.offer(await task.run("construct", run.input(run.best, stopping)));
  const withExtraVehicle = looksFurther ? await tryExtraVehicle(run) : undefined;
  return { best: run.best, withExtraVehicle, statistics: run.statistics };
}

/** Runs side by side where the problem is small or there is time for them, and else a single run on all lanes together. */
async function improve(run: SearchRun, until: number): Promise<void> {
  const { annealing, waves, recombination } = run.params;
  const { instance, task, best } = run;
  const share = until - run.clock.used;
  // A short run that starts hot would melt a good start, and have no time to get back.
  const keepsStart = task.start !== undefined && task.start.unassigned.length < instance.wanted.length / 2;
  const isSmall = instance.wanted.length < 2 * run.params.threads.fewestRequestsPerPart;
  if ((isSmall && !keepsStart) || share >= waves.leastRuns * run.runShare) return annealInWaves(run, until);
  const hot = keepsStart ? annealing.refine : annealing.singleHot * roughnessOf(instance, best);
  const pool = share >= recombination.leastRun * run.runShare ? new RoutePool(instance) : undefined;
  await annealInParts(
    run,
    until - (pool ? recombination.share * share : 0),
    run.cooling([hot, annealing.singleCold], share),
    pool,
  );
  if (!pool) return;
  await recombinePool(run, pool, until);
  await annealInParts(run, until, run.cooling([2 * annealing.cold, annealing.cold / 2]));
}

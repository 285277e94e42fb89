import { range } from "../../util/arrays.js";
import { RoutePool } from "../recombination/route-pool.js";
import type { SearchResult, SearchTask } from "../search-task.js";
import { annealInParts } from "./cooling.js";
import { tryFleetMixes } from "./fleet-mix.js";
import { reduceFleet, serveUnassigned } from "./fleet-reduction.js";
import { legCost } from "./scale.js";
import { SearchRun } from "./search-run.js";
import { annealInWaves, recombine } from "./waves.js";

export async function searchAuto(task: SearchTask): Promise<SearchResult> {
  const { instance, params, start, stopping } = task;
  const run = new SearchRun(task, await task.run("findNeighbours", { instance, params }));
  const { clock } = run;
  const { annealing, waves } = params;
  run.best = await (start
    ? task.run("repair", run.input(start, stopping))
    : task.run("construct", run.input(run.best, stopping)));
  if (run.best.routes.length === 0) return { best: run.best };
  const unit = legCost(instance, run.best);
  if (clock.used < 1) {
    const probe = clock.stoppingAt(Math.min(1, clock.used + annealing.descentShare));
    const outputs = await run.count(
      range(0, clock.lanes).map(() =>
        task.run("anneal", {
          ...run.input(run.best, { ...probe, iterations: Math.min(probe.iterations, 1000) }),
          temperatures: [annealing.descent * unit, annealing.descent * unit],
        }),
      ),
    );
    for (const { best } of outputs) run.offer(best);
  }
  await annealInParts(
    run,
    Math.min(1, clock.used + Math.min(annealing.descentShare, run.runShare / 8)),
    [annealing.descent, annealing.cold],
    true,
  );
  if (!start) await tryFleetMixes(run);
  await serveUnassigned(run, []);
  if (instance.fewestVehicles || instance.vehicles.every(({ fixedCost }) => fixedCost > 10 * unit))
    await reduceFleet(run);
  if (4 * run.runShare <= 1 - clock.used || instance.wanted.length <= waves.upTo) await annealInWaves(run, 1);
  else if (waves.largeSp) {
    const pool = new RoutePool(instance);
    await annealInParts(run, 1 - waves.largeSp, [annealing.largeHot, annealing.largeCold], false, pool);
    await recombine(run, pool, 1);
    await annealInParts(run, 1, [annealing.largeCold, annealing.largeCold], true);
  } else await annealInParts(run, 1, [annealing.largeHot, annealing.largeCold]);
  if (run.best.unassigned.length > 0) run.offer(await task.run("construct", run.input(run.best, stopping)));
  return { best: run.best, statistics: run.statistics };
}

import { range } from "../../util/arrays.js";
import type { SearchResult, SearchTask } from "../search-task.js";
import { mandatoryAmong, type Solution } from "../solution.js";
import { emptyNeighbours, type Neighbours } from "../state/neighbours.js";
import { annealInParts } from "./annealing-in-parts.js";
import { bundleRequests } from "./bundling.js";
import { consolidating } from "./consolidation.js";
import { isEnumerable } from "./enumeration.js";
import { tryExtraVehicle } from "./extra-vehicle.js";
import { descend, findFirstSolution } from "./first-solution.js";
import { reduceFleet } from "./fleet-reduction.js";
import { roughnessOf } from "./scale.js";
import { SearchRun } from "./search-run.js";
import { Stages } from "./stages.js";
import { annealInWaves } from "./waves.js";

const MOST_HEAT_FOR_LENGTH: number = 4;

/** The `auto` method. Where requests share their addresses, it plans them in bundles first and then one by one. */
export async function searchAuto(task: SearchTask): Promise<SearchResult> {
  const { instance, params, start } = task;
  const { share } = params.bundling;
  const bundling = start || share === 0 || isEnumerable(instance, params) ? undefined : bundleRequests(instance);
  if (!bundling || bundling.instance.wanted.length > params.bundling.mostLeft * instance.wanted.length)
    return search(task);

  const stages = new Stages(task);
  const { best } = await search({
    ...stages.next(share, bundling.unbundle),
    instance: bundling.instance,
    params: { ...params, fleet: { ...params.fleet, extraVehicleShare: 0 } },
  });
  return search({ ...stages.next(1), start: bundling.unbundle(best) });
}

/** A first solution, then fewer vehicles where those are dear, and then annealing for the rest of the time. */
async function search(task: SearchTask): Promise<SearchResult> {
  const { instance, params, stopping } = task;
  if (isEnumerable(instance, params)) return task.run("enumerate", instance);
  const run = new SearchRun(task, await neighboursFor(task));
  await findFirstSolution(run);
  const mayPayLater = instance.requests.hasOptional && instance.vehicles.some(({ count }) => count > 0);
  if (run.best.routes.length === 0 && !mayPayLater) return { best: run.best };
  const first = run.best;
  const squeezed = await reduceFleet(run, !hasTimeForWaves(run, 1));
  if (run.best !== first && !squeezed) await descend(run);
  const looksFurther = instance.fewestVehicles && params.fleet.extraVehicleShare > 0;
  await improve(run, looksFurther ? 1 - params.fleet.extraVehicleShare : 1, squeezed);
  if (run.best.unassigned.length > 0) run.offer(await task.run("construct", run.input(run.best, stopping)));
  const withExtraVehicle = looksFurther ? await tryExtraVehicle(run) : undefined;
  return { best: run.best, withExtraVehicle, statistics: run.statistics, neighbours: run.neighbours };
}

/** What `findNeighbours` gives, on all threads. */
async function neighboursFor({ instance, params, threads: parts, run }: SearchTask): Promise<Neighbours> {
  const lists = emptyNeighbours({ instance, params });
  await Promise.all(range(0, parts).map((part) => run("fillNeighbours", { instance, params, lists, part, parts })));
  return { ...lists, ...(await run("nearTypes", { instance, params })) };
}

/** A short run that starts hot would melt a good start, and have no time to get back. */
function keepsStart({ task: { start }, instance }: SearchRun): boolean {
  return start !== undefined && mandatoryAmong(instance, start.unassigned).length < instance.wanted.length / 2;
}

function firstTemperature({ params: { annealing }, instance, best, clock }: SearchRun, share: number): number {
  const requests = instance.wanted.length;
  const length = Math.min(MOST_HEAT_FOR_LENGTH, requests / best.routes.length / annealing.longRoute);
  const hot = annealing.singleHot * Math.max(roughnessOf(instance, best), length);
  const recovery = Math.min(1, (share * clock.size) / requests / annealing.fullHeatFrom) ** 1.5;
  return Math.max(Math.min(hot, annealing.descent), hot * recovery);
}

/** The shorter the run, the less heat it can recover from. */
function refiningTemperature({ params: { annealing }, runShare }: SearchRun, share: number): number {
  return Math.max(annealing.singleCold, annealing.refine * Math.min(1, share / runShare) ** 0.25);
}

/** Runs side by side beat one on all lanes together where the problem is too small to cut, or there is time for whole runs. */
function hasTimeForWaves(run: SearchRun, until: number): boolean {
  const { threads, waves } = run.params;
  const isSmall = run.instance.wanted.length < 2 * threads.fewestRequestsPerPart;
  return (isSmall && !keepsStart(run)) || until - run.clock.used >= waves.leastRuns * run.runShare;
}

/** `squeezed` is an overloaded solution to start from, in place of the best. */
async function improve(run: SearchRun, until: number, squeezed: Solution | undefined): Promise<void> {
  if (!squeezed && hasTimeForWaves(run, until)) return annealInWaves(run, until);
  const { annealing } = run.params;
  const share = until - run.clock.used;
  const hot = keepsStart(run) ? refiningTemperature(run, share) : firstTemperature(run, share);
  const cooling = run.cooling(
    [squeezed ? Math.min(hot, annealing.squeezedHot) : hot, annealing.singleCold],
    share,
    squeezed,
  );
  await annealInParts(run, until, keepsStart(run) ? cooling : consolidating(run, cooling), squeezed);
}

import { isRoadTable } from "../../travel/travel-table.js";
import { range } from "../../util/arrays.js";
import { mandatoryAmong } from "../solution.js";
import type { StoppingCriterion } from "../stopping.js";
import { annealInParts } from "./annealing-in-parts.js";
import { constructAround, distinctSizes, tryFleetMixes } from "./fleet-mix.js";
import { serveUnassigned } from "./fleet-reduction.js";
import { legCost } from "./scale.js";
import type { SearchRun } from "./search-run.js";

/** The first step of each lane is this short, since it has no measured pace to go by. */
const PROBE_ITERATIONS: number = 500;
/** The work that a construction gets even if the time is up. */
const CATCH_UP: { perRequest: number; most: number } = { perRequest: 3, most: 3000 };

/** Builds a solution or repairs the given one, improves it briefly, and works in what was left out. */
export async function findFirstSolution(run: SearchRun): Promise<void> {
  const { task, instance, clock } = run;
  const { start, stopping } = task;
  run.best = await (start
    ? task.run("repair", run.input(start, stopping))
    : constructAround(run, distinctSizes(instance)[0]));
  if (run.best.routes.length === 0 && instance.requests.hasOptional) run.best = await constructAround(run, undefined);
  const { solution, hopeless } =
    run.best.unassigned.length > 0
      ? await task.run("serveByChains", run.input(run.best, stopping))
      : { solution: run.best, hopeless: [] };
  run.best = solution;
  if (solution.routes.length === 0) return;
  run.offer(solution);
  run.unit = legCost(instance, run.best);
  if (clock.used < 1) await probe(run);
  await descendWhileItServesMore(run);
  if (!start && isRoadTable(instance.tables[0])) await catchUp(run);
  if (!start) await tryFleetMixes(run);
  if (run.best.routes.length > 0) run.unit = legCost(instance, run.best);
  await serveUnassigned(run, hopeless);
}

/** A short run at a low temperature, which takes the long legs out of a solution that was made with no eye for cost. */
export async function descend(run: SearchRun): Promise<void> {
  const { descent, descentShare, cold } = run.params.annealing;
  await annealInParts(
    run,
    Math.min(1, run.clock.used + Math.min(descentShare, run.runShare / 8)),
    run.cooling([descent, cold]),
  );
}

/** Shorter routes make room for what a construction left out, and far sooner than a search with no eye for cost. */
async function descendWhileItServesMore(run: SearchRun): Promise<void> {
  const missing = (): number => mandatoryAmong(run.instance, run.best.unassigned).length;
  let before: number;
  do {
    before = missing();
    await descend(run);
  } while (missing() > 0 && missing() < before && run.clock.used < run.params.absences.share);
}

async function probe(run: SearchRun): Promise<void> {
  const { clock } = run;
  const { descent, descentShare } = run.params.annealing;
  const whole = clock.stoppingAt(Math.min(1, clock.used + descentShare));
  const stopping = { ...whole, iterations: Math.min(whole.iterations, PROBE_ITERATIONS) };
  const cooling = run.cooling([descent, descent]);
  const outputs = await run.count(
    range(0, clock.lanes).map(() => run.task.run("anneal", { ...run.input(run.best, stopping), cooling })),
  );
  for (const { best } of outputs) run.offer(best);
}

/** On roads, the first few iterations gain much and take less time than exact timing does. So they are done even if the time is up. */
async function catchUp(run: SearchRun): Promise<void> {
  const { task, clock, instance, params } = run;
  const least = Math.min(CATCH_UP.perRequest * instance.wanted.length, CATCH_UP.most, task.stopping.iterations);
  const iterations = least - clock.iterations;
  if (iterations <= 0 || clock.used < 1) return;
  const stopping: StoppingCriterion = { ...task.stopping, iterations, deadline: Infinity, pacedBy: "iterations" };
  const cooling = run.cooling([params.annealing.descent, params.annealing.cold]);
  const [{ best }] = await run.count([task.run("anneal", { ...run.input(run.best, stopping), cooling })]);
  run.offer(best);
}

import { range } from "../../util/arrays.js";
import type { Instance } from "../instance.js";
import type { Solution } from "../solution.js";
import { bestOf, compareSolutions, joinSolutions } from "../solution.js";
import type { AnnealOutput } from "./annealing.js";
import type { Cooling } from "./cooling.js";
import { decompose } from "./decomposition.js";
import type { SearchRun } from "./search-run.js";

/** A part may hold more load than all its vehicles can take. So an overload that lasts into these final slices is cleared on the whole. */
const UNCUT_SLICES: number = 3;

/**
 * One run of annealing until the share `until`, on all lanes together. Each slice cuts the
 * solution anew into a part for each lane. If it has too few routes for that, lanes share a part and the best goes on.
 */
export async function annealInParts(
  run: SearchRun,
  until: number,
  cooling: Cooling,
  start: Solution = run.best,
): Promise<void> {
  const { clock, instance } = run;
  let current = start;
  let isOverloaded = start !== run.best;
  for (const { end, progress } of run.slicesUntil(() => until)) {
    // Work can only be shared evenly among routes that are searched together.
    const mostParts = instance.sharesWork || (isOverloaded && isNearEnd(run, progress)) ? 1 : clock.lanes;
    const count = Math.min(mostParts, Math.floor(current.routes.length / run.params.threads.fewestRoutesPerPart));
    const parts = decompose(instance, current, count, run.random);
    const stopping = clock.stoppingAt(end);
    const outputs = await run.count(
      range(0, clock.lanes).map((lane) => {
        const { solution, spare } = parts[lane % parts.length];
        return run.task.run("anneal", { ...run.input(solution, stopping, spare), cooling, progress });
      }),
    );
    const rivals = parts.map((_, part) => outputs.filter((_, lane) => lane % parts.length === part));
    const bests = rivals.map((own) => own.flatMap(({ best }) => best ?? []));
    const leaders = rivals.map((own) => own.reduce((a, b) => (isAhead(instance, b, a) ? b : a)));
    current = joinSolutions(leaders.map((leader) => leader.current));
    isOverloaded = leaders.some(({ penalty }) => penalty > 0);
    const isWhole = bests.every((own) => own.length > 0);
    run.offer(isWhole ? joinSolutions(bests.map((own) => bestOf(instance, own))) : undefined);
  }
  // A run that is cut short may not have cleared its overload yet.
  if (isOverloaded) run.offer(await run.task.run("repair", run.input(current, run.task.stopping)));
}

function isNearEnd({ params }: SearchRun, [from, to]: [number, number]): boolean {
  return to > params.overload.clearFrom && Math.round((1 - from) / (to - from)) <= UNCUT_SLICES;
}

function isAhead(instance: Instance, a: AnnealOutput, b: AnnealOutput): boolean {
  const isAlike =
    a.current.unassigned.length === b.current.unassigned.length &&
    (!instance.fewestVehicles || a.current.routes.length === b.current.routes.length);
  return compareSolutions(instance, a.current, b.current) + (isAlike ? a.penalty - b.penalty : 0) < 0;
}

import { range } from "../../util/arrays.js";
import { now } from "../../util/clock.js";
import type { Instance } from "../instance.js";
import type { Solution } from "../solution.js";
import { bestOf, compareSolutions, joinSolutions } from "../solution.js";
import type { AnnealInput, AnnealOutput } from "./annealing.js";
import type { Cooling } from "./cooling.js";
import { decompose, type Part } from "./decomposition.js";
import type { SearchRun } from "./search-run.js";

/** A part may hold more load than all its vehicles can take. So an overload that lasts into these final slices is cleared on the whole. */
const UNCUT_SLICES: number = 3;

/**
 * One run of annealing until the share `until`, on all lanes together. Each slice cuts the
 * solution anew into parts, which the lanes take in turn. If it has too few routes for that, lanes share a part and the best goes on.
 */
export async function annealInParts(
  run: SearchRun,
  until: number,
  cooling: Cooling,
  start: Solution = run.best,
): Promise<void> {
  const { instance } = run;
  let current = start;
  let isOverloaded = start !== run.best;
  for (const { end, progress } of run.slicesUntil(() => until, stepCountFor(run))) {
    // Work can only be shared evenly among routes that are searched together.
    const staysWhole = instance.sharesWork || (isOverloaded && isNearEnd(run, progress));
    const parts = decompose(instance, current, staysWhole ? 1 : partCountFor(run, current), run.random);
    const outputs = await annealEach(run, parts, end, { cooling, progress });
    const rivals = parts.map((_, part) => outputs.filter((_, step) => step % parts.length === part));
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

/** A slice has a step on each lane, and for a large problem several in turn. */
function stepCountFor({ instance, params, clock, best }: SearchRun): number {
  const { requestsPerPart, routesPerPart } = params.threads;
  // Each further cut also keeps requests from some of their neighbours, so it is made only where it gains much.
  if (instance.wanted.length <= 2 * requestsPerPart * clock.lanes) return clock.lanes;
  const parts = Math.min(instance.wanted.length / requestsPerPart, best.routes.length / routesPerPart);
  return clock.lanes * Math.max(1, Math.round(parts / clock.lanes));
}

function partCountFor(run: SearchRun, { routes }: Solution): number {
  const most = Math.min(stepCountFor(run), Math.floor(routes.length / run.params.threads.fewestRoutesPerPart));
  return most > run.clock.lanes ? most - (most % run.clock.lanes) : most;
}

/** Until the share `end` of the search. Step `s` works on part `s` or, if there are fewer parts than lanes, shares one. */
function annealEach(
  run: SearchRun,
  parts: Part[],
  end: number,
  stretch: Pick<AnnealInput, "cooling" | "progress">,
): Promise<AnnealOutput[]> {
  const { clock } = run;
  const steps = range(0, Math.max(clock.lanes, parts.length));
  const turns = Math.ceil(steps.length / clock.lanes);
  const [startedAt, whole] = [now(), clock.stoppingAt(end, steps.length)];
  const outputs: Promise<AnnealOutput>[] = [];
  for (const step of steps) {
    const { solution, spare } = parts[step % parts.length];
    const share = whole.pacedBy === "time" ? (Math.floor(step / clock.lanes) + 1) / turns : 1;
    const stopping = { ...whole, deadline: startedAt + share * (whole.deadline - startedAt) };
    const input = { ...run.input(solution, stopping, spare), ...stretch };
    const start = (): Promise<AnnealOutput> => run.task.run("anneal", input);
    outputs.push(step < clock.lanes ? start() : outputs[step - clock.lanes].then(start));
  }
  return run.count(outputs);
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

import { range } from "../../util/arrays.js";
import type { Solution } from "../solution.js";
import { compareUnassigned, mandatoryAmong, servedBy } from "../solution.js";
import type { AbsenceOutput } from "./absence-search.js";
import { fewestRoutesPossible, fillOf, vehiclesAreDear } from "./scale.js";
import type { SearchRun } from "./search-run.js";

/** However long the search may take, it gives up after as much work without progress as this many runs of annealing. */
const STALLED_RUNS: number = 20;

const LAST_FEW: number = 2;

/** The share of the requests that may be put on overloaded routes. */
const MOST_SQUEEZED: number = 0.005;

type Attempt = Pick<AbsenceOutput, "current" | "absences">;

/** Works on the requests that are left out, until all are served or it stalls. `hopeless` ones are not tried. */
export async function serveUnassigned(run: SearchRun, hopeless: number[]): Promise<void> {
  const { instance, best } = run;
  const waiting = mandatoryAmong(instance, best.unassigned).filter((request) => !hopeless.includes(request));
  const others = best.unassigned.filter((request) => !waiting.includes(request));
  if (waiting.length === 0) return;
  await searchUntilStalled(run, { ...run.best, unassigned: waiting }, undefined, async (found) => {
    run.offer(found && { ...found, unassigned: [...others, ...found.unassigned] });
    return !found || mandatoryAmong(instance, found.unassigned).length > 0;
  });
}

/**
 * Where vehicles count first or cost much, takes them away for as long as that gives a better solution. Fitting the last
 * few requests into a full fleet takes long, so if `maySqueeze`, it returns them on overloaded routes for annealing to clear.
 */
export async function reduceFleet(run: SearchRun, maySqueeze: boolean): Promise<Solution | undefined> {
  const { instance, best, params } = run;
  const areDear = vehiclesAreDear(instance, best, params.fleet.dearVehicleLegs * run.unit);
  const { slackPerRoute, fullUpTo } = params.fleet;
  const fewest = fewestRoutesPossible(instance, best, slackPerRoute * Math.max(0, best.routes.length - fullUpTo));
  if (!areDear || best.routes.length <= fewest || instance.requests.hasOptional) return undefined;
  const atOnce = maySqueeze ? await squeezeAtOnce(run, fewest) : undefined;
  if (atOnce) return { ...atOnce, unassigned: best.unassigned };
  let squeezed: Solution | undefined;
  await searchUntilStalled(run, { ...best, unassigned: [] }, fewest, async (found, current) => {
    const whole = found && { ...found, unassigned: best.unassigned };
    run.offer(whole);
    if (whole && (run.best !== whole || whole.routes.length <= fewest)) return false;
    if (maySqueeze && current.routes.length === fewest && isNearlyPacked(run, current))
      squeezed = await squeeze(run, current);
    return squeezed === undefined;
  });
  return squeezed && { ...squeezed, unassigned: best.unassigned };
}

/**
 * Keeps the longest routes and overloads them with the rest. That works where only the load keeps the fleet from
 * shrinking, and it spares the routes the search by absences, which tangles them.
 */
async function squeezeAtOnce(run: SearchRun, fewest: number): Promise<Solution | undefined> {
  const { instance, best } = run;
  const routes = [...best.routes].sort((a, b) => b.stops.length - a.stops.length);
  const unassigned = servedBy(instance, routes.splice(fewest));
  const squeezed = await squeeze(run, { routes, unassigned });
  return squeezed && isPacked(run, squeezed) && fillOf(instance, squeezed) <= 1 ? squeezed : undefined;
}

function squeeze(run: SearchRun, solution: Solution): Promise<Solution | undefined> {
  return run.task.run("squeeze", { ...run.input(solution, run.task.stopping), overloadPrice: run.unit });
}

function isNearlyPacked(run: SearchRun, solution: Solution): boolean {
  return solution.unassigned.length <= MOST_SQUEEZED * run.instance.wanted.length && isPacked(run, solution);
}

function isPacked({ instance, params }: SearchRun, solution: Solution): boolean {
  return fillOf(instance, solution) >= Math.max(params.overload.squeezeFrom, params.overload.leastFill);
}

/** Runs the search by absences on every lane. After a success all go on from it. `goesOn` is asked after each slice. */
async function searchUntilStalled(
  run: SearchRun,
  start: Solution,
  fewestRoutes: number | undefined,
  goesOn: (found: Solution | undefined, current: Solution) => Promise<boolean>,
): Promise<void> {
  const { clock, instance } = run;
  const { share, leastPatience } = run.params.absences;
  let attempts: Attempt[] = range(0, clock.lanes).map(() => ({
    current: start,
    absences: new Float64Array(instance.requests.count),
  }));
  let best = start;
  let progressAt = clock.used;
  let fewestWaiting = Infinity;
  // After its last progress it may go on for all the time that annealing does not need, and in any case for a while.
  // Serving an order outranks any cost, so the last few get all the time that there is.
  const servesLastFew = (): boolean => fewestRoutes === undefined && fewestWaiting <= LAST_FEW;
  const patience = (): number => (servesLastFew() ? 1 : Math.max(leastPatience, 1 - run.runShare));
  const end = (): number => Math.min(share, progressAt + Math.min(patience(), STALLED_RUNS * run.runShare));
  while (clock.used < end()) {
    const stopping = clock.stoppingAt(run.sliceEnd(end()));
    const outputs = await run.count(
      attempts.map(({ current, absences }) =>
        run.task.run("searchByAbsences", { ...run.input(current, stopping), absences, fewestRoutes }),
      ),
    );
    const rank = (a: Solution, b: Solution): number =>
      fewestRoutes === undefined
        ? compareUnassigned(instance, a.unassigned, b.unassigned)
        : a.routes.length - b.routes.length;
    const [leader] = outputs
      .filter(({ found }) => found && rank(found, best) < 0)
      .sort((a, b) => rank(a.found as Solution, b.found as Solution));
    attempts = outputs.map((output) => leader ?? output);
    const waiting = Math.min(...attempts.map(({ current }) => mandatoryAmong(instance, current.unassigned).length));
    if (leader || waiting < fewestWaiting) [progressAt, fewestWaiting] = [clock.used, waiting];
    best = leader?.found ?? best;
    if (!(await goesOn(leader?.found, attempts[0].current))) return;
  }
}

import { range } from "../../util/arrays.js";
import type { Solution } from "../solution.js";
import { compareUnassigned } from "../solution.js";
import type { AbsenceOutput } from "./absence-search.js";
import { fewestRoutesPossible } from "./scale.js";
import type { SearchRun } from "./search-run.js";

type Attempt = Pick<AbsenceOutput, "current" | "absences">;

/** Works on the requests that are left out, until all are served or it stalls. `hopeless` ones are not tried. */
export async function serveUnassigned(run: SearchRun, hopeless: number[]): Promise<void> {
  const waiting = run.best.unassigned.filter((request) => !hopeless.includes(request));
  if (waiting.length === 0) return;
  await searchUntilStalled(run, { ...run.best, unassigned: waiting }, undefined, (found) => {
    run.offer({ ...found, unassigned: [...hopeless, ...found.unassigned] });
    return found.unassigned.length > 0;
  });
}

/** Takes vehicles away for as long as that succeeds and gives a better solution. */
export async function reduceFleet(run: SearchRun): Promise<void> {
  const { instance, best } = run;
  const fewest = fewestRoutesPossible(instance, best);
  if (best.routes.length <= fewest) return;
  await searchUntilStalled(run, { ...best, unassigned: [] }, fewest, (found) => {
    const whole = { ...found, unassigned: best.unassigned };
    run.offer(whole);
    return run.best === whole && found.routes.length > fewest;
  });
}

/** Runs the search by absences on every lane. After a success all go on from it, unless `onFound` returns false. */
async function searchUntilStalled(
  run: SearchRun,
  start: Solution,
  fewestRoutes: number | undefined,
  onFound: (found: Solution) => boolean,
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
  // It may take all that annealing does not need.
  const end = (): number =>
    Math.min(share, progressAt + Math.max(leastPatience, Math.min(clock.used < 1 ? 1 : 0, 1 - 2 * run.runShare)));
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
    const waiting = Math.min(...attempts.map(({ current }) => current.unassigned.length));
    if (process.env.TRACE)
      console.log(
        "abs",
        clock.used.toFixed(2),
        clock.iterations,
        best.routes.length,
        attempts.map((a) => a.current.unassigned.length),
      );
    if (leader || waiting < fewestWaiting) [progressAt, fewestWaiting] = [clock.used, waiting];
    if (!leader?.found) run.offer(undefined);
    else if (onFound(leader.found)) best = leader.found;
    else return;
  }
}

import { costOf, type Solution, spareVehicles } from "../solution.js";
import type { SearchRun } from "./search-run.js";

/** More iterations than this for each request add little to what one vehicle more is seen to save. */
const MOST_ITERATIONS_PER_REQUEST: number = 300;

/** What the best solution could become with one vehicle more, as far as the rest of the search can tell. */
export async function tryExtraVehicle(run: SearchRun): Promise<Solution | undefined> {
  const { best, clock, instance } = run;
  const idle = spareVehicles(instance, best.routes);
  const [vehicle] = instance.vehicles
    .filter(({ type }) => idle[type] > 0)
    .sort((a, b) => b.capacity[0] - a.capacity[0] || 0);
  if (!vehicle || clock.used >= 1) return undefined;
  const whole = clock.stoppingAt(1, 1);
  const stopping = {
    ...whole,
    iterations: Math.min(whole.iterations, MOST_ITERATIONS_PER_REQUEST * instance.wanted.length),
  };
  const spare = idle.map((_, type) => Number(type === vehicle.type));
  const { descent, cold } = run.params.annealing;
  const input = {
    ...run.input({ ...best, unassigned: [] }, stopping, spare),
    instance: { ...instance, fewestVehicles: false },
  };
  const [{ best: found }] = await run.count([
    run.task.run("anneal", { ...input, cooling: run.cooling([descent / 2, cold / 4]) }),
  ]);
  if (!found || costOf(found) >= costOf(best)) return undefined;
  const solution = { ...found, unassigned: best.unassigned };
  run.offer(solution);
  return solution.routes.length > run.best.routes.length ? solution : undefined;
}

import { isOver } from "../../util/clock.js";
import { Random } from "../../util/random.js";
import type { SearchTask } from "../search-task.js";
import { bestOf, compareSolutions, type Solution } from "../solution.js";
import { WEIGHT_SETS } from "./construction.js";
import { type Individual, select } from "./evolution.js";
import { allocationInstance, joinTrips, withSingleTrips } from "./trip-allocation.js";

/** The thesis' own settings, from section 4-3. */
const GENERATIONS: number = 200;
const PARENTS: number = 100;
/** Bred in a fixed number of batches, so that the threads have no effect on the result. */
const OFFSPRING_BATCHES: number[] = [100, 100];
const ALLOCATION_GENERATIONS: number = 20;
const FEW_ORDERS: number = 50;

export async function searchCa({ instance, stopping, run, report }: SearchTask): Promise<Solution> {
  const solution = await run("constructByAppending", { instance, stopping });
  report(solution, 0);
  return solution;
}

/** Improves the best construction and, on a small problem, that of each weight set. An iteration is one pass. */
export async function searchCria(search: SearchTask): Promise<Solution> {
  const { instance, stopping, run } = search;
  let best = await searchCa(search);
  let passes = 0;
  const goesOn = (): boolean => passes < stopping.iterations && !isOver(stopping);
  const improve = async (solution: Solution): Promise<void> => {
    if (!goesOn()) return;
    const improved = await run("improveRoutes", { instance, stopping, solution });
    best = bestOf(instance, [best, improved]);
    search.report(best, ++passes);
    if (compareSolutions(instance, improved, solution) < -1e-6) await improve(improved);
  };
  await improve(best);
  for (const weights of instance.wanted.length <= FEW_ORDERS ? WEIGHT_SETS : []) {
    if (goesOn()) await improve(await run("constructByAppending", { instance, stopping, weightSets: [weights] }));
  }
  return best;
}

/** An iteration is one generation. */
export async function searchEs(search: SearchTask): Promise<Solution> {
  const { instance, stopping } = search;
  const generations = stopping.iterations === Infinity ? GENERATIONS : stopping.iterations;
  if (instance.vehicles[0].maxTrips === 1) return evolve(search, generations);
  const quietly = { ...search, report: (): void => undefined };
  const trips = await evolve({ ...quietly, instance: withSingleTrips(instance) }, generations);
  if (trips.routes.length === 0) return trips;
  const allocation = await evolve(
    { ...quietly, instance: allocationInstance(instance, trips) },
    ALLOCATION_GENERATIONS,
  );
  return joinTrips(instance, trips, allocation);
}

async function evolve({ instance, stopping, seed, run, report }: SearchTask, generations: number): Promise<Solution> {
  const random = new Random(seed);
  let parents: Individual[] = [];
  let best: Solution = { routes: [], unassigned: [...instance.wanted] };
  for (let generation = 0; generation <= generations && (generation === 0 || !isOver(stopping)); generation++) {
    const batches = await Promise.all(
      OFFSPRING_BATCHES.map((count) => run("breed", { instance, stopping, seed: random.nextSeed(), parents, count })),
    );
    parents = select(instance, [...parents.slice(0, 1), ...batches.flat()], PARENTS);
    best = bestOf(instance, [best, ...parents.slice(0, 1).map((parent) => parent.solution)]);
    report(best, generation);
  }
  return best;
}

import { Random } from "../../util/random.js";
import { isOver } from "../allowance.js";
import { bestOf, compareDrafts, type Draft } from "../draft.js";
import type { Search } from "../search.js";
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

export async function searchCa({ instance, allowance, run, report }: Search): Promise<Draft> {
  const draft = await run("construct", { instance, allowance });
  report(draft, 0);
  return draft;
}

/** Improves the best construction and, on a small problem, that of each weight set. An iteration is one pass. */
export async function searchCria(search: Search): Promise<Draft> {
  const { instance, allowance, run } = search;
  let best = await searchCa(search);
  let passes = 0;
  const goesOn = (): boolean => passes < allowance.iterations && !isOver(allowance);
  const improve = async (draft: Draft): Promise<void> => {
    if (!goesOn()) return;
    const improved = await run("improveRoutes", { instance, allowance, draft });
    best = bestOf(instance, [best, improved]);
    search.report(best, ++passes);
    if (compareDrafts(instance, improved, draft) < -1e-6) await improve(improved);
  };
  await improve(best);
  for (const weights of instance.orders.length <= FEW_ORDERS ? WEIGHT_SETS : []) {
    if (goesOn()) await improve(await run("construct", { instance, allowance, weightSets: [weights] }));
  }
  return best;
}

/** An iteration is one generation. */
export async function searchEs(search: Search): Promise<Draft> {
  const { instance, allowance } = search;
  const generations = allowance.iterations === Infinity ? GENERATIONS : allowance.iterations;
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

async function evolve({ instance, allowance, seed, run, report }: Search, generations: number): Promise<Draft> {
  const random = new Random(seed);
  let parents: Individual[] = [];
  let best: Draft = { routes: [], unassigned: [...instance.orders] };
  for (let generation = 0; generation <= generations && (generation === 0 || !isOver(allowance)); generation++) {
    const batches = await Promise.all(
      OFFSPRING_BATCHES.map((count) => run("breed", { instance, allowance, seed: random.nextSeed(), parents, count })),
    );
    parents = select(instance, [...parents.slice(0, 1), ...batches.flat()], PARENTS);
    best = bestOf(instance, [best, ...parents.slice(0, 1).map((parent) => parent.draft)]);
    report(best, generation);
  }
  return best;
}

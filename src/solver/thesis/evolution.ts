import { isOver } from "../../util/clock.js";
import { Random } from "../../util/random.js";
import type { Instance } from "../instance.js";
import { compareSolutions, type Solution } from "../solution.js";
import { Context } from "../state/context.js";
import type { StoppingCriterion } from "../stopping.js";
import { Mutation } from "./mutation.js";

export interface Individual {
  solution: Solution;
  /** Every order twice. */
  code: number[];
  eliminates: boolean;
  delay: number;
}

export interface BreedInput {
  instance: Instance;
  stopping: StoppingCriterion;
  seed: number;
  /** With none, the offspring are a starting population. */
  parents: Individual[];
  count: number;
}

/** Recombination and mutation, processes 1 to 3 of section 3-2-2. It breeds at least one, however little time there is. */
export function breed({ instance, stopping, seed, parents, count }: BreedInput): Individual[] {
  const random = new Random(seed);
  const mutation = new Mutation(new Context(instance), random);
  const orders = [...instance.wanted];
  const offspring: Individual[] = [];
  for (let born = 0; born < count && (born === 0 || !isOver(stopping)); born++) {
    const isFounder = parents.length === 0;
    const code = isFounder
      ? random.shuffle([...orders, ...orders])
      : crossover(random.pick(parents).code, random.pick(parents).code, random);
    const { solution, eliminates } = isFounder
      ? { solution: { routes: [], unassigned: orders }, eliminates: random.chance(0.5) }
      : random.pick(parents);
    const child = mutation.mutate(solution, code, eliminates && !isFounder);
    if (child) offspring.push({ ...child, code, eliminates });
  }
  return offspring;
}

/** Uniform order crossover: a random mask keeps genes of the first in place, and the second gives the rest their order. */
export function crossover(first: number[], second: number[], random: Pick<Random, "chance">): number[] {
  const mask = first.map(() => random.chance(0.5));
  const missing = new Map<number, number>();
  for (const [at, gene] of first.entries()) if (!mask[at]) missing.set(gene, (missing.get(gene) ?? 0) + 1);
  const rest = second.filter((gene) => {
    const count = missing.get(gene) ?? 0;
    missing.set(gene, count - 1);
    return count > 0;
  });
  let next = 0;
  return first.map((gene, at) => (mask[at] ? gene : rest[next++]));
}

/** Process 4: half for the objective, then half for the fewest routes and the least delay. The best comes first. */
export function select(instance: Instance, offspring: Individual[], size: number): Individual[] {
  const ranked = offspring.toSorted((a, b) => compareSolutions(instance, a.solution, b.solution));
  const others = ranked
    .slice(size / 2)
    .sort(
      (a, b) =>
        a.solution.unassigned.length - b.solution.unassigned.length ||
        a.solution.routes.length - b.solution.routes.length ||
        Number(a.delay > b.delay) - Number(a.delay < b.delay),
    );
  return [...ranked.slice(0, size / 2), ...others.slice(0, size / 2)];
}

import { MOST_SHARES } from "../../planning/workers/pool.js";
import type { Claim, Vacancy } from "../../store/plans.js";
import { sum } from "../../util/arrays.js";

type Load = Pick<Claim, "threads" | "seconds">;

/** Nothing need go beside a plan that is over this soon. */
export const SHORT_SECONDS: number = 2;

/**
 * What a process with so many threads can start while these plans run, in the order in which to try. First comes the
 * plan whose turn it is, on the threads that are free. But no plan waits for one that takes over twice as long: it
 * runs beside that one, and they share the cores.
 */
export function vacanciesBeside(running: Load[], threads: number): Vacancy[] {
  const threadsOf = (plans: Load[]): number => sum(plans.map((plan) => plan.threads));
  // One share of the pool is left for paths, evaluations and keeping the network warm.
  const room = (MOST_SHARES - 1) * threads - threadsOf(running);
  const lengths = new Set(running.map(({ seconds }) => seconds).filter((seconds) => seconds > SHORT_SECONDS));
  return [Infinity, ...[...lengths].sort((a, b) => b - a)]
    .map((length) => ({
      underSeconds: length / 2,
      free: Math.min(room, threads - threadsOf(running.filter(({ seconds }) => seconds < length))),
    }))
    .filter(({ free }) => free > 0);
}

import type { CheckedProblem } from "../model/checked-problem.js";
import { LIMITS } from "../model/limits.js";
import type { Options } from "../model/problem.js";
import { defaultTimeLimit } from "../solver/index.js";

/** A replan starts from a good plan and is waited for, so by default it gets this share of the usual time. */
const REPLAN_SHARE: number = 1 / 15;
/** Rough paces, which need only tell seconds from minutes. */
const ITERATIONS_PER_SECOND: number = 10_000;
const STOPS_PREPARED_PER_SECOND: number = 500;
/** The search tries every plan of a day with so few requests, and is then done whatever its limit. */
const FEWEST_REQUESTS_TO_SEARCH: number = 4;

/** The seconds that the search gets if the problem sets no limit. A count of iterations is then its only real limit. */
export function usualTimeLimit({ algorithm = "auto", iterations }: Options, orders: number, isReplan: boolean): number {
  if (iterations !== undefined) return LIMITS.timeLimitSeconds;
  return defaultTimeLimit(algorithm, orders) * (isReplan ? REPLAN_SHARE : 1);
}

/** About how long planning will take, by which a queue lets short work go beside long work. */
export function expectedSeconds({ options, requests, stops }: CheckedProblem, isReplan: boolean): number {
  const limit = options.timeLimitSeconds ?? usualTimeLimit(options, requests.length, isReplan);
  const search = Math.min(limit, (options.iterations ?? Infinity) / ITERATIONS_PER_SECOND);
  return Math.max(requests.length < FEWEST_REQUESTS_TO_SEARCH ? 0 : search, stops.length / STOPS_PREPARED_PER_SECOND);
}

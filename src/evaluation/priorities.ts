/** Which requests to leave out, where not all can be served. */
import { type CheckedProblem, type Request, stopsOf } from "../model/checked-problem.js";
import { sharedCopy } from "../util/shared-memory.js";
import { skipCostOf } from "./prices.js";

type Terms = Pick<CheckedProblem, "requests" | "stops" | "objective">;

/**
 * Locked requests come first and optional ones last. The others go by priority. Within one priority, a replan drops new
 * requests first, then promised ones, and goods on board last.
 */
export function ranksOf(problem: Terms): number[] {
  const { requests } = problem;
  const standing = requests.map((request) => (skipCostOf(problem, request) < Infinity ? -1 : lockOf(request)));
  const compare = (a: number, b: number): number =>
    standing[a] - standing[b] ||
    (standing[a] < 0
      ? 0
      : requests[a].priority - requests[b].priority || firmnessOf(requests[a]) - firmnessOf(requests[b]));
  const ascending = [...requests.keys()].sort(compare);
  const ranks = requests.map(() => 0);
  for (let at = 1; at < ascending.length; at++) {
    ranks[ascending[at]] = ranks[ascending[at - 1]] + Math.sign(compare(ascending[at], ascending[at - 1]));
  }
  return ranks;
}

/** Where priorities are summed, the number of stops served decides between equal sums. */
export function weightsOf(problem: Terms): Float64Array[] {
  const weighers: ((request: Request) => number)[] = [
    lockOf,
    ({ priority }) => priority,
    (request) => stopsOf(problem, request).length,
    firmnessOf,
  ];
  return weighers.map((weigh) => sharedCopy(Float64Array, problem.requests.map(weigh)));
}

function lockOf({ lockedTo }: Request): number {
  return Number(lockedTo !== undefined);
}

function firmnessOf({ promise }: Request): number {
  return promise ? 1 + Number(promise.isAboard) : 0;
}

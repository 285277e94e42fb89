/** Which requests to leave out, where not all can be served. */
import { type CheckedProblem, type Request, stopsOf } from "../model/checked-problem.js";
import { sharedCopy } from "../util/shared-memory.js";
import { skipCostOf } from "./prices.js";

type Terms = Pick<CheckedProblem, "requests" | "stops" | "objective">;

/**
 * Locked requests and shipments that have been picked up come first, and optional requests last. The others go by priority.
 * Within one priority, a replan drops new requests first, then promised ones, and goods on board last.
 */
export function ranksOf(problem: Terms): number[] {
  const { requests } = problem;
  const standing = requests.map((request) =>
    skipCostOf(problem, request) < Infinity ? -1 : commitmentOf(problem, request),
  );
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
    (request) => commitmentOf(problem, request),
    ({ priority }) => priority,
    (request) => stopsOf(problem, request).length,
    firmnessOf,
  ];
  return weighers.map((weigh) => sharedCopy(Float64Array, problem.requests.map(weigh)));
}

/** Of a shipment that has been picked up, only the delivery is left. */
function commitmentOf({ stops }: Terms, { lockedTo, stop }: Request): number {
  return Number(lockedTo !== undefined || stops[stop].kind === "delivery");
}

function firmnessOf({ promise }: Request): number {
  return promise ? 1 + Number(promise.isAboard) : 0;
}

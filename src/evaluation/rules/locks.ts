import type { VehicleLock } from "../../model/checked-problem.js";
import { NO_STOP, NOT_LOCKED } from "../problem-data.js";
import { admitting } from "./admission.js";
import type { RouteViolation, Rule, TimedRouteView } from "./rule.js";

/**
 * A locked request rides on its own vehicle, in its sequence, and a route that is locked whole takes no other.
 * `planning/locked-routes.ts` sees to it that locked requests are served.
 */
export const LOCKS: Rule = {
  constraintFor({ type, lock }, { stops, requests }) {
    if (!lock && !requests.hasLocks) return undefined;
    const admits = (request: number): boolean =>
      requests.lockedTo[request] === type ||
      // Goods that are on board before a lock is made have to be delivered all the same.
      requests.aboard[request] === type ||
      (requests.lockedTo[request] === NOT_LOCKED && !lock?.isClosed);
    const admission = admitting(stops, admits);
    const sequences = ranksIn(lock, stops.count);
    return {
      admits,
      holds(route) {
        if (!admission.holds(route)) return false;
        for (const ranks of sequences) if (firstOutOfSequence(ranks, route.stops, route.size) >= 0) return false;
        return true;
      },
      judge(route, { request, position, lastPosition }) {
        const stop = requests.stop[request];
        const partner = stops.partner[stop];
        for (const ranks of sequences) {
          if (!fitsAfter(ranks, route.stops, route.size, position, stop)) return "no";
          if (partner !== NO_STOP && !fitsAfter(ranks, route.stops, route.size, lastPosition, partner)) return "no";
        }
        return "yes";
      },
    };
  },

  violations: (route) => [...route.stops.flatMap((_, position) => misplaced(route, position)), ...outOfSequence(route)],

  excludes(_, { lock }, { lockedTo }) {
    if (!lock?.isClosed || lockedTo !== undefined) return undefined;
    return { reason: "lock", message: `the route of ${lock.name} is locked, so nothing is added to it`, shortfall: 0 };
  },
};

/** For each sequence, by stop: its place in that sequence from 1 on, or 0. */
function ranksIn(lock: VehicleLock | undefined, stopCount: number): Int32Array[] {
  return (lock?.sequences ?? []).map((sequence) => {
    const ranks = new Int32Array(stopCount);
    for (const [at, stop] of sequence.entries()) ranks[stop] = at + 1;
    return ranks;
  });
}

/** A position, or -1. */
function firstOutOfSequence(ranks: Int32Array, stops: ArrayLike<number>, size: number): number {
  for (let position = 1, highest = 0; position < size - 1; position++) {
    const rank = ranks[stops[position]];
    if (rank > 0 && rank < highest) return position;
    if (rank > highest) highest = rank;
  }
  return -1;
}

function fitsAfter(ranks: Int32Array, stops: Int32Array, size: number, position: number, stop: number): boolean {
  for (let at = 1; ranks[stop] > 0 && at < size - 1; at++) {
    const rank = ranks[stops[at]];
    if (rank > 0 && rank < ranks[stop] !== at <= position) return false;
  }
  return true;
}

function misplaced({ problem, vehicle: { lock }, stops }: TimedRouteView, position: number): RouteViolation[] {
  const { request, id } = problem.stops[stops[position]];
  if (request === undefined) return [];
  const { lockedTo, promise } = problem.requests[request];
  const owner = lockedTo === undefined ? undefined : problem.vehicleTypes[lockedTo].lock?.name;
  if (owner === undefined ? !lock?.isClosed || promise?.isAboard : owner === lock?.name) return [];
  const message =
    owner === undefined ? `the route is locked, and ${id} is no part of it` : `${id} is locked to ${owner}`;
  return [{ position, code: "lock", amount: 1, message }];
}

function outOfSequence({ problem, vehicle, stops }: TimedRouteView): RouteViolation[] {
  return ranksIn(vehicle.lock, problem.stops.length).flatMap((ranks) => {
    const position = firstOutOfSequence(ranks, stops, stops.length);
    if (position < 0) return [];
    return {
      position,
      code: "lock",
      amount: 1,
      message: `${problem.stops[stops[position]].id} is locked to come sooner`,
    };
  });
}

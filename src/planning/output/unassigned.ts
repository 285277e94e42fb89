import { compareNearness, exclusionOf, explanationOf } from "../../evaluation/rules/index.js";
import type { Explanation } from "../../evaluation/rules/rule.js";
import type { CheckedProblem } from "../../model/checked-problem.js";
import { type Instance, spareVehicles, stopsFor } from "../../solver/index.js";
import { exactlyWeighed } from "../timing/exact-cost.js";
import { isSound, type TimedRoute } from "../timing/exact-evaluator.js";
import type { SolutionTimer } from "../timing/solution-timer.js";

/** Exact times take long on roads, so a request is tried in at most this many vehicle types. */
const MOST_TYPES_TIMED: number = 8;

/**
 * Tries each request on its own in each vehicle type, with exact times. If an idle vehicle can serve it, that route
 * joins `routes`. Any other request gets the reason of the vehicle type that comes nearest.
 */
export async function serveAloneOrExplain(
  problem: CheckedProblem,
  instance: Instance,
  timer: SolutionTimer,
  requests: number[],
  routes: TimedRoute[],
): Promise<Map<number, Explanation>> {
  const { rank, skipCost } = instance.requests;
  const spare = spareVehicles(instance, routes);
  const candidates = requests
    .toSorted((a, b) => rank[b] - rank[a] || a - b)
    .map((request) => {
      const types = typesFor(problem, request);
      const exclusions = types.map((type) =>
        exclusionOf(problem, problem.vehicleTypes[type], problem.requests[request]),
      );
      return {
        request,
        exclusions: exclusions.flatMap((why) => why ?? []),
        types: mostPromising(
          instance,
          timer,
          request,
          types.filter((_, at) => !exclusions[at]),
          spare,
        ),
      };
    });
  const trips = await timer.time(
    candidates.flatMap(({ request, types }) =>
      types.map((vehicleType) => ({ vehicleType, stops: stopsFor(instance, request) })),
    ),
  );
  const explanations = new Map<number, Explanation>();
  for (const { request, exclusions, types } of candidates) {
    const own = trips.splice(0, types.length);
    const idle = own.find(
      (trip) =>
        isSound(trip) &&
        spare[trip.vehicleType] > 0 &&
        (skipCost[request] === Infinity || exactlyWeighed(trip).cost < 0),
    );
    if (idle) {
      spare[idle.vehicleType]--;
      routes.push(idle);
    } else
      explanations.set(
        request,
        [...exclusions, ...own.map((trip) => explainTrip(trip, skipCost[request]))].reduce((a, b) =>
          compareNearness(b, a) > 0 ? b : a,
        ),
      );
  }
  return explanations;
}

/** The vehicle types that might have served a request. One with a count of 0 is named only where there is no other. */
function typesFor({ requests, vehicleTypes }: CheckedProblem, request: number): number[] {
  const { promise, lockedTo } = requests[request];
  if (promise?.isAboard) return [promise.vehicleType as number];
  if (lockedTo !== undefined) return [lockedTo];
  const types = [...vehicleTypes.keys()];
  const existing = types.filter((type) => vehicleTypes[type].count > 0);
  return existing.length > 0 ? existing : types;
}

/** By the search's tables: first those that are idle and could serve it, then those that could, and then the nearest. */
function mostPromising(
  instance: Instance,
  { sequences }: SolutionTimer,
  request: number,
  types: number[],
  spare: number[],
): number[] {
  if (types.length <= MOST_TYPES_TIMED) return types;
  const stops = stopsFor(instance, request);
  return types
    .map((type) => {
      const isFeasible = sequences.evaluate(type, stops).cost < Infinity;
      return { type, tier: isFeasible ? Number(spare[type] <= 0) : 2, late: sequences.secondsLate(type, stops) };
    })
    .sort((a, b) => a.tier - b.tier || a.late - b.late)
    .slice(0, MOST_TYPES_TIMED)
    .map(({ type }) => type);
}

/** Why a vehicle that has nothing else to do does not serve a request, given its trip there and back. */
function explainTrip(trip: TimedRoute, skipCost: number): Explanation {
  if (trip.timetable.legs.some((leg) => leg.arrival === Infinity)) {
    const message = `${trip.problem.matrix ? "no way in the matrix" : "no road"} leads there from the depot and back`;
    return { reason: "location", message, shortfall: 0 };
  }
  if (skipCost < Infinity)
    return (
      explanationOf(trip) ?? {
        reason: "cost",
        message: `no place was found for it that costs less than its skipCost of ${skipCost}`,
        shortfall: 0,
      }
    );
  const { id, count, state, lock } = trip.vehicle;
  const name = state?.name ?? lock?.name;
  const inUse = name !== undefined ? `${name} is` : count === 1 ? `the one ${id} is` : `all ${count} of ${id} are`;
  const message = `${count === 0 ? `there is no ${id} to spare` : `${inUse} in use`}, and no route was found that has room or time for it`;
  return explanationOf(trip) ?? { reason: "fleet", message, shortfall: 0 };
}

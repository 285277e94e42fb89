import { compareNearness, exclusionOf, explanationOf } from "../../evaluation/rules/index.js";
import type { Explanation } from "../../evaluation/rules/rule.js";
import type { CheckedProblem } from "../../model/checked-problem.js";
import { type Instance, spareVehicles } from "../../solver/index.js";
import { isSound, type TimedRoute } from "../timing/exact-evaluator.js";
import type { SolutionTimer } from "../timing/solution-timer.js";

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
  const { rank } = instance.requests;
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
        types: types.filter((_, at) => !exclusions[at]),
      };
    });
  const trips = await timer.time(
    candidates.flatMap(({ request, types }) =>
      types.map((vehicleType) => ({ vehicleType, stops: [problem.requests[request].stop] })),
    ),
  );
  const spare = spareVehicles(instance, routes);
  const explanations = new Map<number, Explanation>();
  for (const { request, exclusions, types } of candidates) {
    const own = trips.splice(0, types.length);
    const idle = own.find((trip) => isSound(trip) && spare[trip.vehicleType] > 0);
    if (idle) {
      spare[idle.vehicleType]--;
      routes.push(idle);
    } else
      explanations.set(
        request,
        [...exclusions, ...own.map(explainTrip)].reduce((a, b) => (compareNearness(b, a) > 0 ? b : a)),
      );
  }
  return explanations;
}

/** The vehicle types that might have served a request. One with a count of 0 is named only where there is no other. */
function typesFor({ requests, vehicleTypes }: CheckedProblem, request: number): number[] {
  const { promise } = requests[request];
  if (promise?.isAboard) return [promise.vehicleType as number];
  const types = [...vehicleTypes.keys()];
  const existing = types.filter((type) => vehicleTypes[type].count > 0);
  return existing.length > 0 ? existing : types;
}

/** Why a vehicle that has nothing else to do does not serve a request, given its trip there and back. */
function explainTrip(trip: TimedRoute): Explanation {
  if (trip.timetable.legs.some((leg) => leg.arrival === Infinity)) {
    const message = `${trip.problem.matrix ? "no way in the matrix" : "no road"} leads there from the depot and back`;
    return { reason: "location", message, shortfall: 0 };
  }
  const { id, count, state } = trip.vehicle;
  const inUse = state ? `${state.name} is` : count === 1 ? `the one ${id} is` : `all ${count} of ${id} are`;
  const message = `${count === 0 ? `there is no ${id} to spare` : `${inUse} in use`}, and no route was found that has room or time for it`;
  return explanationOf(trip) ?? { reason: "fleet", message, shortfall: 0 };
}

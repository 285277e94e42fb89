/** What a plan says where the rules of the road keep a vehicle from a stop. */
import { type CheckedProblem, isOpenEnd, stopsOf } from "../../model/checked-problem.js";
import type { Fault } from "../../model/errors.js";
import type { PlanRoute } from "../../model/plan.js";
import { kindAndId } from "../../model/stop-text.js";
import type { VehicleRoute } from "../timing/exact-evaluator.js";
import type { TravelSource } from "../travel-source/travel-source.js";

type Route = Pick<VehicleRoute, "vehicleType" | "stops">;

/** A warning for each stop that is not served from its own road. `named` are the same routes as the plan has them. */
export function servedFromAfar(
  source: TravelSource,
  routes: (Route & { problem: CheckedProblem })[],
  named: PlanRoute[],
): string[] {
  const warnings = routes.flatMap(({ problem, vehicleType, stops }, at) =>
    stops.flatMap((stop) => {
      const [{ kind, id }, spot] = [problem.stops[stop], source.spotFor?.(vehicleType, stop)];
      if (!spot || "fault" in spot || spot.limit === undefined || kind === "origin") return [];
      const vehicle = kind === "depot" ? named[at].vehicleType : named[at].vehicle;
      return `${vehicle} stops ${Math.round(spot.offRoadMeters)} m from ${kindAndId({ kind, id })}, because of ${spot.limit}`;
    }),
  );
  return [...new Set(warnings)];
}

export function unreachedStops(problem: CheckedProblem, source: TravelSource, routes: Route[]): Fault[] {
  return routes.flatMap(({ vehicleType, stops }) =>
    stops.flatMap((stop) => {
      const spot = isOpenEnd(problem.stops[stop]) ? undefined : source.spotFor?.(vehicleType, stop);
      return spot && "fault" in spot ? { path: `${problem.stops[stop].path}.location`, message: spot.fault } : [];
    }),
  );
}

/** A request's reason, with the limits on the road that have a part in it. */
export function withRoadLimits(
  problem: CheckedProblem,
  source: TravelSource,
  request: number,
  message: string,
): string {
  const { outOfReach = [] } = problem.requests[request];
  const barred = outOfReach.map(({ vehicleTypes: [type], message: why }) => `${problem.vehicleTypes[type].id}: ${why}`);
  const hours = stopsOf(problem, problem.requests[request]).flatMap((stop) =>
    problem.vehicleTypes.flatMap((_, type) => {
      const spot = source.spotFor?.(type, stop);
      return spot && "place" in spot && spot.hours !== undefined ? `The way there has ${spot.hours}` : [];
    }),
  );
  return [...new Set([message, ...barred, ...hours])].join(". ");
}

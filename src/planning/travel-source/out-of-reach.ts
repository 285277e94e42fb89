import { exclusionOf } from "../../evaluation/rules/index.js";
import { type CheckedProblem, type Request, stopsOf } from "../../model/checked-problem.js";
import { groupBy } from "../../util/arrays.js";
import type { Spot } from "./placing.js";

/** A driver carries goods this much further than the driver of another vehicle would have to. */
const CARRYING_METERS: number = 100;

/**
 * The problem with each request kept from the vehicle types that cannot come near it, or not nearly as near as another
 * type that could serve it. `spotsOf` gives a type's spots by location, and the same list for types that share roads.
 */
export function withOutOfReach(problem: CheckedProblem, spotsOf: (type: number) => Spot[]): CheckedProblem {
  const kinds = [...groupBy(problem.vehicleTypes.keys(), spotsOf)];
  if (kinds.length === 1) return problem;
  const requests = problem.requests.map((request): Request => {
    const approaches = kinds.map(([spots, vehicleTypes]) => ({
      vehicleTypes,
      ...stopsOf(problem, request)
        .map((stop) => approachTo(spots[problem.stops[stop].location]))
        .reduce((a, b) => (b.meters > a.meters ? b : a)),
    }));
    const farthest = Math.max(...approaches.map(({ meters }) => meters));
    if (farthest <= CARRYING_METERS) return request;
    const able = approaches.filter(({ vehicleTypes }) => vehicleTypes.some((type) => mayServe(problem, type, request)));
    const nearest = Math.min(...able.map(({ meters }) => meters));
    const outOfReach = approaches
      .filter(({ meters }) => meters === Infinity || meters > nearest + CARRYING_METERS)
      .map(({ vehicleTypes, message }) => ({ vehicleTypes, message }));
    return outOfReach.length > 0 ? { ...request, outOfReach } : request;
  });
  return { ...problem, requests };
}

function approachTo(spot: Spot): { meters: number; message: string } {
  if ("fault" in spot) return { meters: Infinity, message: spot.fault };
  const message = `it cannot come nearer than ${Math.round(spot.offRoadMeters)} m, because of ${spot.limit}`;
  return { meters: spot.limit === undefined ? 0 : spot.offRoadMeters, message };
}

/** As far as shows without driving. */
function mayServe(problem: CheckedProblem, type: number, request: Request): boolean {
  const vehicle = problem.vehicleTypes[type];
  const owner = request.promise?.isAboard ? request.promise.vehicleType : request.lockedTo;
  if (owner !== undefined) return owner === type;
  const [from, until] = vehicle.shift;
  return (
    vehicle.count > 0 &&
    stopsOf(problem, request).every((stop) =>
      problem.stops[stop].windows.some(([opens, closes]) => opens <= until && from <= closes),
    ) &&
    !exclusionOf(problem, vehicle, request)
  );
}

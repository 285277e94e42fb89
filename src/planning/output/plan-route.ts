import { NOTICEABLE_SECONDS } from "../../evaluation/rules/rule.js";
import {
  type CheckedProblem,
  isOnRoads,
  lateness,
  locationOf,
  matrixOf,
  type Stop,
  type VehicleType,
  vehicleName,
  workTimesOf,
} from "../../model/checked-problem.js";
import type { Leg, Period, PlanRoute, PlanStop } from "../../model/plan.js";
import { metersOnPlane, type Plane } from "../../model/plane.js";
import { HOUR } from "../../model/time.js";
import type { Place } from "../../roads/place.js";
import { metersIn } from "../../travel/from-matrix.js";
import type { Timetable } from "../timing/timetable.js";
import { loadsAlong } from "./loads.js";
import { totalsOf } from "./totals.js";

/** What the plan returns of a stop as the user gave it. */
export function identityOf({ id, name, address, data }: Stop): Pick<PlanStop, "id" | "name" | "address" | "data"> {
  return { id, ...(name !== undefined && { name }), ...(address && { address }), ...(data !== undefined && { data }) };
}

/** Writes a timetable out as users read it, but with a stop at each open end. The vehicle is named later, when the routes are in order. */
export function writeRoute(
  problem: CheckedProblem,
  type: VehicleType,
  timetable: Timetable,
  places?: Place[],
): PlanRoute {
  const { stops, departures, legs, starts, pauses } = timetable;
  const loads = loadsAlong(problem, stops, type.state?.trip?.load);
  const planStops = stops.map((index, position): PlanStop => {
    const stop = problem.stops[index];
    const previous: Stop | undefined = problem.stops[stops[position - 1]];
    const start = starts[position];
    const [onLeg, breaks] = [true, false].map((isOnLeg) =>
      pauses[position]
        .filter(({ place }) => (place === "leg") === isOnLeg)
        .map(({ start, end }): Period => ({ start, end })),
    );
    const setupSeconds = previous?.location === stop.location ? 0 : workTimesOf(stop, type.crew).setupSeconds;
    const lateSeconds = stop.soft ? lateness(stop.soft.windows, start) : 0;
    return {
      kind: stop.kind === "origin" ? "depot" : stop.kind,
      ...identityOf(stop),
      ...(stop.part && { part: stop.part }),
      ...(stop.notes !== undefined && { notes: stop.notes }),
      arrival: legs[position - 1]?.arrival ?? start,
      start,
      departure: departures[position] ?? start,
      ...(previous && setupSeconds > 0 && { setupSeconds }),
      ...(stop.delivery.some(Boolean) && { delivery: stop.delivery }),
      ...(stop.pickup.some(Boolean) && { pickup: stop.pickup }),
      load: loads[position],
      ...(previous && {
        leg: { ...legOf(problem, type, timetable, position - 1), ...(onLeg.length > 0 && { breaks: onLeg }) },
      }),
      ...(stop.request !== undefined &&
        stop.windows[0][1] < Infinity && { windows: stop.soft?.windows ?? stop.windows }),
      ...(breaks.length > 0 && { breaks }),
      ...(stop.soft &&
        lateSeconds > NOTICEABLE_SECONDS && {
          late: { seconds: lateSeconds, cost: (stop.soft.costPerHour * lateSeconds) / HOUR },
        }),
      ...(places && { location: { x: places[stop.location].x, y: places[stop.location].y } }),
    };
  });
  return {
    vehicle: type.id,
    vehicleType: type.id,
    summary: totalsOf(problem, type, { stops: planStops }),
    stops: planStops,
  };
}

/** By their `names`, or `truck-1`, `truck-2`... per type, in the order of the routes. Names that a lock or an earlier plan has stay theirs. */
export function nameVehicles(
  { replan, vehicleTypes }: CheckedProblem,
  routes: { vehicle: VehicleType; route: PlanRoute }[],
): PlanRoute[] {
  const taken = new Set([...(replan?.vehicleNames ?? []), ...vehicleTypes.flatMap(({ lock }) => lock?.name ?? [])]);
  const numbers = new Map<string, number>();
  return routes.map(({ vehicle, route }) => {
    const own = vehicle.state?.name ?? vehicle.lock?.name;
    if (own !== undefined) return { ...route, vehicle: own };
    let number = (numbers.get(vehicle.id) ?? 0) + 1;
    while (taken.has(vehicleName(vehicle, number))) number++;
    numbers.set(vehicle.id, number);
    return { ...route, vehicle: vehicleName(vehicle, number) };
  });
}

/** On a matrix, distances and tolls come straight from the user's own figures. */
function legOf(problem: CheckedProblem, type: VehicleType, { stops, legs }: Timetable, leg: number): Leg {
  const { distanceMeters, links, toll } = legs[leg];
  const matrix = matrixOf(problem, type);
  if (isOnRoads(problem)) return { distanceMeters, links, ...(toll !== undefined && { toll }) };
  const [row, column] = [leg, leg + 1].map((at) => (locationOf(problem, stops[at]) as { index: number }).index);
  if (!matrix) return { distanceMeters: metersOnPlane(problem.plane as Plane, row, column) };
  return {
    distanceMeters: metersIn(matrix.distances, row, column),
    ...(matrix.tolls && { toll: matrix.tolls[row]?.[column] ?? 0 }),
  };
}

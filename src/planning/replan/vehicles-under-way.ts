/** What each vehicle of the earlier plan has on board, and may still do. */
import { windowAt } from "../../evaluation/breaks/vehicle-break.js";
import { breakText } from "../../evaluation/rules/breaks.js";
import {
  type CheckedProblem,
  findStop,
  needsLoading,
  type Stop,
  type VehicleType,
} from "../../model/checked-problem.js";
import { dayLimitsAfter } from "../../model/day-limits.js";
import { driversAlong } from "../../model/driving-hours.js";
import { isCustomerStop } from "../../model/plan-stops.js";
import { breaksLeft } from "./owed-breaks.js";
import type { RouteProgress } from "./route-progress.js";

/** The stops ahead whose goods a vehicle has on board. */
export function aboardOf(problem: CheckedProblem, { fixed, ahead, isUnloaded }: RouteProgress): number[] {
  const tripEnd = isUnloaded
    ? 0
    : Math.max(
        0,
        ahead.findIndex((stop) => !isCustomerStop(stop)),
      );
  const done = new Set(fixed.map((stop) => findStop(problem, stop)));
  return ahead
    .slice(0, tripEnd)
    .map((stop) => findStop(problem, stop))
    .filter((stop) => needsLoading(problem.stops[stop]) || done.has(problem.stops[stop].partner ?? -1));
}

/** A vehicle that has to drive on whatever else it is given, unlike one that is at its depot for good. */
export function isOnTrip(
  problem: CheckedProblem,
  { isUnloaded, isBrokenDown, fixed, ahead, vehicleType }: RouteProgress,
): boolean {
  const { depot, endDepot } = problem.vehicleTypes[vehicleType];
  return !isBrokenDown && (!isUnloaded || (fixed.length > 1 && ahead.length > 0 && depot !== endDepot));
}

export function isWorking(problem: CheckedProblem, route: RouteProgress): boolean {
  const { depot, endDepot, maxTrips } = problem.vehicleTypes[route.vehicleType];
  const hasFinished = route.ahead.length === 0 && (depot !== endDepot || tripsMade(route) >= maxTrips);
  return !route.isBrokenDown && !hasFinished;
}

export function originOf(problem: CheckedProblem, { vehicle, fixed }: RouteProgress): Stop {
  const { location, path } = problem.stops[findStop(problem, fixed[fixed.length - 1])];
  const nothing = new Array<number>(problem.dimensions).fill(0);
  return {
    kind: "origin",
    id: vehicle,
    path,
    location,
    windows: [[0, Infinity]],
    setupSeconds: 0,
    serviceSeconds: 0,
    delivery: nothing,
    pickup: nothing,
  };
}

/** The vehicle as a type of its own. `origin` is its stop of that kind, if it is on a trip. */
export function remainderOf(
  problem: CheckedProblem,
  route: RouteProgress,
  now: number,
  origin: number,
  warnings: string[],
): VehicleType {
  const { fixed, isUnloaded } = route;
  const type = problem.vehicleTypes[route.vehicleType];
  const { arrival, departure: leaves, load, breaks } = fixed[fixed.length - 1];
  const isInUse = fixed.length > 1 || !isUnloaded;
  const loadedAt = fixed.findLast((stop) => !isCustomerStop(stop))?.start ?? 0;
  const departure = Math.max(leaves, breaks?.at(-1)?.end ?? leaves);
  const trip = isOnTrip(problem, route) ? { origin, isAtDepot: isUnloaded, departure, load, loadedAt } : undefined;
  const [opens, closes] = type.shift;
  const free = trip?.departure ?? Math.max(opens, now, isInUse ? (breaks?.at(-1)?.end ?? arrival) : 0);
  const left = isInUse ? breaksLeft(type, fixed) : type.breaks;
  const missed = left.filter((pause) => isInUse && !windowAt(pause, free));
  for (const pause of missed) warnings.push(`${route.vehicle} has missed ${breakText(pause, problem.calendar)}`);
  return {
    ...type,
    ...dayLimitsAfter(type, fixed),
    count: 1,
    state: {
      name: route.vehicle,
      isInUse,
      leftAt: isInUse ? fixed[0].departure : undefined,
      idleSince: isInUse && !trip ? arrival : undefined,
      plannedDeparture: trip ? undefined : route.plannedDeparture,
      trip,
    },
    startDepot: isInUse ? type.depot : type.startDepot,
    shift: [trip ? 0 : free, isInUse ? Math.min(closes, fixed[0].departure + type.maxDurationSeconds) : closes],
    breaks: left.filter((pause) => !missed.includes(pause)),
    maxDurationSeconds: isInUse ? Infinity : type.maxDurationSeconds,
    // The way from an origin at a depot to that same depot is no trip.
    maxTrips: type.maxTrips - tripsMade(route) + Number(isUnloaded && trip !== undefined),
    driver: type.driver && driversAlong(type.driver, fixed)[fixed.length - 1].onLeaving,
  };
}

function tripsMade({ fixed }: RouteProgress): number {
  return fixed.slice(1).filter((stop) => !isCustomerStop(stop)).length;
}

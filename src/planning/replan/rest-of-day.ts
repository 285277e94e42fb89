import {
  type CheckedProblem,
  findStop,
  needsLoading,
  type Request,
  type Stop,
  type VehicleType,
} from "../../model/checked-problem.js";
import { driversAlong } from "../../model/driving-hours.js";
import { LocationList } from "../../model/location-list.js";
import type { PlanStop } from "../../model/plan.js";
import type { RouteProgress } from "./route-progress.js";

/** The orders whose goods a vehicle has on board. */
export function aboardOf(problem: CheckedProblem, { ahead, isUnloaded }: RouteProgress): string[] {
  const tripEnd = isUnloaded
    ? 0
    : Math.max(
        0,
        ahead.findIndex(({ kind }) => kind === "depot"),
      );
  return ahead
    .slice(0, tripEnd)
    .filter((stop) => needsLoading(problem.stops[findStop(problem, stop)]))
    .map(({ id }) => id);
}

/** A vehicle that has to drive on whatever else it is given, unlike one that is at its depot for good. */
export function isOnTrip(
  problem: CheckedProblem,
  { isUnloaded, isBrokenDown, fixed, ahead, vehicleType }: RouteProgress,
): boolean {
  const { depot, endDepot } = problem.vehicleTypes[vehicleType];
  return !isBrokenDown && (!isUnloaded || (fixed.length > 1 && ahead.length > 0 && depot !== endDepot));
}

/**
 * What is left to plan, as a problem of its own. Each vehicle of the earlier plan is a type with a count of one and a
 * state, and each request says which vehicle it was promised to.
 */
export function restOfDay(
  problem: CheckedProblem,
  routes: RouteProgress[],
  now: number,
  stranded: Set<string>,
  leastGainSeconds: number,
): CheckedProblem {
  const depots = problem.stops.filter(({ kind }) => kind === "depot");
  const working = routes.filter((route) => !route.isBrokenDown && !hasFinished(problem, route));
  const driving = working.filter((route) => isOnTrip(problem, route));
  const closed = new Set([...stranded, ...routes.flatMap(({ fixed }) => orderIdsOf(fixed))]);
  const open = problem.requests.filter(({ stop }) => !closed.has(problem.stops[stop].id));

  const list = new LocationList();
  const stops = [
    ...depots,
    ...driving.map((route) => originOf(problem, route)),
    ...open.map(({ stop }, request) => ({ ...problem.stops[stop], request })),
  ].map((stop) => ({ ...stop, location: list.add(problem.locations[stop.location]) }));

  const idle = problem.vehicleTypes.map(
    (type, index): VehicleType => ({
      ...type,
      count: Math.max(0, type.count - routes.filter(({ vehicleType }) => vehicleType === index).length),
      shift: [Math.max(now, type.shift[0]), type.shift[1]],
    }),
  );
  const typeOf = (route: RouteProgress): number | undefined =>
    working.includes(route) ? idle.length + working.indexOf(route) : undefined;
  const promises = new Map(routes.flatMap((route) => promisesOf(problem, route, typeOf(route))));
  return {
    ...problem,
    locations: list.locations,
    stops,
    requests: open.map((request, index) => ({
      ...request,
      stop: depots.length + driving.length + index,
      promise: promises.get(problem.stops[request.stop].id),
    })),
    vehicleTypes: [
      ...idle,
      ...working.map((route) => remainderOf(problem, route, now, depots.length + driving.indexOf(route))),
    ],
    replan: { leastGainSeconds, vehicleNames: routes.map(({ vehicle }) => vehicle) },
    startFrom: working.map((route) => ({
      vehicleType: typeOf(route) as number,
      hint: route.fixed[route.fixed.length - 1].departure,
      stops: route.ahead.slice(0, -1).map((stop) => findStop({ stops }, stop)),
    })),
  };
}

function orderIdsOf(stops: PlanStop[]): string[] {
  return stops.filter(({ kind }) => kind === "order").map(({ id }) => id);
}

function promisesOf(
  problem: CheckedProblem,
  route: RouteProgress,
  vehicleType: number | undefined,
): [id: string, Request["promise"]][] {
  const aboard = aboardOf(problem, route);
  return orderIdsOf(route.ahead).map((id) => [id, { vehicleType, isAboard: aboard.includes(id) }]);
}

function originOf(problem: CheckedProblem, { vehicle, fixed }: RouteProgress): Stop {
  const { location, path } = problem.stops[findStop(problem, fixed[fixed.length - 1])];
  const nothing = new Array<number>(problem.dimensions).fill(0);
  return {
    kind: "origin",
    id: vehicle,
    path,
    location,
    windows: [[0, Infinity]],
    serviceSeconds: 0,
    delivery: nothing,
    pickup: nothing,
  };
}

function tripsMade({ fixed }: RouteProgress): number {
  return fixed.slice(1).filter(({ kind }) => kind === "depot").length;
}

function hasFinished(problem: CheckedProblem, route: RouteProgress): boolean {
  const { depot, endDepot, maxTrips } = problem.vehicleTypes[route.vehicleType];
  return route.ahead.length === 0 && (depot !== endDepot || tripsMade(route) >= maxTrips);
}

/** What a vehicle of the earlier plan may still do. `origin` is its stop of that kind, if it is on a trip. */
function remainderOf(problem: CheckedProblem, route: RouteProgress, now: number, origin: number): VehicleType {
  const { fixed, isUnloaded } = route;
  const type = problem.vehicleTypes[route.vehicleType];
  const { arrival, departure, load, breaks } = fixed[fixed.length - 1];
  const isInUse = fixed.length > 1 || !isUnloaded;
  const trip = isOnTrip(problem, route) ? { origin, departure, load } : undefined;
  const [opens, closes] = type.shift;
  return {
    ...type,
    count: 1,
    state: {
      name: route.vehicle,
      isInUse,
      idleSince: isInUse && !trip ? arrival : undefined,
      plannedDeparture: trip ? undefined : route.plannedDeparture,
      trip,
    },
    shift: [
      trip ? 0 : Math.max(opens, now, isInUse ? (breaks?.at(-1)?.end ?? arrival) : 0),
      isInUse ? Math.min(closes, fixed[0].departure + type.maxDurationSeconds) : closes,
    ],
    maxDurationSeconds: isInUse ? Infinity : type.maxDurationSeconds,
    // The way from an origin at a depot to that same depot is no trip.
    maxTrips: type.maxTrips - tripsMade(route) + Number(isUnloaded && trip !== undefined),
    driver: type.driver && driversAlong(type.driver, fixed)[fixed.length - 1].onLeaving,
  };
}

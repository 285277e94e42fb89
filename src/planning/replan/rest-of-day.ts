import {
  type CheckedProblem,
  findStop,
  type Request,
  type Stop,
  stopsOf,
  type VehicleLock,
  type VehicleType,
} from "../../model/checked-problem.js";
import { LocationList } from "../../model/location-list.js";
import type { RouteProgress } from "./route-progress.js";
import { aboardOf, isOnTrip, isWorking, originOf, remainderOf } from "./vehicles-under-way.js";

export interface DaySoFar {
  routes: RouteProgress[];
  now: number;
  /** The requests whose goods are on a vehicle that has broken down. */
  stranded: Set<number>;
  leastGainSeconds: number;
}

/**
 * What is left to plan, as a problem of its own. Each vehicle of the earlier plan is a type with a count of one and a
 * state, and each request says which vehicle it was promised to. Of a shipment on board, only the delivery is left.
 */
export function restOfDay(
  problem: CheckedProblem,
  { routes, now, stranded, leastGainSeconds }: DaySoFar,
  warnings: string[],
): CheckedProblem {
  const working = routes.filter((route) => isWorking(problem, route));
  const driving = working.filter((route) => isOnTrip(problem, route));
  const done = new Set(routes.flatMap(({ fixed }) => fixed.map((stop) => findStop(problem, stop))));
  const open = problem.requests
    .map((request) => ({ request, stops: stopsOf(problem, request).filter((stop) => !done.has(stop)) }))
    .filter(({ stops }, request) => stops.length > 0 && !stranded.has(request));

  const depots = problem.stops.filter(({ kind }) => kind === "depot");
  const stops: Stop[] = [...depots, ...driving.map((route) => originOf(problem, route))];
  /** By stop of the whole day: its number in the rest. */
  const numberOf = new Map([...depots.keys()].map((depot) => [depot, depot]));
  for (const [request, { stops: own }] of open.entries()) {
    for (const [at, stop] of own.entries()) numberOf.set(stop, stops.length + at);
    for (const stop of own)
      stops.push({ ...problem.stops[stop], request, partner: numberOf.get(problem.stops[stop].partner ?? -1) });
  }

  const typeOf = (route: RouteProgress): number | undefined =>
    working.includes(route) ? problem.vehicleTypes.length + working.indexOf(route) : undefined;
  const promises = new Map(routes.flatMap((route) => promisesOf(problem, route, typeOf(route))));
  const requests = open.map(({ request, stops: [stop] }): Request => {
    const promise = promises.get(stop);
    const owner = routes.find(({ vehicleType }) => vehicleType === request.lockedTo);
    const lockedTo = owner ? typeOf(owner) : request.lockedTo;
    const holds = lockedTo !== undefined && !(promise?.isAboard && promise.vehicleType !== lockedTo);
    if (request.lockedTo !== undefined && !holds) {
      const { lock } = problem.vehicleTypes[request.lockedTo];
      warnings.push(
        `${problem.stops[stop].id} is locked to ${lock?.name}, which can no longer take it, so that lock is let go`,
      );
    }
    return { ...request, stop: numberOf.get(stop) as number, promise, lockedTo: holds ? lockedTo : undefined };
  });

  const idle = problem.vehicleTypes.map(
    (type, index): VehicleType => ({
      ...type,
      count: Math.max(0, type.count - routes.filter(({ vehicleType }) => vehicleType === index).length),
      shift: [Math.max(now, type.shift[0]), type.shift[1]],
    }),
  );
  const underWay = working.map((route) =>
    remainderOf(problem, route, now, depots.length + driving.indexOf(route), warnings),
  );
  const lockFor = (lock: VehicleLock, type: number): VehicleLock => {
    const left = (all: number[]): number[] =>
      all
        .flatMap((stop) => numberOf.get(stop) ?? [])
        .filter((stop) => requests[stops[stop].request as number].lockedTo === type);
    return { ...lock, stops: left(lock.stops), sequences: lock.sequences.map(left) };
  };
  const list = new LocationList();
  return {
    ...problem,
    stops: stops.map((stop) => ({ ...stop, location: list.add(problem.locations[stop.location]) })),
    locations: list.locations,
    requests,
    vehicleTypes: [...idle, ...underWay].map((type, index) => ({
      ...type,
      lock: type.lock && lockFor(type.lock, index),
    })),
    replan: { leastGainSeconds, vehicleNames: routes.map(({ vehicle }) => vehicle) },
    startFrom: working.map((route) => ({
      vehicleType: typeOf(route) as number,
      hint: route.fixed[route.fixed.length - 1].departure,
      stops: route.ahead.slice(0, -1).flatMap((stop) => numberOf.get(findStop(problem, stop)) ?? []),
    })),
  };
}

/** By stop. */
function promisesOf(
  problem: CheckedProblem,
  route: RouteProgress,
  vehicleType: number | undefined,
): [stop: number, Request["promise"]][] {
  const aboard = aboardOf(problem, route);
  return route.ahead
    .map((name) => findStop(problem, name))
    .map((stop) => [stop, { vehicleType, isAboard: aboard.includes(stop) }]);
}

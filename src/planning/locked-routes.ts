/** A lock is kept even if it breaks a rule, and the search keeps every rule. So locked routes are settled before it starts. */
import type { CheckedProblem } from "../model/checked-problem.js";
import {
  DEFAULT_PARAMS,
  type Instance,
  requestsAt,
  type Solution,
  type SolutionRoute,
  type StoppingCriterion,
  solve,
} from "../solver/index.js";
import { sharedCopy } from "../util/shared-memory.js";
import { isSound, type TimedRoute } from "./timing/exact-evaluator.js";
import type { SolutionTimer, UntimedRoute } from "./timing/solution-timer.js";
import { relaxTables } from "./timing/table-correction.js";
import type { Workers } from "./workers/pool.js";

export interface SettledLocks {
  /** It builds on the locked routes that keep every rule, and has neither the vehicles nor the requests of the others. */
  instance: Instance;
  start: Solution | undefined;
  /** For each vehicle with a lock, a route that serves what it must and no more. */
  routes: TimedRoute[];
}

export interface LockWork {
  problem: CheckedProblem;
  instance: Instance;
  start: Solution | undefined;
  timer: SolutionTimer;
  workers: Workers;
  stopping: StoppingCriterion;
}

const ITERATIONS_PER_REQUEST: number = 200;
/** On roads, a sequence that the tables allow may still be late. They then learn its legs, and the search tries again. */
const ATTEMPTS: number = 3;

export async function settleLocks(work: LockWork): Promise<SettledLocks> {
  const { problem, instance, start, timer } = work;
  const given = [...problem.vehicleTypes.keys()].flatMap((type) => givenRoute(work, type) ?? []);
  if (given.length === 0) return { instance, start, routes: [] };
  const routes: TimedRoute[] = [];
  for (const route of await timer.time(given)) {
    const settled = isSound(route) ? route : ((await searchRoute(work, route)) ?? route);
    // A route with a leg that cannot be driven is no plan at all.
    if (Number.isFinite(settled.route.summary.durationSeconds)) routes.push(settled);
  }
  relaxTables(instance, routes.filter(isSound));
  const lockedRoutes = routes
    .filter(isSound)
    .map(({ vehicleType, stops }) => timer.sequences.evaluate(vehicleType, stops.slice(1, -1)))
    .filter(({ cost }) => cost < Infinity);
  const frozen = routes.filter(({ vehicleType }) => !lockedRoutes.some((route) => route.vehicleType === vehicleType));
  const gone = new Set(frozen.flatMap(({ stops }) => requestsAt(instance, stops)));
  const isFrozen = (type: number): boolean => frozen.some(({ vehicleType }) => vehicleType === type);
  const frozenRoutes = frozen.map(({ vehicleType, stops }) => ({ vehicleType, stops, cost: Infinity }));
  const whole = start && withLockedRoutes(instance, start, lockedRoutes);
  const open = whole && withLockedRoutes(instance, whole, frozenRoutes, true);
  return {
    instance: {
      ...instance,
      vehicles: instance.vehicles.map((vehicle) => (isFrozen(vehicle.type) ? { ...vehicle, count: 0 } : vehicle)),
      wanted: sharedCopy(
        Int32Array,
        instance.wanted.filter((request) => !gone.has(request)),
      ),
      lockedRoutes,
    },
    start: open && { ...open, routes: open.routes.filter(({ vehicleType }) => !isFrozen(vehicleType)) },
    routes,
  };
}

/**
 * Each locked route takes the place of its vehicle's own, unless that serves all of its requests already. Requests that
 * lose their place by this become unassigned.
 */
export function withLockedRoutes<Route extends Pick<SolutionRoute, "vehicleType" | "stops">>(
  instance: Instance,
  solution: { routes: Route[]; unassigned: number[] },
  lockedRoutes: Route[],
  isForced: boolean = false,
): { routes: Route[]; unassigned: number[] } {
  let { routes, unassigned } = solution;
  for (const locked of lockedRoutes) {
    const requests = requestsAt(instance, locked.stops);
    const own = routes.find(({ vehicleType }) => vehicleType === locked.vehicleType);
    const served = requestsAt(instance, own?.stops ?? []);
    if (!isForced && requests.every((request) => served.includes(request))) continue;
    routes = [...routes.filter((route) => route !== own), locked];
    unassigned = [...unassigned, ...served].filter((request) => !requests.includes(request));
  }
  return { routes, unassigned };
}

/** What the vehicle must serve: as the start has it, and for the rest in the order of the locks. */
function givenRoute({ problem, instance, start }: LockWork, vehicleType: number): UntimedRoute | undefined {
  const { lock } = problem.vehicleTypes[vehicleType];
  if (!lock) return undefined;
  const { request } = instance.stops;
  const { lockedTo, aboard } = instance.requests;
  const locked = lock.stops.filter((stop) => instance.wanted.includes(request[stop]));
  if (locked.length === 0) return undefined;
  const begun = start?.routes.find((route) => route.vehicleType === vehicleType)?.stops ?? [];
  const kept = begun.filter(
    (stop) => request[stop] < 0 || lockedTo[request[stop]] === vehicleType || aboard[request[stop]] === vehicleType,
  );
  const keepsSequences = lock.sequences.every((sequence) =>
    kept.filter((stop) => sequence.includes(stop)).every((stop, at) => stop === sequence[at]),
  );
  const first = keepsSequences ? kept : kept.filter((stop) => request[stop] >= 0 && !locked.includes(stop));
  return { vehicleType, stops: [...first, ...locked.filter((stop) => !first.includes(stop))] };
}

/** Looks for a sequence of the same requests, with any reloads, that keeps every rule. */
async function searchRoute(
  { instance, timer, workers, stopping }: LockWork,
  given: TimedRoute,
): Promise<TimedRoute | undefined> {
  const wanted = sharedCopy(Int32Array, requestsAt(instance, given.stops));
  const vehicles = instance.vehicles.map((vehicle) => ({
    ...vehicle,
    count: Number(vehicle.type === given.vehicleType),
  }));
  for (let seed = 0; seed < ATTEMPTS; seed++) {
    const { best } = await solve("auto", {
      instance: { ...instance, vehicles, wanted, bufferSeconds: 0, costBreaksTies: false },
      params: DEFAULT_PARAMS,
      stopping: { ...stopping, iterations: ITERATIONS_PER_REQUEST * wanted.length, pacedBy: "iterations" },
      seed,
      threads: 1,
      run: workers.run,
      report: () => undefined,
    });
    if (best.unassigned.length > 0) break;
    const timed = await timer.time(best.routes);
    if (isSound(timed[0])) return timed[0];
    await timer.correctTables(timed);
  }
  return undefined;
}

import { skipCostOf } from "../../evaluation/prices.js";
import { checkProblem } from "../../model/check-problem.js";
import { type CheckedProblem, findVehicleType, stopsOf } from "../../model/checked-problem.js";
import { findVehicle } from "../../model/checking/locks.js";
import { InputError } from "../../model/errors.js";
import type { Plan } from "../../model/plan.js";
import { requestIdsOf } from "../../model/plan-stops.js";
import type { Id, Problem } from "../../model/problem.js";
import type { RoadSource } from "../../roads/road-source.js";
import { remembered } from "../../roads/road-source.js";
import { instanceOf, SequenceEvaluator } from "../../solver/index.js";
import { range, sum } from "../../util/arrays.js";
import type { Listeners } from "../listeners.js";
import { localProblem } from "../local-problem.js";
import { planProblem } from "../plan.js";
import { openTravelSource } from "../travel-source/open.js";
import type { Workers } from "../workers/pool.js";
import { compareEstimates, type Estimate, LocationModel } from "./location-model.js";

export interface DepotRound {
  open: string[];
  /** What the model thought beforehand, and what the routes and the depots then cost. */
  estimatedCost: number;
  cost: number;
  unassigned: number;
}

export interface DepotStudy {
  open: string[];
  fixedCost: number;
  routeCost: number;
  cost: number;
  assignments: { order: string; depot: string }[];
  rounds: DepotRound[];
  /** False if it ran out of rounds while the model still expected better of another choice. */
  agrees: boolean;
  plan: Plan;
}

const MOST_ROUNDS: number = 10;
/** An estimate is rough, so a choice that it puts this near the best is routed too. */
const DOUBT: number = 0.03;
const FEWEST_SHARE: number = 0.05;

/** Chooses among a problem's depots. Each round plans the whole day, under the problem's limits. */
export async function studyDepots(
  problem: Problem,
  workers: Workers,
  source?: RoadSource,
  listeners: Listeners = {},
): Promise<DepotStudy> {
  if (!problem.vehicles.some(({ costs }) => Object.values(costs ?? {}).some((price) => price > 0))) {
    throw new InputError("The study weighs depots against routes, so the vehicles need costs: {fixed, perHour, perKm}");
  }
  if (problem.depots.length === 0)
    throw new InputError("The study chooses among the problem's depots, and it has none");
  const roads = remembered(source);
  const fixedCosts = problem.depots.map(({ fixedCost = 0 }) => fixedCost);
  const all = await localProblem(problemWith(problem, range(0, problem.depots.length)), roads);
  const model = await buildModel(all, fixedCosts, workers, roads);
  const idsOf = (open: number[]): string[] => open.map((depot) => all.stops[depot].id);
  const orderAt = new Map(all.requests.map(({ stop }, order) => [all.stops[stop].id, order]));
  const routed: (Estimate & { estimatedCost: number; plan: Plan; depots: number[] })[] = [];

  let next: Estimate | undefined = model.solve();
  while (next && routed.length < MOST_ROUNDS && !(listeners.signal?.aborted && routed.length > 0)) {
    const { open, cost: estimatedCost }: Estimate = next;
    const day = await localProblem(problemWith(problem, open), roads);
    const plan = await planProblem(day, workers, roads, listeners);
    routed.push({
      open,
      estimatedCost,
      plan,
      depots: plan.routes.map((route) => day.vehicleTypes[findVehicleType(day, route)].depot),
      unserved: plan.unassigned.filter(({ skipCost }) => skipCost === undefined).length,
      cost: plan.summary.cost + sum(open.map((depot) => fixedCosts[depot])),
    });
    const [best] = routed.toSorted(compareEstimates);
    for (const [at, { stops, summary }] of best.plan.routes.entries())
      model.learn(
        best.depots[at],
        requestIdsOf(stops).map((id) => orderAt.get(id) as number),
        summary.cost,
      );
    next = [model.solve(), ...model.around(best.open)].find(
      (choice) =>
        !routed.some((round) => round.open.join() === choice.open.join()) &&
        compareEstimates(choice, { ...best, cost: best.cost * (1 + DOUBT) }) < 0,
    );
  }

  const [{ open, plan, cost, depots }] = routed.toSorted(compareEstimates);
  return {
    open: idsOf(open),
    fixedCost: sum(open.map((depot) => fixedCosts[depot])),
    routeCost: plan.summary.cost,
    cost,
    assignments: plan.routes.flatMap(({ stops }, at) =>
      requestIdsOf(stops).map((order) => ({ order, depot: all.stops[depots[at]].id })),
    ),
    rounds: routed.map((round) => ({
      open: idsOf(round.open),
      estimatedCost: round.estimatedCost,
      cost: round.cost,
      unassigned: round.plan.unassigned.length,
    })),
    agrees: next === undefined,
    plan,
  };
}

/**
 * A vehicle type that names no depot is there at each open one. One that names a closed depot has a count of 0.
 * A vehicle in a lock stays at its own depot, or at the first.
 */
function problemWith(problem: Problem, open: number[]): CheckedProblem {
  const isOpen = (id: unknown): boolean =>
    id === undefined || open.some((depot) => String(problem.depots[depot].id) === String(id));
  const types = problem.vehicles.map(({ id, names = [], count }) => ({
    id: String(id),
    names,
    count: count ?? (names.length || Infinity),
  }));
  const locks = (problem.locks ?? []).map((lock) => ({ lock, found: findVehicle(types, String(lock.vehicle)) }));
  const at = (name: Id, depot: number): string => `${name}@${problem.depots[depot].id}`;
  const vehicles = problem.vehicles.flatMap((vehicle, type) => {
    const isLocked = locks.some(({ found }) => found?.type === type);
    const usable = {
      ...vehicle,
      ...(!(isLocked || (isOpen(vehicle.depot) && isOpen(vehicle.endDepot))) && { count: 0 }),
    };
    if (vehicle.depot !== undefined) return [usable];
    return [...new Set(isLocked ? [0, ...open] : open)].map((depot) => ({
      ...usable,
      id: at(vehicle.id, depot),
      names: vehicle.names?.map((name) => at(name, depot)),
      depot: problem.depots[depot].id,
    }));
  });
  const renamed = locks.map(({ lock, found }) => {
    if (!found || problem.vehicles[found.type].depot !== undefined) return lock;
    const { id, names } = types[found.type];
    return {
      ...lock,
      vehicle: names.includes(found.name) ? at(found.name, 0) : at(id, 0) + found.name.slice(id.length),
    };
  });
  return checkProblem({ ...problem, vehicles, locks: renamed, objective: "cost" });
}

async function buildModel(
  problem: CheckedProblem,
  fixedCosts: number[],
  workers: Workers,
  roads?: RoadSource,
): Promise<LocationModel> {
  const source = await openTravelSource(problem, roads, workers, { extraStarts: 0 });
  const sequences = new SequenceEvaluator(instanceOf(source.withReach?.() ?? problem, await source.prepareTables()));
  const roundTrips = problem.requests.map((request) => {
    const stops = stopsOf(problem, request);
    const skipCost = skipCostOf(problem, request);
    const trips = fixedCosts.map(() => Infinity);
    for (const [type, { count, depot }] of stops.some((stop) => source.faults.has(stop))
      ? []
      : problem.vehicleTypes.entries()) {
      const cost = count > 0 ? sequences.evaluate(type, stops).cost + (skipCost < Infinity ? skipCost : 0) : Infinity;
      // A lock is kept even if it breaks a rule, so its depot is needed in any case.
      trips[depot] = Math.min(trips[depot], type === request.lockedTo && cost === Infinity ? 0 : cost);
    }
    return trips;
  });
  const largest = Math.max(...problem.vehicleTypes.map(({ capacity }) => capacity[0]));
  const shares = problem.requests.map(({ stop }) =>
    Math.max(FEWEST_SHARE, problem.stops[stop].delivery[0] / largest || 0),
  );
  return new LocationModel(
    fixedCosts,
    roundTrips,
    shares,
    problem.requests.map((request) => skipCostOf(problem, request)),
  );
}

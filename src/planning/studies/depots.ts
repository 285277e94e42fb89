import { checkProblem } from "../../model/check-problem.js";
import type { CheckedProblem } from "../../model/checked-problem.js";
import { InputError } from "../../model/errors.js";
import type { Plan } from "../../model/plan.js";
import type { Problem } from "../../model/problem.js";
import type { RoadSource } from "../../roads/road-source.js";
import { remembered } from "../../roads/road-source.js";
import { instanceOf, SequenceEvaluator } from "../../solver/index.js";
import { range, sum } from "../../util/arrays.js";
import { type Listeners, planProblem } from "../plan.js";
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
  if (!problem.vehicles.some(({ costs }) => costs?.fixed || costs?.perHour || costs?.perKm)) {
    throw new InputError("The study weighs depots against routes, so the vehicles need costs: {fixed, perHour, perKm}");
  }
  const roads = remembered(source);
  const fixedCosts = problem.depots.map(({ fixedCost = 0 }) => fixedCost);
  const all = problemWith(problem, range(0, problem.depots.length));
  const model = await buildModel(all, fixedCosts, workers, roads);
  const idsOf = (open: number[]): string[] => open.map((depot) => all.stops[depot].id);
  const orderAt = new Map(all.requests.map(({ stop }, order) => [all.stops[stop].id, order]));
  const routed: (Estimate & { estimatedCost: number; plan: Plan })[] = [];

  let next: Estimate | undefined = model.solve();
  while (next && routed.length < MOST_ROUNDS && !(listeners.signal?.aborted && routed.length > 0)) {
    const { open, cost: estimatedCost }: Estimate = next;
    const plan = await planProblem(problemWith(problem, open), workers, roads, listeners);
    routed.push({
      open,
      estimatedCost,
      plan,
      unserved: plan.unassigned.length,
      cost: plan.summary.cost + sum(open.map((depot) => fixedCosts[depot])),
    });
    const [best] = routed.toSorted(compareEstimates);
    for (const { stops, summary } of best.plan.routes) {
      const orders = stops.filter(({ kind }) => kind === "order").map(({ id }) => orderAt.get(id) as number);
      model.learn(
        all.stops.findIndex(({ id }) => id === stops[0].id),
        orders,
        summary.cost,
      );
    }
    next = [model.solve(), ...model.around(best.open)].find(
      (choice) =>
        !routed.some((round) => round.open.join() === choice.open.join()) &&
        compareEstimates(choice, { ...best, cost: best.cost * (1 + DOUBT) }) < 0,
    );
  }

  const [{ open, plan, cost }] = routed.toSorted(compareEstimates);
  return {
    open: idsOf(open),
    fixedCost: sum(open.map((depot) => fixedCosts[depot])),
    routeCost: plan.summary.cost,
    cost,
    assignments: plan.routes.flatMap(({ stops }) =>
      stops.filter(({ kind }) => kind === "order").map(({ id }) => ({ order: id, depot: stops[0].id })),
    ),
    rounds: routed.map((round) => ({
      open: idsOf(round.open),
      estimatedCost: round.estimatedCost,
      cost: round.cost,
      unassigned: round.unserved,
    })),
    agrees: next === undefined,
    plan,
  };
}

/** A vehicle type that names no depot is there at each open one. One that names a closed depot has a count of 0. */
function problemWith(problem: Problem, open: number[]): CheckedProblem {
  const isOpen = (id: unknown): boolean =>
    id === undefined || open.some((depot) => String(problem.depots[depot].id) === String(id));
  const vehicles = problem.vehicles.flatMap((vehicle) => {
    const usable = { ...vehicle, ...(!(isOpen(vehicle.depot) && isOpen(vehicle.endDepot)) && { count: 0 }) };
    return vehicle.depot === undefined
      ? open.map((at) => ({ ...usable, id: `${vehicle.id}@${problem.depots[at].id}`, depot: problem.depots[at].id }))
      : [usable];
  });
  return checkProblem({ ...problem, vehicles, objective: "cost" });
}

async function buildModel(
  problem: CheckedProblem,
  fixedCosts: number[],
  workers: Workers,
  roads?: RoadSource,
): Promise<LocationModel> {
  const source = await openTravelSource(problem, roads, workers, 0);
  const sequences = new SequenceEvaluator(instanceOf(problem, await source.prepareTables()));
  const roundTrips = problem.requests.map(({ stop }) => {
    const trips = fixedCosts.map(() => Infinity);
    for (const [type, { count, depot }] of source.faults.has(stop) ? [] : problem.vehicleTypes.entries()) {
      if (count > 0) trips[depot] = Math.min(trips[depot], sequences.evaluate(type, [stop]).cost);
    }
    return trips;
  });
  const largest = Math.max(...problem.vehicleTypes.map(({ capacity }) => capacity[0]));
  const shares = problem.requests.map(({ stop }) =>
    Math.max(FEWEST_SHARE, problem.stops[stop].delivery[0] / largest || 0),
  );
  return new LocationModel(fixedCosts, roundTrips, shares);
}

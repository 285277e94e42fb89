import type { Day } from "../../model/day.js";
import { InputError } from "../../model/errors.js";
import type { Plan } from "../../model/plan.js";
import type { Problem } from "../../model/problem.js";
import { readDay } from "../../model/read-day.js";
import type { RoadSource } from "../../roads/road-source.js";
import { remembered } from "../../roads/road-source.js";
import { buildInstance } from "../../solver/instance.js";
import { Route } from "../../solver/routes/route.js";
import { Rules } from "../../solver/routes/rules.js";
import { range, sum } from "../../util/arrays.js";
import { openGround } from "../open-ground.js";
import { type Listeners, planDay } from "../plan-day.js";
import type { Workers } from "../workers.js";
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
  const all = dayWith(problem, range(0, problem.depots.length));
  const model = await modelOf(all, fixedCosts, workers, roads);
  const idsOf = (open: number[]): string[] => open.map((depot) => all.stops[depot].id);
  const orderAt = new Map(all.stops.slice(all.depotCount).map(({ id }, order) => [id, order]));
  const routed: (Estimate & { estimatedCost: number; plan: Plan })[] = [];

  let next: Estimate | undefined = model.solve();
  while (next && routed.length < MOST_ROUNDS && !(listeners.signal?.aborted && routed.length > 0)) {
    const { open, cost: estimatedCost }: Estimate = next;
    const plan = await planDay(dayWith(problem, open), workers, roads, listeners);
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
function dayWith(problem: Problem, open: number[]): Day {
  const isOpen = (id: unknown): boolean =>
    id === undefined || open.some((depot) => String(problem.depots[depot].id) === String(id));
  const vehicles = problem.vehicles.flatMap((vehicle) => {
    const usable = { ...vehicle, ...(!(isOpen(vehicle.depot) && isOpen(vehicle.endDepot)) && { count: 0 }) };
    return vehicle.depot === undefined
      ? open.map((at) => ({ ...usable, id: `${vehicle.id}@${problem.depots[at].id}`, depot: problem.depots[at].id }))
      : [usable];
  });
  return readDay({ ...problem, vehicles, objective: "cost" });
}

async function modelOf(day: Day, fixedCosts: number[], workers: Workers, roads?: RoadSource): Promise<LocationModel> {
  const ground = await openGround(day, roads, workers, 0);
  const { tables, tableOf } = await ground.prepareTables();
  const orders = range(day.depotCount, day.stops.length);
  const rules = new Rules(buildInstance(day, orders, tables, tableOf));
  const route = new Route(rules, rules.vehicles[0]);
  const roundTrips = orders.map((order) => {
    const trips = fixedCosts.map(() => Infinity);
    for (const vehicle of ground.faults.has(order) ? [] : rules.vehicles.filter(({ count }) => count > 0)) {
      trips[vehicle.depot] = Math.min(trips[vehicle.depot], route.priceSequence(vehicle, [order]));
    }
    return trips;
  });
  const largest = Math.max(...rules.vehicles.map(({ capacity }) => capacity[0]));
  const shares = orders.map((order) => Math.max(FEWEST_SHARE, day.stops[order].delivery[0] / largest || 0));
  return new LocationModel(fixedCosts, roundTrips, shares);
}

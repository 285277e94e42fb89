import type { Instance } from "../instance.js";
import type { SolverParams } from "../params.js";
import { type Solution, spareVehicles } from "../solution.js";
import { Context } from "../state/context.js";
import { findNeighbours } from "../state/neighbours.js";
import { Route } from "../state/route.js";
import { isOver, type StoppingCriterion } from "../stopping.js";
import { anneal } from "./annealing.js";
import { legCost } from "./scale.js";
import { complete } from "./step.js";

export interface RepairInput {
  instance: Instance;
  solution: Solution;
  seed: number;
  params: SolverParams;
  stopping: StoppingCriterion;
}

const ROUNDS: number = 200;
const ITERATIONS_PER_ROUND: number = 100;
const TEMPERATURE: number = 0.02;

/**
 * Makes a solution feasible again after travel times were corrected, and changes little else. Orders that no longer fit
 * come off their routes; a short search looks for room in the same fleet before any vehicle is added.
 */
export function repair({ instance, params, solution, seed, stopping }: RepairInput): Solution {
  const shared = { instance, params, neighbours: findNeighbours(instance), seed, stopping };
  const temperature = TEMPERATURE * legCost(instance, solution);
  let repaired = eject(new Context(instance), solution);
  const spare = spareVehicles(instance, repaired.routes);
  const sameFleet = spareVehicles(instance, solution.routes).map((left, type) =>
    left === Infinity ? 0 : spare[type] - left,
  );
  repaired = complete({ ...shared, solution: repaired, spare: instance.fewestVehicles ? sameFleet : spare });
  for (
    let round = 0;
    round < ROUNDS && repaired.unassigned.length > solution.unassigned.length && !isOver(stopping);
    round++
  ) {
    repaired = anneal({
      ...shared,
      solution: repaired,
      spare: spare.map(() => 0),
      seed: seed + round,
      stopping: { ...stopping, iterations: ITERATIONS_PER_ROUND, pacedBy: "iterations" },
      temperatures: [temperature, temperature],
      gatherBelow: 0,
    }).best;
  }
  return complete({ ...shared, solution: repaired, spare: spareVehicles(instance, repaired.routes) });
}

/** Takes off each broken route the request whose absence leaves it cheapest, until it is whole. */
function eject(context: Context, solution: Solution): Solution {
  const route = new Route(context, context.vehicles[0]);
  const unassigned = [...solution.unassigned];
  const routes = solution.routes.map(({ vehicleType, stops }) => {
    const vehicle = context.vehicles[vehicleType];
    let kept = stops;
    while (route.evaluateSequence(vehicle, kept) === Infinity) {
      const requests = kept.filter((stop) => context.instance.stops.request[stop] >= 0);
      const without = (request: number): number[] => kept.filter((stop) => stop !== request);
      const costs = requests.map((request) => route.evaluateSequence(vehicle, without(request)));
      const request = requests[costs.lastIndexOf(Math.min(...costs))];
      unassigned.push(context.instance.stops.request[request]);
      kept = without(request);
    }
    return route.toSolution();
  });
  return { routes: routes.filter(({ stops }) => stops.length > 0), unassigned };
}

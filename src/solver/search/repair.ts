import { requestsAt, type Solution, spareVehicles } from "../solution.js";
import { Context } from "../state/context.js";
import { findNeighbours } from "../state/neighbours.js";
import { Route } from "../state/route.js";
import { isOver } from "../stopping.js";
import { anneal } from "./annealing.js";
import { construct } from "./construction.js";
import type { Cooling } from "./cooling.js";
import { legCost } from "./scale.js";
import type { StepInput } from "./step.js";

export type RepairInput = Omit<StepInput, "neighbours" | "spare"> & Partial<Pick<StepInput, "neighbours">>;

/**
 * Makes a solution feasible again after travel times were corrected, and changes little else. Requests that no longer
 * fit come off their routes; a short search looks for room in the same fleet before any vehicle is added.
 */
export function repair(input: RepairInput): Solution {
  const { instance, params, solution, seed, stopping } = input;
  const shared = { ...input, neighbours: input.neighbours ?? findNeighbours(input) };
  const { temperature } = params.repair;
  const cooling: Cooling = { temperatures: [temperature, temperature], unit: legCost(instance, solution) };
  let repaired = eject(new Context(instance), solution);
  const spare = spareVehicles(instance, repaired.routes);
  const sameFleet = spareVehicles(instance, solution.routes).map((left, type) =>
    left === Infinity ? 0 : spare[type] - left,
  );
  repaired = construct({ ...shared, solution: repaired, spare: instance.fewestVehicles ? sameFleet : spare });
  const hasLostSome = (): boolean => repaired.unassigned.length > solution.unassigned.length;
  for (let round = 0; round < params.repair.rounds && hasLostSome() && !isOver(stopping); round++) {
    repaired = anneal({
      ...shared,
      solution: repaired,
      spare: spare.map(() => 0),
      seed: seed + round,
      stopping: { ...stopping, iterations: params.repair.iterations, pacedBy: "iterations" },
      cooling,
    }).best as Solution;
  }
  return construct({ ...shared, solution: repaired, spare: spareVehicles(instance, repaired.routes) });
}

/** Takes off each broken route the request whose absence leaves it cheapest, until it keeps every rule. */
export function eject(context: Context, solution: Solution): Solution {
  const { instance } = context;
  const route = new Route(context, context.vehicles[0]);
  const unassigned = [...solution.unassigned];
  const routes = solution.routes.map(({ vehicleType, stops }) => {
    const vehicle = context.vehicles[vehicleType];
    let kept = stops;
    while (route.evaluateSequence(vehicle, kept) === Infinity && requestsAt(instance, kept).length > 0) {
      const requests = requestsAt(instance, kept);
      const without = (request: number): number[] => kept.filter((stop) => stop !== instance.requests.stop[request]);
      const costs = requests.map((request) => route.evaluateSequence(vehicle, without(request)));
      const ejected = requests[costs.lastIndexOf(Math.min(...costs))];
      unassigned.push(ejected);
      kept = without(ejected);
    }
    return route.toSolution();
  });
  return { routes: routes.filter(({ stops }) => requestsAt(instance, stops).length > 0), unassigned };
}

import { isOver } from "../../util/clock.js";
import { mandatoryAmong, type Solution, spareVehicles } from "../solution.js";
import { Context } from "../state/context.js";
import { findNeighbours } from "../state/neighbours.js";
import { anneal } from "./annealing.js";
import { construct } from "./construction.js";
import type { Cooling } from "./cooling.js";
import { eject } from "./ejection.js";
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
  const hasLostSome = (): boolean =>
    mandatoryAmong(instance, repaired.unassigned).length > mandatoryAmong(instance, solution.unassigned).length;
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

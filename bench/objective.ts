import type { Objective, Plan, Problem } from "../src/index.js";

export function objectiveOf(problem: Problem): Objective {
  return problem.objective ?? "vehicles-then-duration";
}

export function putsVehiclesFirst(problem: Problem): boolean {
  return objectiveOf(problem).startsWith("vehicles-then");
}

/** Of these three totals, the one that the objective weighs after orders and vehicles. */
export function weighed(objective: Objective, totals: { duration: number; distance: number; cost: number }): number {
  if (objective === "cost") return totals.cost;
  return objective.endsWith("duration") ? totals.duration : totals.distance;
}

export function planValue(problem: Problem, { summary }: Plan): number {
  const { durationSeconds: duration, distanceMeters: distance, cost } = summary;
  return weighed(objectiveOf(problem), { duration, distance, cost });
}

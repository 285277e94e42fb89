import type { CheckedProblem } from "../../model/checked-problem.js";

/** Prices in the problem that its objective takes no notice of. */
export function unweighedCosts({ objective, stops }: CheckedProblem): string[] {
  if (objective === "cost" || !stops.some(({ soft }) => soft?.costPerHour)) return [];
  return [
    `under the objective "${objective}" lateness is allowed and reported, but not avoided. To weigh lateCostPerHour, use "cost"`,
  ];
}

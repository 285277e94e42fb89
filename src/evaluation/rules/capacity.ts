import type { CheckedProblem } from "../../model/checked-problem.js";
import type { Rule } from "./rule.js";

/** Sums of fractions such as 0.1 may pass a capacity that they meet exactly. */
const LOAD_TOLERANCE: number = 1e-9;

export function exceeds(load: number, capacity: number): boolean {
  return load > capacity + LOAD_TOLERANCE * (1 + capacity);
}

/** The load never exceeds the capacity, in any dimension. Each route of the search keeps a `LoadProfile` for it. */
export const CAPACITY: Rule = {
  violations: ({ problem, vehicle: { capacity }, route }) =>
    route.stops.flatMap(({ load }, position) =>
      load.flatMap((amount, dimension) => {
        if (!exceeds(amount, capacity[dimension])) return [];
        const message = `the load is ${amount}${unitText(problem, dimension)}, the capacity is ${capacity[dimension]}`;
        return { position, code: "capacity", amount: amount - capacity[dimension], message };
      }),
    ),

  excludes({ stops }, { capacity }, request) {
    for (const kind of ["delivery", "pickup"] as const) {
      const amounts = stops[request.stop][kind];
      if (!amounts.some((amount, dimension) => exceeds(amount, capacity[dimension]))) continue;
      const message = `the ${stops[request.stop].kind === "order" ? kind : "amount"} is ${amounts.join(", ")}, the capacity is ${capacity.join(", ")}`;
      const shortfall = Math.max(...amounts.map((amount, dimension) => 1 - capacity[dimension] / amount || 0));
      return { reason: "capacity", message, shortfall };
    }
    return undefined;
  },

  explain: ({ message }) => ({ reason: "capacity", message: `with what is on board, ${message}`, shortfall: 0 }),
};

/** What follows a load to tell its dimension, where that needs telling. */
function unitText({ input: { units }, dimensions }: CheckedProblem, dimension: number): string {
  if (units?.[dimension]) return ` ${units[dimension]}`;
  return dimensions > 1 ? ` in dimension ${dimension + 1}` : "";
}

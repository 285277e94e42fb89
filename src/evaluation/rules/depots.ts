import { isOpenEnd } from "../../model/checked-problem.js";
import type { Rule } from "./rule.js";

/** A vehicle starts, reloads and ends at its own depots. The search visits no others, so only a given plan can. */
export const DEPOTS: Rule = {
  violations: ({ problem, vehicle, stops }) =>
    stops.flatMap((stop, position) => {
      const own =
        position === stops.length - 1 ? vehicle.endDepot : position === 0 ? vehicle.startDepot : vehicle.depot;
      if (problem.stops[stop].kind !== "depot" || stop === own) return [];
      return {
        position,
        code: "depot",
        amount: 1,
        message: isOpenEnd(problem.stops[own])
          ? `${vehicle.id} has no depot at this end of its route`
          : `${vehicle.id} belongs at depot ${problem.stops[own].id} here`,
      };
    }),
};

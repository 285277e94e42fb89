import { NO_REQUEST, type ProblemData } from "../problem-data.js";
import type { Constraint } from "./rule.js";

/** The constraint that a route serves only requests which its vehicle type admits. */
export function admitting(stops: ProblemData["stops"], admits: (request: number) => boolean): Constraint {
  return {
    admits,
    holds(route) {
      for (let position = 1; position < route.size - 1; position++) {
        const request = stops.request[route.stops[position]];
        if (request !== NO_REQUEST && !admits(request)) return false;
      }
      return true;
    },
  };
}

import type { RouteViolation } from "../../evaluation/rules/rule.js";
import type { PlanRoute, Violation } from "../../model/plan.js";
import { stopIdAt } from "./open-ends.js";

/** As a plan lists them, once the route's vehicle has its name. */
export function listViolations({ vehicle, stops }: PlanRoute, violations: RouteViolation[]): Violation[] {
  return violations.map(({ position, ...violation }) => ({ vehicle, stop: stopIdAt(stops, position), ...violation }));
}

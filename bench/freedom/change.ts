import type { Plan, Problem } from "../../src/index.js";
import { planValue, putsVehiclesFirst } from "../objective.js";

/**
 * How a plan differs from a base plan, in the first thing that the objective weighs and that differs. `by` is above
 * zero if it is worse: orders left out, vehicles added, or the share by which the value rose.
 */
export interface Change {
  in: "orders" | "vehicles" | "value";
  by: number;
}

export function changeBetween(day: Problem, base: Plan, other: Plan): Change {
  // A parcel has the id of its order, a point and a number. An order is left out if any of its parcels is.
  const ordersLeftOut = ({ unassigned }: Plan): number => new Set(unassigned.map(({ id }) => id.split(".")[0])).size;
  const orders = ordersLeftOut(other) - ordersLeftOut(base);
  if (orders !== 0) return { in: "orders", by: orders };
  const vehicles = other.summary.vehicles - base.summary.vehicles;
  if (vehicles !== 0 && putsVehiclesFirst(day)) return { in: "vehicles", by: vehicles };
  return { in: "value", by: planValue(day, other) / planValue(day, base) - 1 };
}

import type { CheckedProblem } from "../../model/checked-problem.js";
import { InputError } from "../../model/errors.js";
import type { Algorithm } from "../../model/problem.js";

/** Throws if the problem uses something that one of the thesis' methods has no place for. */
export function checkSupport(
  algorithm: Algorithm,
  { vehicleTypes, stops, requests, objective }: CheckedProblem,
  speedsVary: boolean,
): void {
  if (algorithm === "auto") return;
  const [vehicle] = vehicleTypes;
  const orders = stops.filter((stop) => stop.kind === "order");
  const features: [name: string, isUsed: boolean][] = [
    ["several vehicle types", vehicleTypes.length > 1],
    ["skills", requests.some(({ skills }) => skills.length > 0)],
    ["priority", requests.some(({ priority }) => priority !== requests[0].priority)],
    ["several windows per order", orders.some((order) => order.windows.length > 1)],
    ["maxDurationSeconds", vehicle.maxDurationSeconds < Infinity],
    ["soft windows (maxLateSeconds)", orders.some((order) => order.soft)],
    ["drivingRules", vehicle.driver !== undefined],
    ["endDepot", vehicle.endDepot !== vehicle.depot],
    ['the objective "cost"', objective === "cost"],
    ["several trips (maxTrips)", algorithm !== "es" && vehicle.maxTrips > 1],
    ["time-dependent speeds", algorithm === "es" && speedsVary],
  ];
  const used = features.filter(([, isUsed]) => isUsed).map(([name]) => name);
  if (used.length === 0) return;
  throw new InputError(`The algorithm "${algorithm}" cannot plan this problem`, [
    { path: "options.algorithm", message: `it does not support ${used.join(", ")}. Use "auto"` },
  ]);
}

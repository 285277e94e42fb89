import { type CheckedProblem, isOpenEnd } from "../../model/checked-problem.js";
import { dayLimitsOf } from "../../model/day-limits.js";
import { InputError } from "../../model/errors.js";
import type { Algorithm } from "../../model/problem.js";

/** Throws if the problem uses something that one of the thesis' methods has no place for. */
export function checkSupport(
  algorithm: Algorithm,
  { vehicleTypes, stops, requests, objective, bufferSeconds, input }: CheckedProblem,
  speedsVary: boolean,
): void {
  if (algorithm === "auto") return;
  const [vehicle] = vehicleTypes;
  const orders = stops.filter((stop) => stop.kind === "order");
  const features: [name: string, isUsed: boolean][] = [
    ["several vehicle types", input.vehicles.length > 1],
    ["shipments", stops.some(({ partner }) => partner !== undefined)],
    ["locks", vehicleTypes.some(({ lock }) => lock)],
    ["setupSeconds", orders.some((order) => order.setupSeconds > 0)],
    ["byCrew", orders.some((order) => order.byCrew)],
    ["release", requests.some(({ release }) => release > 0)],
    ["bufferSeconds", bufferSeconds > 0],
    ["breaks", vehicle.breaks.length > 0],
    ["openStart and openEnd", stops.some(isOpenEnd)],
    ...Object.entries(dayLimitsOf(vehicle)).map(([name, limit]): [string, boolean] => [name, limit < Infinity]),
    ["skills", requests.some(({ skills }) => skills.length > 0)],
    ["priority", requests.some(({ priority }) => priority !== requests[0].priority)],
    ["several windows per order", orders.some((order) => order.windows.length > 1)],
    ["maxDurationSeconds", vehicle.maxDurationSeconds < Infinity],
    ["soft windows (maxLateSeconds)", orders.some((order) => order.soft)],
    ["drivingRules", vehicle.driver !== undefined],
    ["endDepot", vehicle.endDepot !== vehicle.depot && !isOpenEnd(stops[vehicle.endDepot])],
    [`the objective "${objective}"`, objective === "cost" || objective === "longest-route"],
    ["several trips (maxTrips)", algorithm !== "es" && vehicle.maxTrips > 1],
    ["time-dependent speeds", algorithm === "es" && speedsVary],
  ];
  const used = features.filter(([, isUsed]) => isUsed).map(([name]) => name);
  if (used.length === 0) return;
  throw new InputError(`The algorithm "${algorithm}" cannot plan this problem`, [
    { path: "options.algorithm", message: `it does not support ${used.join(", ")}. Use "auto"` },
  ]);
}

/** A fleet's capacities in the units of the day that it is to drive. */

import { type Fleet, NO_LIMIT, unitsOf } from "../../model/fleet.js";
import type { Amount, Problem, Vehicle } from "../../model/problem.js";
import { unitName } from "../../model/unit-names.js";
import { language } from "../language.js";

/** One for each load that the orders have. */
export function loadUnitsOf({ units, orders, shipments = [] }: Omit<Problem, "vehicles">): string[] {
  return unitsOf(units, [
    ...orders.flatMap(({ delivery, pickup }) => [delivery, pickup]),
    ...shipments.map(({ amount }) => amount),
  ]);
}

/** The fleet's own units, and then those that only the day has. A capacity without a unit takes one of the day's. */
export function capacityUnits(fleet: Fleet, wanted: string[]): string[] {
  const held = unitsOf(
    fleet.units,
    fleet.vehicles.map(({ capacity }) => capacity),
  );
  const missing = wanted.filter((unit) => unit !== "" && !held.includes(unit));
  const named = [...held.map((unit) => unit || (missing.shift() ?? "")), ...missing];
  return Array.from({ length: Math.max(1, named.length, wanted.length) }, (_, at) => named[at] ?? "");
}

/** Undefined where there is no limit. */
export function capacityOf({ capacity }: Pick<Vehicle, "capacity">, dimension: number): number | undefined {
  const amount = [capacity].flat()[dimension];
  return amount === NO_LIMIT ? undefined : amount;
}

export function amountOf(values: number[]): Amount {
  return values.length === 1 ? values[0] : values;
}

export function withCapacity(
  fleet: Fleet,
  units: string[],
  type: number,
  dimension: number,
  amount: number | undefined,
): Fleet {
  const vehicles = fleet.vehicles.map((vehicle, index) => {
    const limits = units.map((_, at) => (index === type && at === dimension ? amount : capacityOf(vehicle, at)));
    const hasLimit = limits.some((limit) => limit !== undefined);
    return { ...vehicle, capacity: hasLimit ? amountOf(limits.map((limit) => limit ?? NO_LIMIT)) : undefined };
  });
  return { ...fleet, vehicles, units: units.some(Boolean) ? units : undefined };
}

/** `Capacity (kg)`. Loads without a unit are told apart by their number. */
export function withUnit(label: string, units: string[], dimension: number): string {
  const unit = unitName(units[dimension], language()) || (units.length > 1 && dimension + 1);
  return unit ? `${label} (${unit})` : label;
}

import type { Fleet } from "./fleet.js";
import { LIMITS } from "./limits.js";
import type { Problem, Vehicle } from "./problem.js";

/** The fleet of a list that has none: trucks at each of its depots. The vehicles that it names are the first of those. */
export function trucksFor({ depots, locks = [] }: Pick<Problem, "depots" | "locks">): Fleet {
  const others = depots.slice(1).map(({ id }): Vehicle => ({ id: `truck-${id}`, depot: id }));
  const isNumbered = (name: string): boolean =>
    ["truck", ...others.map(({ id }) => id)].includes(name.replace(/-[1-9]\d*$/, "")) && /\d$/.test(name);
  const names = [...new Set(locks.map(({ vehicle }) => String(vehicle)))].filter((name) => !isNumbered(name));
  return { vehicles: [{ id: "truck", ...(names.length > 0 && { names, count: LIMITS.orders }) }, ...others] };
}

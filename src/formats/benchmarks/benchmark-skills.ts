import type { Benchmark } from "./benchmark.js";

export interface Skills {
  /** Both are in the benchmark's order. An entry is absent where there is no skill. */
  ofOrders: (string[] | undefined)[];
  ofVehicles: (string[] | undefined)[];
}

/**
 * Turns the orders that each vehicle may serve into skills. An order needs one skill, which is named after the vehicle
 * types that may serve it, and only those have it. An order that all may serve needs none.
 */
export function skillsOf({ orders, fleet }: Benchmark, typeIds: string[]): Skills {
  const allowed = fleet.map(({ allowedOrders }) => allowedOrders && new Set(allowedOrders));
  const held = fleet.map(() => new Set<string>());
  const ofOrders = orders.map(({ id }) => {
    const types = [...fleet.keys()].filter((type) => allowed[type]?.has(id) ?? true);
    if (types.length === fleet.length) return undefined;
    const skill = `served by ${types.map((type) => typeIds[type]).join(" or ") || "no vehicle"}`;
    for (const type of types) held[type].add(skill);
    return [skill];
  });
  return { ofOrders, ofVehicles: held.map((skills) => (skills.size > 0 ? [...skills] : undefined)) };
}

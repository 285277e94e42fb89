import { compareDrafts, type Draft, type DraftRoute } from "../draft.js";
import type { Instance } from "../instance.js";
import { Route } from "../routes/route.js";
import { Rules, type Vehicle } from "../routes/rules.js";

const MOST_ORDERS: number = 7;
const MOST_VEHICLE_TYPES: number = 4;

export function isTiny({ orders, vehicles, softWindows, tables }: Instance): boolean {
  const hasTolls = tables.some((table) => table.kind === "samples" && table.surcharges);
  const isPlain =
    !hasTolls &&
    softWindows.length === 0 &&
    vehicles.every((vehicle) => vehicle.maxTrips === 1 && !vehicle.followsDrivingRules);
  return orders.length <= (isPlain ? MOST_ORDERS : MOST_ORDERS - 2) && vehicles.length <= MOST_VEHICLE_TYPES;
}

/** The optimum of a tiny instance: the best route for each set of orders, then the best way to combine the sets. */
export function enumerate(instance: Instance): Draft {
  const rules = new Rules(instance);
  const orders = [...instance.orders];
  const sets = 1 << orders.length;
  /** By set of orders, as bits: the best routes that serve exactly those, with the vehicles dealt so far. */
  let bestFor: (Draft | undefined)[] = [{ routes: [], unassigned: [] }];
  for (const vehicle of rules.vehicles) {
    const routeFor = bestRoutes(rules, vehicle, orders);
    for (let dealt = 0; dealt < Math.min(vehicle.count, orders.length); dealt++) {
      const next = [...bestFor];
      for (let set = 1; set < sets; set++) {
        for (let part = set; part > 0; part = (part - 1) & set) {
          const [rest, route] = [bestFor[set ^ part], routeFor[part]];
          if (rest && route) next[set] = better(instance, next[set], { ...rest, routes: [...rest.routes, route] });
        }
      }
      bestFor = next;
    }
  }
  let best: Draft = { routes: [], unassigned: orders };
  for (const [set, draft] of bestFor.entries()) {
    if (draft) best = better(instance, best, { ...draft, unassigned: orders.filter((_, bit) => !(set & (1 << bit))) });
  }
  return best;
}

function better(instance: Instance, known: Draft | undefined, rival: Draft): Draft {
  return known && compareDrafts(instance, known, rival) <= 0 ? known : rival;
}

function bestRoutes(rules: Rules, vehicle: Vehicle, orders: number[]): (DraftRoute | undefined)[] {
  const route = new Route(rules, vehicle);
  const routeFor: (DraftRoute | undefined)[] = [];
  const extend = (stops: number[], set: number, trips: number): void => {
    for (const [bit, order] of orders.entries()) {
      const larger = set | (1 << bit);
      if (larger === set) continue;
      const sequence = [...stops, order];
      const cost = route.priceSequence(vehicle, sequence);
      if (cost < (routeFor[larger]?.cost ?? Infinity)) routeFor[larger] = route.toDraft();
      if ((route.load.isOverloaded && !vehicle.cargo) || route.earliestDeparture[route.size - 2] === Infinity) continue;
      extend(sequence, larger, trips);
      if (trips < vehicle.maxTrips) extend([...sequence, vehicle.depot], larger, trips + 1);
    }
  };
  extend([], 0, 1);
  if (vehicle.cargo && vehicle.maxTrips > 1) extend([vehicle.depot], 0, 2);
  return routeFor;
}

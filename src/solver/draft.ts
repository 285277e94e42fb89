import { sum } from "../util/arrays.js";
import type { Instance } from "./instance.js";

/** One vehicle's day: its orders in sequence, with a depot between trips but without the two at the ends. */
export interface DraftRoute {
  vehicleType: number;
  stops: number[];
  cost: number;
}

/** A solution as plain data: what threads exchange and what a search method returns. */
export interface Draft {
  routes: DraftRoute[];
  unassigned: number[];
}

export function costOf({ routes }: Draft): number {
  return sum(routes.map((route) => route.cost));
}

/** Negative if `a` leaves out less than `b`: no number of orders outweighs one of a higher priority. */
export function compareUnassigned({ priority }: Instance, a: number[], b: number[]): number {
  if (a.length === 0 || b.length === 0) return a.length - b.length;
  const highestFirst = (orders: number[]): number[] => orders.map((order) => priority[order]).sort((p, q) => q - p);
  const [first, second] = [highestFirst(a), highestFirst(b)];
  for (let index = 0; index < Math.min(a.length, b.length); index++) {
    if (first[index] !== second[index]) return first[index] - second[index];
  }
  return a.length - b.length;
}

/** The objective. Negative if `a` is the better. */
export function compareDrafts(instance: Instance, a: Draft, b: Draft): number {
  return (
    compareUnassigned(instance, a.unassigned, b.unassigned) ||
    (instance.fewestVehicles ? a.routes.length - b.routes.length : 0) ||
    costOf(a) - costOf(b)
  );
}

/** The best of some drafts; among equals, the first. */
export function bestOf(instance: Instance, drafts: Draft[]): Draft {
  return drafts.reduce((best, draft) => (compareDrafts(instance, draft, best) < 0 ? draft : best));
}

/** Joins drafts that cover different orders. */
export function joinDrafts(drafts: Draft[]): Draft {
  return { routes: drafts.flatMap((draft) => draft.routes), unassigned: drafts.flatMap((draft) => draft.unassigned) };
}

/** Per vehicle type, how many are not yet on the road. */
export function spareVehicles({ vehicles }: Instance, routes: Pick<DraftRoute, "vehicleType">[]): number[] {
  const spare = vehicles.map((vehicle) => vehicle.count);
  for (const route of routes) spare[route.vehicleType]--;
  return spare;
}

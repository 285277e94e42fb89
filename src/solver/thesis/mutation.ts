import { sum } from "../../util/arrays.js";
import type { Random } from "../../util/random.js";
import type { Draft } from "../draft.js";
import { exceeds } from "../routes/load-profile.js";
import type { Route } from "../routes/route.js";
import type { Rules } from "../routes/rules.js";
import { TIME_TOLERANCE } from "../routes/windows.js";
import { NO_ROUTE, Solution } from "../search/solution.js";

/** The operators of section 3-2-2 on one solution at a time. It has a single vehicle type and constant speeds. */
export class Mutation {
  private readonly rules: Rules;
  private readonly random: Random;
  private readonly solution: Solution;

  constructor(rules: Rules, random: Random) {
    this.rules = rules;
    this.random = random;
    this.solution = new Solution(rules, { routes: [], unassigned: [] }, [rules.vehicles[0].count]);
  }

  /**
   * Follows a mutation code from a draft: an order's first mention takes it off its route, and its second puts it back.
   * Returns the new draft and its delay, or undefined if a removal broke a route that nothing mended.
   */
  mutate(draft: Draft, code: number[], eliminates: boolean): { draft: Draft; delay: number } | undefined {
    const { solution } = this;
    this.load(draft);
    const isOut = new Set<number>();
    const unassigned: number[] = [];
    for (const order of code) {
      if (!isOut.has(order)) this.remove(order);
      else if (!this.insert(order) && !this.openRouteFor(order)) unassigned.push(order);
      isOut.add(order);
    }
    solution.unassigned = unassigned;
    solution.commit();
    if (solution.routes.some((route) => route.price() === Infinity)) return undefined;
    if (eliminates) this.eliminateSmallestRoute();
    return { draft: solution.toDraft(), delay: this.delay() };
  }

  private load({ routes }: Draft): void {
    const { solution } = this;
    for (const slot of solution.routes.keys()) {
      solution.removeString(slot, 1, solution.routes[slot].size - 1, []);
      solution.refresh(slot);
    }
    for (const { stops } of routes) {
      const slot = solution.open(0);
      solution.routes[slot].assign(this.rules.vehicles[0], stops);
      solution.refresh(slot);
    }
  }

  private remove(order: number): void {
    const slot = this.solution.slotOf[order];
    if (slot === NO_ROUTE) return;
    const position = this.solution.routes[slot].positionOf(order);
    this.solution.removeString(slot, position, position + 1, []);
    this.solution.refresh(slot);
  }

  private openRouteFor(order: number): boolean {
    const { solution } = this;
    if (!solution.mayOpen(0)) return false;
    const slot = solution.open(0);
    solution.routes[slot].insertAfter(0, order);
    solution.refresh(slot);
    if (solution.routes[slot].isFeasible) return true;
    this.remove(order);
    return false;
  }

  /** Where the shifts of equations 3-24 and 3-25 add up to least; then the least extra distance; then at random. */
  private insert(order: number): boolean {
    const { solution } = this;
    const { meters, stopCount } = this.rules.vehicles[0].figures;
    let [bestSlot, bestPosition, bestShift, bestMeters, ties] = [NO_ROUTE, 0, Infinity, Infinity, 0];
    for (let slot = 0; slot < solution.routes.length; slot++) {
      const route = solution.routes[slot];
      if (route.isEmpty || !route.load.mayTake(order)) continue;
      for (let position = 0; position < route.size - 1; position++) {
        if (this.lateness(route, position, order) > TIME_TOLERANCE) continue;
        const shift = Math.round(1000 * this.shift(route, position, order));
        const extraMeters =
          meters[route.stops[position] * stopCount + order] +
          meters[order * stopCount + route.stops[position + 1]] -
          route.legMeters[position];
        const rank = shift - bestShift || extraMeters - bestMeters;
        ties = rank < 0 ? 1 : ties + Number(rank === 0);
        if (rank > 0 || (rank === 0 && this.random.below(ties) > 0)) continue;
        [bestSlot, bestPosition, bestShift, bestMeters] = [slot, position, shift, extraMeters];
      }
    }
    if (bestSlot === NO_ROUTE) return false;
    solution.edit(bestSlot).insertAfter(bestPosition, order);
    solution.refresh(bestSlot);
    return true;
  }

  /** By how many seconds windows are missed with the order after this position. Infinity if the load does not fit. */
  private lateness(route: Route, position: number, order: number): number {
    const { windows } = this.rules;
    const { travel } = route.vehicle;
    const arrival = travel.arrival(route.stops[position], order, route.earliestDeparture[position]);
    if (arrival === Infinity || !route.load.canTakeAfter(order, position)) return Infinity;
    const onward = travel.arrival(order, route.stops[position + 1], windows.departure(order, arrival));
    return Math.max(0, arrival - windows.closes[order]) + Math.max(0, onward - route.latestArrival[position + 1]);
  }

  /** How much earlier the stop before must be reached, plus how much later the stop after can be left. */
  private shift(route: Route, position: number, order: number): number {
    const { windows } = this.rules;
    const { travel, latestDeparture } = route.vehicle;
    const [previous, next] = [route.stops[position], route.stops[position + 1]];
    const leaves = windows.departure(order, travel.arrival(previous, order, route.earliestDeparture[position]));
    const arrival = travel.arrival(order, next, leaves);
    const later =
      position === route.size - 2
        ? arrival - travel.arrival(previous, next, route.earliestDeparture[position])
        : windows.departure(next, arrival) - route.earliestDeparture[position + 1];

    const latest = windows.latestArrival(order, travel.latestDeparture(order, next, route.latestArrival[position + 1]));
    const mustLeave = travel.latestDeparture(previous, order, latest);
    const earlier =
      position === 0
        ? route.latestStart - Math.min(latestDeparture, mustLeave)
        : route.latestArrival[position] - windows.latestArrival(previous, mustLeave);
    // Where no window bounds the route there is no latest arrival to shift.
    return later + (Number.isFinite(earlier) ? earlier : 0);
  }

  private smallestSlot(): number {
    const sizes = this.solution.routes.map((route) => (route.isEmpty ? Infinity : route.size));
    return sizes.indexOf(Math.min(...sizes));
  }

  private eliminateSmallestRoute(): void {
    const { solution } = this;
    if (solution.routeCount < 2) return;
    const slot = this.smallestSlot();
    const orders: number[] = [];
    solution.removeString(slot, 1, solution.routes[slot].size - 1, orders);
    solution.refresh(slot);
    if (orders.every((order) => this.insert(order))) solution.commit();
    else solution.rollback();
  }

  /** Equation 3-26: how far the smallest route's orders are from fitting into the others. */
  private delay(): number {
    const { solution } = this;
    if (solution.routeCount < 2) return Infinity;
    const { delivery, dimensions } = this.rules.instance;
    const smallest = solution.routes[this.smallestSlot()];
    const orders = [...smallest.stops.subarray(1, smallest.size - 1)];
    if (!exceeds(smallest.vehicle.capacity[0], sum(orders.map((order) => delivery[order * dimensions]))))
      return Infinity;
    return sum(
      orders.map((order) => {
        let least = Infinity;
        for (const route of solution.routes) {
          if (route === smallest || route.isEmpty || !route.load.mayTake(order)) continue;
          for (let position = 0; position < route.size - 1; position++)
            least = Math.min(least, this.lateness(route, position, order));
        }
        return least;
      }),
    );
  }
}

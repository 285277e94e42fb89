import { exceeds } from "../../evaluation/rules/capacity.js";
import { TIME_TOLERANCE } from "../../evaluation/windows.js";
import { sum } from "../../util/arrays.js";
import type { Random } from "../../util/random.js";
import type { Solution } from "../solution.js";
import type { Context } from "../state/context.js";
import type { Route } from "../state/route.js";
import { NO_ROUTE, SearchState } from "../state/search-state.js";

/** The operators of section 3-2-2 on one solution at a time. It has a single vehicle type and constant speeds. */
export class Mutation {
  private readonly context: Context;
  private readonly random: Random;
  private readonly state: SearchState;

  constructor(context: Context, random: Random) {
    this.context = context;
    this.random = random;
    this.state = new SearchState(context, { routes: [], unassigned: [] }, [context.vehicles[0].count]);
  }

  /**
   * Follows a mutation code from a solution: an order's first mention takes it off its route, and its second puts it back.
   * Returns the new solution and its delay, or undefined if a removal broke a route and no insertion repaired it.
   */
  mutate(solution: Solution, code: number[], eliminates: boolean): { solution: Solution; delay: number } | undefined {
    const { state } = this;
    this.load(solution);
    const isOut = new Set<number>();
    const unassigned: number[] = [];
    for (const order of code) {
      if (!isOut.has(order)) this.remove(order);
      else if (!this.insert(order) && !this.openRouteFor(order)) unassigned.push(order);
      isOut.add(order);
    }
    state.unassigned = unassigned;
    state.commit();
    if (state.routes.some((route) => route.evaluate() === Infinity)) return undefined;
    if (eliminates) this.eliminateSmallestRoute();
    return { solution: state.toSolution(), delay: this.delay() };
  }

  private load({ routes }: Solution): void {
    const { state } = this;
    for (const slot of state.routes.keys()) {
      state.removeString(slot, 1, state.routes[slot].size - 1, []);
      state.update(slot);
    }
    for (const { stops } of routes) {
      const slot = state.open(0);
      state.routes[slot].assign(this.context.vehicles[0], stops);
      state.update(slot);
    }
  }

  private remove(order: number): void {
    const slot = this.state.slotOf[order];
    if (slot === NO_ROUTE) return;
    const position = this.state.positionOf(order);
    this.state.removeString(slot, position, position + 1, []);
    this.state.update(slot);
  }

  private openRouteFor(order: number): boolean {
    const { state } = this;
    if (!state.mayOpen(0)) return false;
    const slot = state.open(0);
    state.routes[slot].insertAfter(0, this.context.instance.requests.stop[order]);
    state.update(slot);
    if (state.routes[slot].isFeasible) return true;
    this.remove(order);
    return false;
  }

  /** Where the shifts of equations 3-24 and 3-25 add up to least; then the least extra distance; then at random. */
  private insert(order: number): boolean {
    const { state } = this;
    const { bounds } = this.context.vehicles[0];
    const stop = this.context.instance.requests.stop[order];
    const here = this.context.instance.stops.location[stop];
    let [bestSlot, bestPosition, bestShift, bestMeters, ties] = [NO_ROUTE, 0, Infinity, Infinity, 0];
    for (let slot = 0; slot < state.routes.length; slot++) {
      const route = state.routes[slot];
      if (route.isEmpty || route.load.leastAdded(stop) > 0) continue;
      for (let position = 0; position < route.size - 1; position++) {
        if (this.lateness(route, position, stop) > TIME_TOLERANCE) continue;
        const shift = Math.round(1000 * this.shift(route, position, stop));
        const extraMeters =
          bounds.meters(route.locations[position], here) +
          bounds.meters(here, route.locations[position + 1]) -
          route.legMeters[position];
        const rank = shift - bestShift || extraMeters - bestMeters;
        ties = rank < 0 ? 1 : ties + Number(rank === 0);
        if (rank > 0 || (rank === 0 && this.random.below(ties) > 0)) continue;
        [bestSlot, bestPosition, bestShift, bestMeters] = [slot, position, shift, extraMeters];
      }
    }
    if (bestSlot === NO_ROUTE) return false;
    state.edit(bestSlot).insertAfter(bestPosition, stop);
    state.update(bestSlot);
    return true;
  }

  /** By how many seconds windows are missed with the stop after this position. Infinity if the load does not fit. */
  private lateness(route: Route, position: number, stop: number): number {
    const { windows, instance } = this.context;
    const { travel, locations } = route;
    const here = instance.stops.location[stop];
    const arrival = travel.arrival(locations[position], here, route.earliestDeparture[position]);
    if (arrival === Infinity || !route.load.hasRoomAfter(stop, position)) return Infinity;
    const onward = travel.arrival(here, locations[position + 1], windows.departure(stop, arrival));
    return Math.max(0, arrival - windows.closes[stop]) + Math.max(0, onward - route.latestArrival[position + 1]);
  }

  /** How much earlier the stop before must be reached, plus how much later the stop after can be left. */
  private shift(route: Route, position: number, stop: number): number {
    const { windows, instance } = this.context;
    const { travel, stops, locations } = route;
    const [previous, here, next] = [locations[position], instance.stops.location[stop], locations[position + 1]];
    const leaves = windows.departure(stop, travel.arrival(previous, here, route.earliestDeparture[position]));
    const arrival = travel.arrival(here, next, leaves);
    const later =
      position === route.size - 2
        ? arrival - travel.arrival(previous, next, route.earliestDeparture[position])
        : windows.departure(stops[position + 1], arrival) - route.earliestDeparture[position + 1];

    const latest = windows.latestArrival(stop, travel.latestDeparture(here, next, route.latestArrival[position + 1]));
    const mustLeave = travel.latestDeparture(previous, here, latest);
    const earlier =
      position === 0
        ? route.latestStart - Math.min(route.vehicle.latestDeparture, mustLeave)
        : route.latestArrival[position] - windows.latestArrival(stops[position], mustLeave);
    // Where no window bounds the route there is no latest arrival to shift.
    return later + (Number.isFinite(earlier) ? earlier : 0);
  }

  private smallestSlot(): number {
    const sizes = this.state.routes.map((route) => (route.isEmpty ? Infinity : route.size));
    return sizes.indexOf(Math.min(...sizes));
  }

  private eliminateSmallestRoute(): void {
    const { state } = this;
    if (state.routeCount < 2) return;
    const slot = this.smallestSlot();
    const orders: number[] = [];
    state.removeString(slot, 1, state.routes[slot].size - 1, orders);
    state.update(slot);
    if (orders.every((order) => this.insert(order))) state.commit();
    else state.rollback();
  }

  /** Equation 3-26: how far the smallest route's orders are from fitting into the others. */
  private delay(): number {
    const { state } = this;
    if (state.routeCount < 2) return Infinity;
    const { delivery, dimensions } = this.context.instance.stops;
    const smallest = state.routes[this.smallestSlot()];
    const stops = smallest.between();
    if (!exceeds(smallest.vehicle.capacity[0], sum(stops.map((stop) => delivery[stop * dimensions])))) return Infinity;
    return sum(
      stops.map((stop) => {
        let least = Infinity;
        for (const route of state.routes) {
          if (route === smallest || route.isEmpty || route.load.leastAdded(stop) > 0) continue;
          for (let position = 0; position < route.size - 1; position++)
            least = Math.min(least, this.lateness(route, position, stop));
        }
        return least;
      }),
    );
  }
}

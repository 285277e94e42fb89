import { TIME_TOLERANCE } from "../../evaluation/windows.js";
import { isOver } from "../../util/clock.js";
import { bestOf, type Solution, type SolutionRoute } from "../solution.js";
import type { Context, SearchVehicle } from "../state/context.js";
import { Route } from "../state/route.js";
import type { StoppingCriterion } from "../stopping.js";

/** δ0 to δ6 of section 4-1-3: what each aspect of appending an order weighs. */
export type Weights = [
  timeShift: number,
  distance: number,
  returnShift: number,
  roundTripDistance: number,
  timeUntilClosing: number,
  capacityLeft: number,
  waiting: number,
];

/** The six sets that the thesis names, and four that lean on distance. */
export const WEIGHT_SETS: Weights[] = [
  [1, 0, 0, 0, 0.3, 0, 0.3],
  [1, 0, 0, 0, 0, 0, 0],
  [0, 1, 0, 0, 0, 0, 0],
  [3, 0, 1, 1, 1, 1, 1],
  [1, 0, 0, 1, 0.3, 1, 0.3],
  [5, 0, 0, 1, 1, 1, 1],
  [1, 1, 0, 0, 0.1, 0, 0],
  [1, 1, 0, 0, 0.5, 0, 1],
  [0, 1, 0, 1, 0.2, 0, 1],
  [1, 0, 1, 0, 0.2, 0, 0],
];
const MOST_FIRST_ORDERS: number = 25;
/** The weights were found on R103, so loads count as if a vehicle held what it holds there. */
const THESIS_CAPACITY: number = 200;

/** The thesis' construction, after Figliozzi (2009): routes grow only at their end, one route at a time. */
export class Construction {
  private readonly context: Context;
  private readonly vehicle: SearchVehicle;
  private readonly route: Route;
  private readonly stopping: StoppingCriterion;

  constructor(context: Context, stopping: StoppingCriterion) {
    this.context = context;
    this.vehicle = context.vehicles[0];
    this.route = new Route(context, this.vehicle);
    this.stopping = stopping;
  }

  /** The best over all weight sets and first orders. It builds at least one, however little time there is. */
  best(orders: number[], mostRoutes: number, weightSets: Weights[] = WEIGHT_SETS): Solution {
    let best: Solution = { routes: [], unassigned: orders };
    for (const first of this.firstOrders(orders)) {
      for (const weights of weightSets) {
        best = bestOf(this.context.instance, [best, this.build(orders, mostRoutes, weights, first)]);
        if (isOver(this.stopping)) return best;
      }
    }
    return best;
  }

  build(orders: number[], mostRoutes: number, weights: Weights, first: number): Solution {
    const { route, vehicle } = this;
    const left = new Set(orders);
    const routes: SolutionRoute[] = [];
    while (left.size > 0 && routes.length < mostRoutes) {
      route.evaluateSequence(vehicle, []);
      let next = routes.length === 0 ? first : this.cheapestNext(left, weights);
      if (next < 0) break;
      for (; next >= 0; next = this.cheapestNext(left, weights)) {
        left.delete(next);
        route.insertAfter(route.size - 2, this.context.instance.requests.stop[next]);
        route.update();
      }
      routes.push(route.toSolution());
    }
    return { routes, unassigned: [...left] };
  }

  /** Those that can be served alone, and with the least waiting by a vehicle that leaves at once; then the most urgent. */
  private firstOrders(orders: number[]): number[] {
    const { travel, depot, earliestDeparture } = this.vehicle;
    const { opens, closes } = this.context.windows;
    const { location } = this.context.instance.stops;
    const { stop } = this.context.instance.requests;
    const wait = (order: number): number =>
      Math.max(0, opens[stop[order]] - travel.arrival(location[depot], location[stop[order]], earliestDeparture));
    return orders
      .filter((order) => this.route.evaluateSequence(this.vehicle, [stop[order]]) < Infinity)
      .sort((a, b) => wait(a) - wait(b) || closes[stop[a]] - closes[stop[b]] || a - b)
      .slice(0, MOST_FIRST_ORDERS);
  }

  /** -1 if no order can follow. Among equal costs the smallest time shift wins. */
  private cheapestNext(candidates: Set<number>, weights: Weights): number {
    const { route } = this;
    const { windows, instance } = this.context;
    const { travel, bounds, latestReturn, capacity } = this.vehicle;
    const { location, delivery, dimensions } = instance.stops;
    const endDepot = location[this.vehicle.endDepot];
    const position = route.size - 2;
    const last = route.locations[position];
    const departure = route.earliestDeparture[position];
    const returnNow = travel.arrival(last, endDepot, departure);
    const kilometres = (from: number, to: number): number => bounds.meters(from, to) / 1000;
    let [best, bestCost, bestLeaves] = [-1, Infinity, Infinity];

    for (const order of candidates) {
      const stop = instance.requests.stop[order];
      const here = location[stop];
      if (!route.load.hasRoomAfter(stop, position)) continue;
      const arrival = travel.arrival(last, here, departure);
      if (arrival === Infinity || windows.isLate(stop, arrival)) continue;
      const start = windows.serviceStart(stop, arrival);
      const leaves = start + windows.serviceSeconds[stop];
      const back = travel.arrival(here, endDepot, leaves);
      if (back > latestReturn + TIME_TOLERANCE) continue;
      const untilClosing = Math.min(windows.closes[stop], latestReturn, departure + FURTHEST_CLOSING) - leaves;
      const minutes =
        weights[0] * (leaves - departure) +
        weights[2] * (back - returnNow) +
        weights[4] * untilClosing +
        weights[6] * (start - arrival);
      const cost =
        minutes / 60 +
        weights[1] * kilometres(last, here) +
        weights[3] * (kilometres(last, here) + kilometres(here, endDepot) - kilometres(last, endDepot)) -
        // The load so far is the same for every candidate, so only this order's share of what is left counts.
        weights[5] * THESIS_CAPACITY * (delivery[stop * dimensions] / capacity[0] || 0);
      if (cost < bestCost || (cost === bestCost && leaves < bestLeaves))
        [best, bestCost, bestLeaves] = [order, cost, leaves];
    }
    return best;
  }
}

/** Seconds until closing for an order that never closes. */
const FURTHEST_CLOSING: number = 1e7;

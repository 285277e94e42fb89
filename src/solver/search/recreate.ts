import type { Random } from "../../util/random.js";
import { Insertion } from "../routes/insertion.js";
import { Route } from "../routes/route.js";
import type { Neighbours } from "./neighbours.js";
import { NO_ROUTE, type Solution } from "./solution.js";

/** With more orders than this, only the routes of an order's nearest neighbours are tried at first. */
const MOST_ORDERS_FOR_ALL_ROUTES: number = 150;
const NEIGHBOURS_TRIED: number = 20;
/** How often waiting is not weighed at all, and how often in full. Otherwise its weight is drawn at random. */
const IGNORE_WAIT_RATE: number = 0.3;
const FULL_WAIT_RATE: number = 0.3;

/** Puts orders back one at a time, each where it costs least, in a sequence that differs from call to call. */
export class Recreate {
  private readonly solution: Solution;
  private readonly neighbours: Neighbours;
  private readonly random: Random;
  private readonly insertion: Insertion;
  /** An empty route of each vehicle type, to price the opening of one. */
  private readonly blanks: Route[];
  /** Per way to sort, a key for each stop: lowest first. The first holds fresh random numbers. */
  private readonly sortKeys: Float64Array[];
  private readonly hasPriorities: boolean;
  /** By slot: the last search for a place in which it was tried. */
  private readonly triedIn: Int32Array;
  private searches: number = 0;

  constructor(solution: Solution, neighbours: Neighbours, random: Random) {
    const { rules } = solution;
    const { priority, stopCount } = rules.instance;
    this.solution = solution;
    this.neighbours = neighbours;
    this.random = random;
    this.insertion = new Insertion(rules, random);
    this.blanks = rules.vehicles.map((vehicle) => new Route(rules, vehicle));
    this.sortKeys = sortKeysOf(solution);
    this.hasPriorities = solution.orders.some((order) => priority[order] !== priority[solution.orders[0]]);
    this.triedIn = new Int32Array(stopCount + 1);
  }

  /** Sorts the orders for `place`, and picks how waiting is weighed this time. */
  prepare(orders: number[], routeCharge: number = 0): void {
    const { random } = this;
    this.insertion.openingCharge = routeCharge;
    const keys = random.pick(this.sortKeys);
    if (keys === this.sortKeys[0]) for (const order of orders) keys[order] = random.fraction();
    sortBy(orders, keys, 1);
    if (this.hasPriorities) sortBy(orders, this.solution.rules.instance.priority, -1);
    const draw = random.fraction();
    this.insertion.waitWeight =
      draw < IGNORE_WAIT_RATE ? 0 : draw < IGNORE_WAIT_RATE + FULL_WAIT_RATE ? 1 : random.fraction();
  }

  /** Returns false if the order fits nowhere. */
  place(order: number): boolean {
    const { solution, insertion } = this;
    const { fewestVehicles } = solution.rules.instance;
    insertion.begin(order);
    this.searches++;
    let slot = solution.orders.length > MOST_ORDERS_FOR_ALL_ROUTES ? this.tryNearRoutes(order) : NO_ROUTE;
    if (slot === NO_ROUTE) {
      for (let other = 0; other < solution.routes.length; other++) if (this.tryRoute(other)) slot = other;
      slot = this.settled(slot);
    }
    if (slot === NO_ROUTE || !fewestVehicles) {
      for (const blank of this.blanks) if (solution.mayOpen(blank.vehicle.type)) insertion.consider(blank);
      insertion.settle();
    }
    if (insertion.route === undefined) return false;
    if (insertion.route.isEmpty) slot = solution.open(insertion.route.vehicle.type);
    insertion.applyTo(solution.edit(slot));
    solution.refresh(slot);
    return true;
  }

  /** Places what it can with no position overlooked, keeps only what is feasible, and returns the rest. */
  placeForGood(orders: number[]): number[] {
    const { solution, insertion } = this;
    insertion.setThorough(true);
    const left = orders.filter((order) => {
      const isPlaced = this.place(order) && solution.exactChange() < Infinity;
      if (isPlaced) solution.commit();
      else solution.rollback();
      if (!isPlaced) solution.slotOf[order] = NO_ROUTE;
      return !isPlaced;
    });
    insertion.setThorough(false);
    return left;
  }

  private tryNearRoutes(order: number): number {
    const { slotOf, editedSlots } = this.solution;
    const { inSpaceAndTime, width } = this.neighbours;
    let best = NO_ROUTE;
    for (const slot of editedSlots) if (this.tryRoute(slot)) best = slot;
    for (let rank = 0; rank < NEIGHBOURS_TRIED; rank++) {
      const slot = slotOf[inSpaceAndTime[order * width + rank]];
      if (slot !== NO_ROUTE && this.tryRoute(slot)) best = slot;
    }
    return this.settled(best);
  }

  /** The slot with the best place once the trials are held, given the best without them. */
  private settled(slot: number): number {
    const { insertion, solution } = this;
    return insertion.settle() ? solution.routes.indexOf(insertion.route as Route) : slot;
  }

  /** Returns whether this route has the best place so far. */
  private tryRoute(slot: number): boolean {
    if (this.triedIn[slot] === this.searches) return false;
    this.triedIn[slot] = this.searches;
    const route = this.solution.routes[slot];
    if (route.isEmpty) return false;
    this.insertion.consider(route);
    return this.insertion.route === route;
  }
}

/** A key stands in the list as often as it should be picked. */
function sortKeysOf({ rules }: Solution): Float64Array[] {
  const { stopCount, dimensions, delivery, pickup, tables, vehicles } = rules.instance;
  const { opens, closes } = rules.windows;
  const keys = (keyOf: (stop: number) => number): Float64Array =>
    Float64Array.from({ length: stopCount }, (_, stop) => keyOf(stop));
  const fromDepot = (stop: number): number => tables[0].leastSeconds[vehicles[0].depot * stopCount + stop];
  const random = keys(() => 0);
  const largest = keys((stop) => -Math.max(delivery[stop * dimensions], pickup[stop * dimensions]));
  const furthest = keys((stop) => -fromDepot(stop));
  const nearest = keys(fromDepot);
  const tightest = keys((stop) => closes[stop] - opens[stop]);
  const firstToOpen = keys((stop) => opens[stop]);
  const lastToClose = keys((stop) => -closes[stop]);
  return [
    random,
    random,
    random,
    random,
    largest,
    largest,
    furthest,
    furthest,
    nearest,
    tightest,
    tightest,
    firstToOpen,
    lastToClose,
  ];
}

/** Insertion sort: stable, free of allocation, and the fastest for a dozen items. */
function sortBy(orders: number[], keys: Float64Array, direction: 1 | -1): void {
  for (let next = 1; next < orders.length; next++) {
    const order = orders[next];
    let at = next;
    for (; at > 0 && direction * keys[orders[at - 1]] > direction * keys[order]; at--) orders[at] = orders[at - 1];
    orders[at] = order;
  }
}

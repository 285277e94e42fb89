import type { Random } from "../../util/random.js";
import { Insertion } from "../state/insertion.js";
import type { Neighbours } from "../state/neighbours.js";
import { Route } from "../state/route.js";
import { NO_ROUTE, type SearchState } from "../state/search-state.js";

/** With more requests than this, only the routes of a request's nearest neighbours are tried at first. */
const MOST_ORDERS_FOR_ALL_ROUTES: number = 150;
const NEIGHBOURS_TRIED: number = 20;
/** How often waiting is not weighed at all, and how often in full. Otherwise its weight is drawn at random. */
const IGNORE_WAIT_RATE: number = 0.3;
const FULL_WAIT_RATE: number = 0.3;

/** Puts requests back one at a time, each where it costs least, in a sequence that differs from call to call. */
export class Recreate {
  private readonly state: SearchState;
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

  constructor(state: SearchState, neighbours: Neighbours, random: Random) {
    const { context } = state;
    const { rank: priority, count } = context.instance.requests;
    this.state = state;
    this.neighbours = neighbours;
    this.random = random;
    this.insertion = new Insertion(context, random);
    this.blanks = context.vehicles.map((vehicle) => new Route(context, vehicle));
    this.sortKeys = sortKeysOf(state);
    this.hasPriorities = state.requests.some((request) => priority[request] !== priority[state.requests[0]]);
    this.triedIn = new Int32Array(count + 2);
  }

  /** Sorts the requests for `place`, and picks how waiting is weighed this time. */
  prepare(requests: number[], routeCharge: number = 0): void {
    const { random } = this;
    this.insertion.openingCharge = routeCharge;
    const keys = random.pick(this.sortKeys);
    if (keys === this.sortKeys[0]) for (const request of requests) keys[request] = random.fraction();
    sortBy(requests, keys, 1);
    if (this.hasPriorities) sortBy(requests, this.state.context.instance.requests.rank, -1);
    const draw = random.fraction();
    this.insertion.waitWeight =
      draw < IGNORE_WAIT_RATE ? 0 : draw < IGNORE_WAIT_RATE + FULL_WAIT_RATE ? 1 : random.fraction();
  }

  /** Returns false if the request fits nowhere. */
  place(request: number): boolean {
    const { state, insertion } = this;
    const { fewestVehicles } = state.context.instance;
    insertion.begin(request);
    this.searches++;
    let slot = state.requests.length > MOST_ORDERS_FOR_ALL_ROUTES ? this.tryNearRoutes(request) : NO_ROUTE;
    if (slot === NO_ROUTE) {
      for (let other = 0; other < state.routes.length; other++) if (this.tryRoute(other)) slot = other;
      slot = this.settled(slot);
    }
    if (slot === NO_ROUTE || !fewestVehicles) {
      for (const blank of this.blanks) if (state.mayOpen(blank.vehicle.type)) insertion.consider(blank);
      insertion.settle();
    }
    if (insertion.route === undefined) return false;
    if (insertion.route.isEmpty) slot = state.open(insertion.route.vehicle.type);
    insertion.applyTo(state.edit(slot));
    state.update(slot);
    return true;
  }

  /** Places what it can with no position overlooked, keeps only what is feasible, and returns the rest. */
  placeForGood(requests: number[]): number[] {
    const { state, insertion } = this;
    insertion.setThorough(true);
    const left = requests.filter((request) => {
      const isPlaced = this.place(request) && state.exactChange() < Infinity;
      if (isPlaced) state.commit();
      else state.rollback();
      if (!isPlaced) state.slotOf[request] = NO_ROUTE;
      return !isPlaced;
    });
    insertion.setThorough(false);
    return left;
  }

  private tryNearRoutes(request: number): number {
    const { slotOf, editedSlots } = this.state;
    const { inSpaceAndTime, width } = this.neighbours;
    let best = NO_ROUTE;
    for (const slot of editedSlots) if (this.tryRoute(slot)) best = slot;
    for (let rank = 0; rank < NEIGHBOURS_TRIED; rank++) {
      const slot = slotOf[inSpaceAndTime[request * width + rank]];
      if (slot !== NO_ROUTE && this.tryRoute(slot)) best = slot;
    }
    return this.settled(best);
  }

  /** The slot with the best place once the trials are held, given the best without them. */
  private settled(slot: number): number {
    const { insertion, state } = this;
    return insertion.settle() ? state.routes.indexOf(insertion.route as Route) : slot;
  }

  /** Returns whether this route has the best place so far. */
  private tryRoute(slot: number): boolean {
    if (this.triedIn[slot] === this.searches) return false;
    this.triedIn[slot] = this.searches;
    const route = this.state.routes[slot];
    if (route.isEmpty) return false;
    this.insertion.consider(route);
    return this.insertion.route === route;
  }
}

/** A key stands in the list as often as it should be picked. */
function sortKeysOf({ context }: SearchState): Float64Array[] {
  const { dimensions, delivery, pickup, location } = context.instance.stops;
  const [{ bounds, depot }] = context.vehicles;
  const { opens, closes } = context.windows;
  const keys = (keyOf: (stop: number) => number): Float64Array =>
    Float64Array.from(context.instance.requests.stop, keyOf);
  const fromDepot = (stop: number): number => bounds.seconds(location[depot], location[stop]);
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
function sortBy(requests: number[], keys: ArrayLike<number>, direction: 1 | -1): void {
  for (let next = 1; next < requests.length; next++) {
    const request = requests[next];
    let at = next;
    for (; at > 0 && direction * keys[requests[at - 1]] > direction * keys[request]; at--)
      requests[at] = requests[at - 1];
    requests[at] = request;
  }
}

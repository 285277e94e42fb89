import { NO_STOP } from "../../evaluation/problem-data.js";
import type { InsertionEffort } from "../state/best-place.js";
import { Insertion } from "../state/insertion.js";
import { NO_TYPE } from "../state/near-types.js";
import { Route } from "../state/route.js";
import { NO_ROUTE, type SearchState } from "../state/search-state.js";
import { InsertionOrder } from "./insertion-order.js";
import type { OperatorKit, Removal } from "./operator.js";

/** Puts requests back one at a time, each where it costs least, in a sequence that differs from call to call. */
export class Recreate {
  private readonly kit: OperatorKit;
  private readonly state: SearchState;
  private readonly insertion: Insertion;
  private readonly order: InsertionOrder;
  /** An empty route of each vehicle type, to evaluate the opening of one. Each is made when it is first needed. */
  private readonly blanks: (Route | undefined)[];
  private preferredType: number | undefined;
  /** By slot: the last search for a place in which it was tried. */
  private readonly triedIn: Int32Array;
  private searches: number = 0;

  constructor(kit: OperatorKit) {
    const { context } = kit.state;
    this.kit = kit;
    this.state = kit.state;
    this.insertion = new Insertion(context, kit.params.insertion, kit.random);
    this.order = new InsertionOrder(context, kit.random);
    this.blanks = context.vehicles.map(() => undefined);
    this.triedIn = new Int32Array(context.instance.requests.count + context.vehicles.length + 2);
  }

  /** Sorts the removed requests for `place`, and draws how places are weighed this time. */
  prepare({ removed, preferredType }: Pick<Removal, "removed" | "preferredType">): void {
    this.order.sort(removed);
    this.drawPreferences(preferredType);
  }

  /** Draws how much waiting weighs and, unless one is given, whether new routes take one vehicle type. */
  drawPreferences(preferredType: number | undefined): void {
    const { random } = this.kit;
    const { ignoreWaitRate, fullWaitRate, oneTypeRate } = this.kit.params.insertion;
    const draw = random.fraction();
    this.insertion.waitWeight =
      draw < ignoreWaitRate ? 0 : draw < ignoreWaitRate + fullWaitRate ? 1 : random.fraction();
    // The vehicle that is cheapest for a route's first request is seldom the cheapest for all that follow.
    const hasFewTypes = this.kit.neighbours.typeWidth === 0;
    const drawsType =
      preferredType === undefined && this.blanks.length > 1 && hasFewTypes && random.chance(oneTypeRate);
    this.preferredType = drawsType ? random.below(this.blanks.length) : preferredType;
  }

  /** Returns false if the request fits nowhere at less than `cutoff`. */
  place(request: number, mayOverload: boolean = false, cutoff: number = Infinity): boolean {
    const { state, insertion } = this;
    insertion.begin(request, mayOverload, cutoff);
    this.searches++;
    let slot = this.tryNearRoutes(request);
    const { farRate } = this.kit.params.insertion;
    if (slot === NO_ROUTE && (cutoff === Infinity || this.kit.random.chance(farRate))) {
      for (let other = 0; other < state.routes.length; other++) if (this.tryRoute(other)) slot = other;
      slot = this.afterTrials(slot);
    }
    if (slot === NO_ROUTE || !state.context.instance.fewestVehicles || insertion.overloads) this.tryNewRoutes(request);
    return this.takeBestPlace(request, slot);
  }

  /** As `place`, but with more effort than its quick one. */
  placeWith(effort: InsertionEffort, request: number, cutoff: number = Infinity): boolean {
    this.insertion.setEffort(effort);
    const isPlaced = this.place(request, false, cutoff);
    this.insertion.setEffort("quick");
    return isPlaced;
  }

  /** Gives the request a new route of this vehicle type, whatever that costs. Returns false if it cannot be served so. */
  placeAlone(request: number, type: number): boolean {
    this.insertion.begin(request, false, Infinity);
    this.tryNewRoute(type);
    this.insertion.holdTrials();
    return this.takeBestPlace(request, NO_ROUTE);
  }

  /** `foundIn` is the slot of the best place, unless that is on a new route. Returns false if there is no place. */
  private takeBestPlace(request: number, foundIn: number): boolean {
    const { state, insertion } = this;
    if (insertion.route === undefined) return false;
    const opens = insertion.route.isEmpty;
    const slot = opens ? state.open(insertion.route.vehicle.type) : foundIn;
    if (!opens && insertion.placement === "within-trip" && insertion.partner === NO_STOP) {
      state.insert(slot, insertion.position, request);
      return true;
    }
    insertion.applyTo(state.edit(slot));
    state.update(slot);
    return true;
  }

  /** Places what it can with no position overlooked, keeps only what is feasible, and adds less than `cutoff`, and returns the rest. */
  placeForGood(requests: number[], cutoff: number = Infinity): number[] {
    return requests.filter((request) => !this.placeFeasibly(request, "thorough", cutoff));
  }

  /** Exact trials are slow, so they are held only after a place has turned out to break a rule. */
  private placeFeasibly(request: number, effort: InsertionEffort, cutoff: number): boolean {
    const { state } = this;
    const isPlaced = this.placeWith(effort, request, cutoff);
    if (isPlaced && state.exactChange() < cutoff) {
      state.commit();
      return true;
    }
    state.rollback();
    state.slotOf[request] = NO_ROUTE;
    return isPlaced && effort !== "exact" && this.placeFeasibly(request, "exact", cutoff);
  }

  private tryNewRoutes(request: number): void {
    const { state, insertion, preferredType } = this;
    if (preferredType !== undefined && state.mayOpen(preferredType)) {
      this.tryNewRoute(preferredType);
      insertion.holdTrials();
      if (insertion.route) return;
    }
    const { types, typeWidth } = this.kit.neighbours;
    let left = this.kit.params.insertion.typesTried;
    for (let at = request * typeWidth; left > 0 && at < (request + 1) * typeWidth && types[at] !== NO_TYPE; at++)
      if (this.tryNewRoute(types[at])) left--;
    insertion.holdTrials();
    const hasTriedAll = left > 0 && types[(request + 1) * typeWidth - 1] === NO_TYPE;
    if (typeWidth > 0 && (insertion.cost < Infinity || hasTriedAll)) return;
    for (let type = 0; state.routeCount < state.fleetLimit && type < this.blanks.length; type++) this.tryNewRoute(type);
    insertion.holdTrials();
  }

  /** Returns whether there is a vehicle of this type to try. */
  private tryNewRoute(type: number): boolean {
    const { state, blanks } = this;
    if (!state.mayOpen(type)) return false;
    blanks[type] ??= new Route(state.context, state.context.vehicles[type]);
    this.insertion.consider(blanks[type]);
    return true;
  }

  private tryNearRoutes(request: number): number {
    const { slotOf, editedSlots, routes } = this.state;
    const { inSpaceAndTime, width } = this.kit.neighbours;
    const { insertion, overload } = this.kit.params;
    const reach = this.state.context.overloadPrice < Infinity ? overload.reach : 1;
    let best = NO_ROUTE;
    for (const slot of editedSlots) if (this.tryRoute(slot)) best = slot;
    for (let rank = 0, left = reach * insertion.neighboursTried; left > 0 && rank < width; rank++) {
      const slot = slotOf[inSpaceAndTime[request * width + rank]];
      if (slot !== NO_ROUTE && routes[slot].vehicle.isBarredFrom[request]) continue;
      left--;
      if (slot !== NO_ROUTE && this.tryRoute(slot)) best = slot;
    }
    return this.afterTrials(best);
  }

  /** The slot with the best place once the trials are held, given the best without them. */
  private afterTrials(slot: number): number {
    const { insertion, state } = this;
    return insertion.holdTrials() ? state.routes.indexOf(insertion.route as Route) : slot;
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

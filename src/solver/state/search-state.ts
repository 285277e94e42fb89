import { NO_REQUEST } from "../../evaluation/problem-data.js";
import type { Solution } from "../solution.js";
import { mandatoryAmong, servedBy } from "../solution.js";
import type { Context, SearchVehicle } from "./context.js";
import { Route } from "./route.js";
import { Sequence } from "./sequence.js";

export const NO_ROUTE: number = -1;
const MOST_OVERLOAD_WEIGHT: number = 1e6;

/**
 * The routes that a search works on. Changes are tentative: the first `edit` of a route sets the original aside, and
 * `commit` or `rollback` settles them all, so an iteration pays only for the routes that it touches.
 */
export class SearchState {
  readonly context: Context;
  /** By slot. A slot may hold an empty route, which is no vehicle. */
  readonly routes: Route[] = [];
  /** By request: the slot of its route. */
  readonly slotOf: Int32Array;
  /** Every request that this state is about, served or not. */
  readonly requests: number[];
  /** Without the optional requests: one of those is skipped while it has no slot. */
  unassigned: number[];
  /** The unassigned requests before the tentative changes. Never changed in place. */
  committedUnassigned: number[];
  /** The most routes that may be in use. */
  fleetLimit: number = Infinity;
  routeCount: number = 0;
  /** How many of the routes carry more than they hold. */
  overloadedRoutes: number = 0;
  private overload: number = 0;
  private committedOverload: number = 0;
  private readonly countedOverload: number[] = [];
  readonly editedSlots: number[] = [];
  /** By vehicle type: how many more may be used. */
  private readonly spare: number[];
  /** By slot: the vehicle type that it is counted under. */
  private readonly countedAs: number[] = [];
  private readonly originals: (Route | undefined)[] = [];
  private readonly recycled: Route[] = [];
  private readonly scratch: Sequence[];
  /** The optional ones among its requests. */
  private readonly optional: Set<number>;

  constructor(context: Context, solution: Solution, spare: number[]) {
    this.context = context;
    this.slotOf = new Int32Array(context.instance.requests.count).fill(NO_ROUTE);
    this.spare = [...spare];
    this.scratch = [0, 1].map(() => new Sequence(context.instance.stops, context.vehicles[0]));
    this.unassigned = [...mandatoryAmong(context.instance, solution.unassigned)];
    this.committedUnassigned = this.unassigned;
    this.requests = [...servedBy(context.instance, solution.routes), ...solution.unassigned];
    this.optional = new Set(this.requests.filter((request) => context.instance.requests.skipCost[request] < Infinity));
    for (const { vehicleType, stops, overloadWeight = 1 } of solution.routes) {
      this.spare[vehicleType]++;
      const slot = this.open(vehicleType);
      this.routes[slot].overloadWeight = overloadWeight;
      this.routes[slot].assign(context.vehicles[vehicleType], stops);
      this.update(slot);
      this.routes[slot].evaluate();
    }
    this.commit();
  }

  isSkipped(request: number): boolean {
    return this.slotOf[request] === NO_ROUTE && this.optional.has(request);
  }

  skipped(): number[] {
    return [...this.optional].filter((request) => this.slotOf[request] === NO_ROUTE);
  }

  mayOpen(vehicleType: number): boolean {
    return this.routeCount < this.fleetLimit && this.hasSpare(vehicleType);
  }

  hasSpare(vehicleType: number): boolean {
    return this.spare[vehicleType] > 0;
  }

  /** The slot of an empty route of this type, ready to be edited. */
  open(vehicleType: number): number {
    const vehicle = this.context.vehicles[vehicleType];
    let slot = 0;
    while (slot < this.routes.length && !this.routes[slot].isEmpty) slot++;
    if (slot === this.routes.length) {
      this.routes.push(new Route(this.context, vehicle));
      this.countedAs.push(NO_ROUTE);
      this.countedOverload.push(0);
      this.originals.push(undefined);
    }
    this.edit(slot).assign(vehicle, []);
    return slot;
  }

  /** A route whose sequence may be changed. Follow the changes with `update`. */
  edit(slot: number): Route {
    if (this.originals[slot] === undefined) {
      const original = this.routes[slot];
      const copy = this.recycled.pop() ?? new Route(this.context, original.vehicle);
      copy.copy(original);
      this.originals[slot] = original;
      this.routes[slot] = copy;
      this.editedSlots.push(slot);
    }
    return this.routes[slot];
  }

  isEdited(slot: number): boolean {
    return this.originals[slot] !== undefined;
  }

  update(slot: number): void {
    this.routes[slot].update();
    this.register(slot);
  }

  /** Puts an order after a position of a route that is in use, and brings that up to date. */
  insert(slot: number, position: number, request: number): void {
    const stop = this.context.instance.requests.stop[request];
    if (this.isEdited(slot)) this.routes[slot].insertAndUpdate(position, stop);
    else {
      this.edit(slot).insertAfter(position, stop);
      this.routes[slot].update();
    }
    this.slotOf[request] = slot;
    this.count(slot);
  }

  /** Takes the requests at the positions from `first` up to `end` off a route and adds them to `removed`. Follow it with `removePartners`. */
  removeString(slot: number, first: number, end: number, removed: number[]): void {
    const route = this.edit(slot);
    for (let position = first; position < end; position++) {
      const request = route.requestAt(position);
      if (request === NO_REQUEST || this.slotOf[request] === NO_ROUTE) continue;
      removed.push(request);
      this.slotOf[request] = NO_ROUTE;
    }
    route.remove(first, end);
  }

  /** Takes off the stops of shipments whose other stop has gone. Returns where the position `gap` then is. */
  removePartners(slot: number, gap: number): number {
    const route = this.routes[slot];
    let moved = gap;
    for (let position = route.size - 2; this.context.hasShipments && position > 0; position--) {
      if (route.isDepotAt(position) || this.slotOf[route.requestAt(position)] !== NO_ROUTE) continue;
      route.remove(position, position + 1);
      if (position <= gap) moved--;
    }
    return moved;
  }

  /** Takes all requests off a route and adds them to `removed`. */
  clear(slot: number, removed: number[]): void {
    this.removeString(slot, 1, this.routes[slot].size - 1, removed);
    this.update(slot);
  }

  /** Gives a route another vehicle. Until that can drive it, stops from around position `near` come off and go to `removed`. */
  changeVehicle(slot: number, vehicle: SearchVehicle, removed: number[], near: number = 0): void {
    const route = this.edit(slot);
    route.setVehicle(vehicle);
    this.update(slot);
    for (let turn = 0; !route.isEmpty && (!route.isFeasible || route.load.overload > 0); turn++) {
      const position = Math.max(1, Math.min(route.size - 2, near + 1 - ((turn + 1) >> 1)));
      this.removeString(slot, position, position + 1, removed);
      this.removePartners(slot, 0);
      this.update(slot);
    }
  }

  /** A route as it was before the tentative changes. */
  original(slot: number): Route {
    return this.originals[slot] ?? this.routes[slot];
  }

  /** The position in its route of the first stop of a request that is served. */
  positionOf(request: number): number {
    return this.routes[this.slotOf[request]].positionOf(this.context.instance.requests.stop[request]);
  }

  /** Lets two edited routes swap all after these positions, if both then keep every rule. Returns whether they did. */
  exchangeTails(slot: number, cut: number, otherSlot: number, otherCut: number): boolean {
    const { routes } = this;
    return this.exchangeStretches(slot, cut, routes[slot].size - 2, otherSlot, otherCut, routes[otherSlot].size - 2);
  }

  /** The same for the stops after each cut up to and including the position `last`. */
  exchangeStretches(
    slot: number,
    cut: number,
    last: number,
    otherSlot: number,
    otherCut: number,
    otherLast: number,
  ): boolean {
    const route = this.routes[slot];
    const other = this.routes[otherSlot];
    const [first, second] = this.scratch;
    first.copySequence(route);
    second.copySequence(other);
    route.replaceTail(cut, second, otherCut);
    route.replaceTail(cut + otherLast - otherCut, first, last);
    other.replaceTail(otherCut, first, cut);
    other.replaceTail(otherCut + last - cut, second, otherLast);
    this.update(slot);
    this.update(otherSlot);
    if (route.isFeasible && other.isFeasible) return true;
    route.copySequence(first);
    other.copySequence(second);
    this.update(slot);
    this.update(otherSlot);
    return false;
  }

  /** What the tentative changes add to the cost, by the routes' estimates. */
  estimatedChange(): number {
    let change = 0;
    for (const slot of this.editedSlots) change += this.routes[slot].cost - (this.originals[slot] as Route).cost;
    return change;
  }

  /** What the tentative changes add to the `RouteCharge` and the `LengthCharge`. */
  chargeChange(): number {
    const { routeCharge, lengthCharge } = this.context;
    let change = 0;
    for (const slot of this.editedSlots) {
      const route = this.routes[slot];
      const original = this.original(slot);
      change += routeCharge.of(route) - routeCharge.of(original);
      if (lengthCharge) change += lengthCharge.of(route.daySeconds) - lengthCharge.of(original.daySeconds);
    }
    return change;
  }

  longestDay(): number {
    let longest = 0;
    for (const route of this.routes) longest = Math.max(longest, route.daySeconds);
    return longest;
  }

  /** What the edited routes pay for waiting that no start avoids. */
  costOfWaiting(): number {
    let cost = 0;
    for (const slot of this.editedSlots)
      cost += this.routes[slot].vehicle.costPerSecond * this.routes[slot].segments.unavoidableWait;
    return cost;
  }

  /** The change of cost, exactly. Infinity if a route breaks a rule. */
  exactChange(): number {
    for (const slot of this.editedSlots) this.routes[slot].evaluate();
    return this.estimatedChange();
  }

  /** Between iterations. A weight stays from 1 to `MOST_OVERLOAD_WEIGHT`. */
  scaleOverloadWeight(slot: number, factor: number): void {
    const route = this.routes[slot];
    route.overloadWeight = Math.max(1, Math.min(MOST_OVERLOAD_WEIGHT, route.overloadWeight * factor));
    this.count(slot);
    this.committedOverload = this.overload;
  }

  /** What all overload costs at its present price. */
  penalty(): number {
    return this.context.priceOf(this.overload);
  }

  /** What the tentative changes add to that. */
  penaltyChange(): number {
    return this.context.overloadPrice === Infinity
      ? 0
      : this.context.overloadPrice * (this.overload - this.committedOverload);
  }

  commit(): void {
    this.committedOverload = this.overload;
    for (const slot of this.editedSlots) {
      this.recycled.push(this.originals[slot] as Route);
      this.originals[slot] = undefined;
    }
    this.editedSlots.length = 0;
    this.committedUnassigned = this.unassigned;
  }

  rollback(): void {
    // An optional request that was taken on is skipped again. All others get their slots back below.
    if (this.optional.size > 0) for (const slot of this.editedSlots) this.setSlots(this.routes[slot], NO_ROUTE);
    for (const slot of this.editedSlots) {
      this.recycled.push(this.routes[slot]);
      this.routes[slot] = this.originals[slot] as Route;
      this.originals[slot] = undefined;
      this.register(slot);
    }
    this.editedSlots.length = 0;
    this.overload = this.committedOverload;
    this.unassigned = this.committedUnassigned;
    for (const request of this.unassigned) this.slotOf[request] = NO_ROUTE;
  }

  toSolution(): Solution {
    const routes = this.routes.filter((route) => !route.isEmpty).map((route) => route.toSolution());
    return { routes, unassigned: [...this.unassigned, ...this.skipped()] };
  }

  private register(slot: number): void {
    this.setSlots(this.routes[slot], slot);
    this.count(slot);
  }

  private setSlots({ stops, size }: Route, slot: number): void {
    const { slotOf } = this;
    const requestAt = this.context.instance.stops.request;
    for (let position = 1; position < size - 1; position++) {
      const request = requestAt[stops[position]];
      if (request !== NO_REQUEST) slotOf[request] = slot;
    }
  }

  private count(slot: number): void {
    const route = this.routes[slot];
    const { vehicle, isEmpty } = route;
    if (this.countedAs[slot] !== NO_ROUTE) {
      this.spare[this.countedAs[slot]]++;
      this.routeCount--;
    }
    const overload = route.weightedOverload;
    this.overloadedRoutes += Number(overload > 0) - Number(this.countedOverload[slot] > 0);
    this.overload = this.overloadedRoutes === 0 ? 0 : this.overload + overload - this.countedOverload[slot];
    this.countedOverload[slot] = overload;
    this.countedAs[slot] = isEmpty ? NO_ROUTE : vehicle.type;
    if (!isEmpty) {
      this.spare[vehicle.type]--;
      this.routeCount++;
    }
  }
}

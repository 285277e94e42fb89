import type { Draft } from "../draft.js";
import { Route } from "../routes/route.js";
import type { Rules } from "../routes/rules.js";

export const NO_ROUTE: number = -1;

/**
 * The routes that a search works on. Changes are tentative: the first `edit` of a route sets the original aside, and
 * `commit` or `rollback` settles them all, so an iteration pays only for the routes that it touches.
 */
export class Solution {
  readonly rules: Rules;
  /** By slot. A slot may hold an empty route, which is no vehicle. */
  readonly routes: Route[] = [];
  /** By stop: the slot of its route. */
  readonly slotOf: Int32Array;
  /** Every order that this solution is about, served or not. */
  readonly orders: number[];
  unassigned: number[];
  /** The unassigned orders before the tentative changes. Never changed in place. */
  committedUnassigned: number[];
  /** The most routes that may be in use. */
  fleetLimit: number = Infinity;
  routeCount: number = 0;
  readonly editedSlots: number[] = [];
  /** By vehicle type: how many more may be used. */
  private readonly spare: number[];
  /** By slot: the vehicle type that it is counted under. */
  private readonly countedAs: number[] = [];
  private readonly originals: (Route | undefined)[] = [];
  private readonly recycled: Route[] = [];

  constructor(rules: Rules, draft: Draft, spare: number[]) {
    const { stopCount, depotCount } = rules.instance;
    this.rules = rules;
    this.slotOf = new Int32Array(stopCount).fill(NO_ROUTE);
    this.spare = [...spare];
    this.unassigned = [...draft.unassigned];
    this.committedUnassigned = this.unassigned;
    this.orders = [
      ...draft.routes.flatMap(({ stops }) => stops.filter((stop) => stop >= depotCount)),
      ...draft.unassigned,
    ];
    for (const { vehicleType, stops } of draft.routes) {
      this.spare[vehicleType]++;
      const slot = this.open(vehicleType);
      this.routes[slot].assign(rules.vehicles[vehicleType], stops);
      this.refresh(slot);
      this.routes[slot].price();
    }
    this.commit();
  }

  mayOpen(vehicleType: number): boolean {
    return this.routeCount < this.fleetLimit && this.hasSpare(vehicleType);
  }

  hasSpare(vehicleType: number): boolean {
    return this.spare[vehicleType] > 0;
  }

  /** The slot of an empty route of this type, ready to be edited. */
  open(vehicleType: number): number {
    const vehicle = this.rules.vehicles[vehicleType];
    let slot = 0;
    while (slot < this.routes.length && !this.routes[slot].isEmpty) slot++;
    if (slot === this.routes.length) {
      this.routes.push(new Route(this.rules, vehicle));
      this.countedAs.push(NO_ROUTE);
      this.originals.push(undefined);
    }
    this.edit(slot).assign(vehicle, []);
    return slot;
  }

  /** A route whose sequence may be changed. Follow the changes with `refresh`. */
  edit(slot: number): Route {
    if (this.originals[slot] === undefined) {
      const original = this.routes[slot];
      const copy = this.recycled.pop() ?? new Route(this.rules, original.vehicle);
      copy.copySequence(original);
      this.originals[slot] = original;
      this.routes[slot] = copy;
      this.editedSlots.push(slot);
    }
    return this.routes[slot];
  }

  isEdited(slot: number): boolean {
    return this.originals[slot] !== undefined;
  }

  refresh(slot: number): void {
    this.routes[slot].refresh();
    this.register(slot);
  }

  /** Takes the orders at the positions from `first` up to `end` off a route and adds them to `removed`. */
  removeString(slot: number, first: number, end: number, removed: number[]): void {
    const route = this.edit(slot);
    for (let position = first; position < end; position++) {
      const stop = route.stops[position];
      if (stop < this.rules.instance.depotCount) continue;
      removed.push(stop);
      this.slotOf[stop] = NO_ROUTE;
    }
    route.remove(first, end);
  }

  /** What the tentative changes add to the cost, by the routes' estimates. */
  estimatedChange(): number {
    let change = 0;
    for (const slot of this.editedSlots) change += this.routes[slot].cost - (this.originals[slot] as Route).cost;
    return change;
  }

  /** The same, exactly. Infinity if a route breaks a rule. */
  exactChange(): number {
    for (const slot of this.editedSlots) this.routes[slot].price();
    return this.estimatedChange();
  }

  commit(): void {
    for (const slot of this.editedSlots) {
      this.recycled.push(this.originals[slot] as Route);
      this.originals[slot] = undefined;
    }
    this.editedSlots.length = 0;
    this.committedUnassigned = this.unassigned;
  }

  rollback(): void {
    for (const slot of this.editedSlots) {
      this.recycled.push(this.routes[slot]);
      this.routes[slot] = this.originals[slot] as Route;
      this.originals[slot] = undefined;
      this.register(slot);
    }
    this.editedSlots.length = 0;
    this.unassigned = this.committedUnassigned;
    for (const order of this.unassigned) this.slotOf[order] = NO_ROUTE;
  }

  toDraft(): Draft {
    const routes = this.routes.filter((route) => !route.isEmpty).map((route) => route.toDraft());
    return { routes, unassigned: [...this.unassigned] };
  }

  private register(slot: number): void {
    const { stops, size, vehicle, isEmpty } = this.routes[slot];
    for (let position = 1; position < size - 1; position++) this.slotOf[stops[position]] = slot;
    if (this.countedAs[slot] !== NO_ROUTE) {
      this.spare[this.countedAs[slot]]++;
      this.routeCount--;
    }
    this.countedAs[slot] = isEmpty ? NO_ROUTE : vehicle.type;
    if (!isEmpty) {
      this.spare[vehicle.type]--;
      this.routeCount++;
    }
  }
}

import type { DraftRoute } from "../draft.js";
import { FrozenSchedule } from "./frozen-schedule.js";
import { LoadProfile } from "./load-profile.js";
import type { Rules, Vehicle } from "./rules.js";
import type { Course, Visit } from "./schedule.js";
import { TIME_TOLERANCE } from "./windows.js";

const INITIAL_ROOM: number = 16;

/**
 * One vehicle's sequence of stops, with a depot at both ends, and what the search needs to know of it.
 * Edits change only the sequence: `refresh` brings the rest up to date, and `price` makes the cost exact.
 */
export class Route {
  vehicle: Vehicle;
  stops: Int32Array = new Int32Array(INITIAL_ROOM);
  size: number = 2;
  /**
   * By position: the first moment that the vehicle can leave, and the last that it may arrive for the rest to be on
   * time. Under FIFO these two decide exactly whether anything fits in between. Past a missed window they are infinite.
   */
  earliestDeparture: Float64Array = new Float64Array(INITIAL_ROOM);
  latestArrival: Float64Array = new Float64Array(INITIAL_ROOM);
  legMeters: Float64Array = new Float64Array(INITIAL_ROOM);
  readonly load: LoadProfile;
  readonly frozen: FrozenSchedule;
  meters: number = 0;
  /** What it costs apart from time: its vehicle, its distance, and the orders that it takes over. */
  private untimedCost: number = 0;
  private quoted: number = Number.NaN;
  trips: number = 0;
  isFeasible: boolean = true;
  latestStart: number = Infinity;
  /** The best first departure when the route was last priced. */
  start: number = Infinity;
  durationSeconds: number = 0;
  /** Infinity if a rule is broken. An estimate until the route is priced. */
  cost: number = 0;
  isPriced: boolean = true;
  private readonly rules: Rules;

  constructor(rules: Rules, vehicle: Vehicle) {
    this.rules = rules;
    this.vehicle = vehicle;
    this.load = new LoadProfile(rules.instance, rules.loadDependsOnPosition);
    this.frozen = new FrozenSchedule(rules.windows);
    this.assign(vehicle, []);
    this.refresh();
  }

  get isEmpty(): boolean {
    return this.size === 2;
  }

  assign(vehicle: Vehicle, between: ArrayLike<number>): void {
    this.makeRoom(between.length + 2);
    this.size = between.length + 2;
    for (let index = 0; index < between.length; index++) this.stops[index + 1] = between[index];
    this.start = Infinity;
    this.setVehicle(vehicle);
  }

  setVehicle(vehicle: Vehicle): void {
    const { stops, size } = this;
    this.vehicle = vehicle;
    stops[0] = vehicle.origin;
    for (let position = 1; position < size - 1; position++) {
      if (stops[position] < this.rules.instance.depotCount) stops[position] = vehicle.depot;
    }
    stops[size - 1] = vehicle.endDepot;
  }

  copySequence(other: Route): void {
    this.makeRoom(other.size);
    this.vehicle = other.vehicle;
    this.size = other.size;
    this.start = other.start;
    for (let position = 0; position < other.size; position++) this.stops[position] = other.stops[position];
  }

  insertAfter(position: number, stop: number): void {
    this.makeRoom(this.size + 1);
    const { stops } = this;
    for (let at = this.size++; at > position + 1; at--) stops[at] = stops[at - 1];
    stops[position + 1] = stop;
  }

  /** Removes the positions from `first` up to `end`. */
  remove(first: number, end: number): void {
    const { stops, size } = this;
    for (let at = end; at < size; at++) stops[first + at - end] = stops[at];
    this.size -= end - first;
  }

  /** Keeps the stops up to `position` and continues with those of `other` after `otherPosition`. */
  replaceTail(position: number, other: Route, otherPosition: number): void {
    this.makeRoom(position + other.size - otherPosition);
    this.size = position + 1;
    for (let at = otherPosition + 1; at < other.size; at++) this.stops[this.size++] = other.stops[at];
    this.setVehicle(this.vehicle);
  }

  positionOf(order: number): number {
    let position = 1;
    while (this.stops[position] !== order) position++;
    return position;
  }

  refresh(): void {
    const { vehicle } = this;
    if (this.rules.loadDependsOnPosition) this.dropEmptyTrips();
    const isSkilled = this.refreshLegs();
    const isOnTime = this.refreshTimes();
    this.load.refresh(this.stops, this.size, vehicle);
    this.isFeasible =
      this.isEmpty || (isSkilled && isOnTime && !this.load.isOverloaded && this.trips <= vehicle.maxTrips);
    if (vehicle.countsDuration) {
      const start = Math.max(vehicle.earliestDeparture, Math.min(this.start, this.latestStart));
      this.frozen.refresh(vehicle, this.stops, this.size, start === Infinity ? vehicle.earliestDeparture : start);
    }
    this.isPriced =
      this.isEmpty ||
      !this.isFeasible ||
      (!vehicle.needsSchedule && (!vehicle.countsDuration || vehicle.estimatesExactly));
    this.quoted = Number.NaN;
    this.setCost(vehicle.countsDuration ? this.frozen.durationSeconds : 0);
  }

  /** The exact cost at the best start. */
  price(): number {
    if (this.isPriced) return this.cost;
    if (this.vehicle.needsSchedule) return this.priceBySchedule();
    const { bestStart } = this.rules;
    bestStart.find(this.vehicle.travel, this.stops, this.size, this.vehicle.earliestDeparture, this.latestStart);
    this.start = bestStart.start;
    this.isPriced = true;
    this.setCost(bestStart.durationSeconds);
    return this.cost;
  }

  /** For a route that needs a schedule: nearly its price, far sooner. */
  quote(): number {
    if (this.isEmpty || !this.isFeasible) return this.cost;
    if (Number.isNaN(this.quoted)) {
      const { earliestDeparture } = this.vehicle;
      const start =
        this.start === Infinity
          ? earliestDeparture
          : Math.max(earliestDeparture, Math.min(this.start, this.latestStart));
      this.quoted = this.costOf(this.rules.hastySchedule.guess(this.course(), start));
    }
    return this.quoted;
  }

  /** The exact cost of a given sequence, which the route holds from then on. */
  priceSequence(vehicle: Vehicle, between: ArrayLike<number>): number {
    this.assign(vehicle, between);
    this.refresh();
    return this.price();
  }

  toDraft(): DraftRoute {
    const stops: number[] = [];
    for (let position = 1; position < this.size - 1; position++) stops.push(this.stops[position]);
    return { vehicleType: this.vehicle.type, stops, cost: this.price() };
  }

  private priceBySchedule(): number {
    const { hastySchedule, bestSchedule } = this.rules;
    const course = this.course();
    // A route that has never been priced may come from an earlier plan, whose breaks were placed with more care.
    const best =
      hastySchedule.find(course, this.latestStart) ??
      (this.start === Infinity ? bestSchedule.find(course, this.latestStart) : undefined);
    this.isPriced = true;
    this.cost = this.costOf(best);
    if (best) [this.start, this.durationSeconds] = [best.start, best.departure - best.start];
    return this.cost;
  }

  private course(): Course {
    const { vehicle, stops, size } = this;
    return { vehicle, travel: vehicle.travel, surcharges: vehicle.surcharges, stops, size };
  }

  private costOf(last: Visit | undefined): number {
    return last
      ? this.untimedCost + this.vehicle.costPerSecond * (last.departure - last.start) + last.charges
      : Infinity;
  }

  private setCost(durationSeconds: number): void {
    const { costPerSecond, maxDurationSeconds } = this.vehicle;
    const isTooLong = this.isPriced && durationSeconds > maxDurationSeconds + TIME_TOLERANCE;
    this.durationSeconds = durationSeconds;
    if (this.isEmpty) this.cost = 0;
    else if (!this.isFeasible || isTooLong) this.cost = Infinity;
    else this.cost = this.untimedCost + costPerSecond * durationSeconds;
  }

  private dropEmptyTrips(): void {
    const { depotCount } = this.rules.instance;
    for (let position = this.size - 2; position > 0; position--) {
      const besideDepot = (position === 1 && !this.vehicle.cargo) || this.stops[position + 1] < depotCount;
      if (this.stops[position] < depotCount && besideDepot) this.remove(position, position + 1);
    }
  }

  /** Returns whether the vehicle has the skills for every stop. */
  private refreshLegs(): boolean {
    const { stops, size, legMeters } = this;
    const { figures, isSkilledFor, fixedCost, costPerMeter, takeoverCosts } = this.vehicle;
    const { depotCount } = this.rules.instance;
    let meters = 0;
    let trips = 0;
    let skilled = 1;
    for (let position = 0; position < size - 1; position++) {
      const stop = stops[position];
      legMeters[position] = figures.meters[stop * figures.stopCount + stops[position + 1]];
      meters += legMeters[position];
      skilled &= isSkilledFor[stop];
      if (stop < depotCount) trips++;
    }
    this.meters = meters;
    this.trips = trips;
    this.untimedCost = fixedCost + costPerMeter * meters;
    if (takeoverCosts)
      for (let position = 1; position < size - 1; position++) this.untimedCost += takeoverCosts[stops[position]];
    return skilled === 1;
  }

  /** Returns whether every window is met. */
  private refreshTimes(): boolean {
    const { stops, earliestDeparture, latestArrival, vehicle } = this;
    const { travel } = vehicle;
    const { windows } = this.rules;
    const last = this.size - 1;
    let time = vehicle.earliestDeparture <= vehicle.latestDeparture ? vehicle.earliestDeparture : Infinity;
    earliestDeparture[0] = time;
    for (let position = 1; position < last; position++) {
      const stop = stops[position];
      const arrival = travel.arrival(stops[position - 1], stop, time);
      time = windows.isLate(stop, arrival) ? Infinity : windows.departure(stop, arrival);
      earliestDeparture[position] = time;
    }
    const back = travel.arrival(stops[last - 1], stops[last], time);

    time = vehicle.latestReturn;
    latestArrival[last] = time;
    for (let position = last - 1; position > 0; position--) {
      const stop = stops[position];
      time = windows.latestArrival(stop, travel.latestDeparture(stop, stops[position + 1], time));
      latestArrival[position] = time;
    }
    this.latestStart = Math.min(vehicle.latestDeparture, travel.latestDeparture(stops[0], stops[1], time));
    return back < Infinity && back <= vehicle.latestReturn + TIME_TOLERANCE;
  }

  private makeRoom(size: number): void {
    if (size <= this.stops.length) return;
    const stops = new Int32Array(2 * size);
    stops.set(this.stops);
    this.stops = stops;
    this.earliestDeparture = new Float64Array(stops.length);
    this.latestArrival = new Float64Array(stops.length);
    this.legMeters = new Float64Array(stops.length);
  }
}

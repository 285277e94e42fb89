import { BreakBounds } from "../../evaluation/breaks/break-bounds.js";
import type { Label } from "../../evaluation/breaks/label.js";
import { isOwed } from "../../evaluation/breaks/vehicle-break.js";
import { DurationSegments } from "../../evaluation/duration-segments.js";
import type { Schedule } from "../../evaluation/evaluate-route.js";
import { driveBackward, driveForward, type Itinerary } from "../../evaluation/itinerary.js";
import { LoadProfile } from "../../evaluation/load-profile.js";
import { NO_STOP } from "../../evaluation/problem-data.js";
import { RouteWindows, windowsDependOnPosition } from "../../evaluation/route-windows.js";
import type { RouteView } from "../../evaluation/rules/rule.js";
import type { TimeWindows } from "../../evaluation/windows.js";
import type { SolutionRoute } from "../solution.js";
import type { Context, SearchVehicle } from "./context.js";
import { RouteCosts } from "./route-costs.js";
import { Sequence } from "./sequence.js";

/**
 * A sequence with all that the search needs to know of it. Edits change only the sequence: `update` brings the rest
 * up to date with an estimate of the cost, and `evaluate` makes that cost exact.
 */
export class Route extends Sequence implements Itinerary, RouteView {
  /**
   * By position: the first moment that the vehicle can leave, and the last that it may arrive for the rest to be on
   * time. Under FIFO these two decide exactly whether anything fits in between. Past a missed window they are infinite.
   */
  earliestDeparture: Float64Array = new Float64Array(0);
  latestArrival: Float64Array = new Float64Array(0);
  legMeters: Float64Array = new Float64Array(0);
  readonly load: LoadProfile;
  readonly segments: DurationSegments;
  readonly costs: RouteCosts = new RouteCosts(this);
  windows: TimeWindows;
  rows: Int32Array = this.stops;
  startsFrom: number = Number.NaN;
  startsUntil: number = Number.NaN;
  /** Up to date only while its vehicle has breaks of its own. */
  breakBounds: BreakBounds | undefined = undefined;
  /** By position, in a problem with shipments: how many are on board on leaving. */
  shipmentsOnBoard: Int32Array | undefined = undefined;
  meters: number = Number.NaN;
  trips: number = 0;
  firstTripEnd: number = 0;
  /** The best first departure when the route was last evaluated exactly. */
  start: number = Infinity;
  durationSeconds: number = Number.NaN;
  drivingSeconds: number = Number.NaN;
  /** What a unit of overload on this route weighs against one on any other. It grows while the overload lasts. */
  overloadWeight: number = 1;
  isFeasible: boolean = true;
  /** Infinity if a rule is broken. An estimate unless `isExact`. */
  cost: number = Number.NaN;
  isExact: boolean = true;
  private closeEstimate: number = Number.NaN;
  private readonly context: Context;
  private readonly ownWindows: RouteWindows | undefined;

  constructor(context: Context, vehicle: SearchVehicle) {
    super(context.instance.stops, vehicle);
    this.context = context;
    this.load = new LoadProfile(context.instance, context.sizeOf, context.loadDependsOnPosition);
    this.segments = new DurationSegments();
    this.windows = vehicle.windows;
    this.ownWindows = windowsDependOnPosition(this.stopData) ? new RouteWindows(this.stopData) : undefined;
    this.update();
  }

  /** The last start that is on time everywhere, without breaks. */
  get latestStart(): number {
    return this.latestArrival[0];
  }

  get weightedOverload(): number {
    return this.isEmpty ? 0 : this.load.overload * this.overloadWeight;
  }

  get distanceMeters(): number {
    const {
      locations,
      vehicle: { odometer },
    } = this;
    if (!odometer) return this.meters;
    let meters = 0;
    for (let position = 1; position < this.size; position++)
      meters += odometer.meters(locations[position - 1], locations[position]);
    return meters;
  }

  /** Its duration, with the part of the day that is behind the vehicle. */
  get daySeconds(): number {
    if (this.isEmpty) return 0;
    return this.durationSeconds + this.startsFrom - (this.vehicle.state?.leftAt ?? this.startsFrom);
  }

  /** The estimate without lateness. An empty route costs nothing, so its first request has to pay this. */
  get openingCost(): number {
    return this.costs.withTimes(this.durationSeconds, this.drivingSeconds);
  }

  override assign(vehicle: SearchVehicle, between: ArrayLike<number>): void {
    super.assign(vehicle, between);
    this.start = Infinity;
  }

  /** Takes over the sequence of another route, and its start as the place to look for the best one. */
  copy(other: Route): void {
    this.copySequence(other);
    this.start = other.start;
    this.overloadWeight = other.overloadWeight;
  }

  update(): void {
    if (this.legMeters.length < this.stops.length) this.allocate(this.stops.length);
    if (this.context.loadDependsOnPosition) this.dropEmptyTrips();
    this.updateLegs();
    this.updateRest(0);
  }

  /** Does what `insertAfter` and `update` do, and far sooner, for a route that is up to date. */
  insertAndUpdate(position: number, stop: number): void {
    this.insertAfter(position, stop);
    const { size, locations, earliestDeparture, latestArrival, legMeters } = this;
    if (!this.isFeasible || size === 3 || this.ownWindows || legMeters.length < size) {
      this.update();
      return;
    }
    for (let at = size - 1; at > position + 1; at--) legMeters[at] = legMeters[at - 1];
    for (let at = size - 1; this.context.keepsTime && at > position + 1; at--) {
      earliestDeparture[at] = earliestDeparture[at - 1];
      latestArrival[at] = latestArrival[at - 1];
    }
    const { bounds } = this.vehicle;
    const before = legMeters[position];
    legMeters[position] = bounds.metersInto(locations[position + 1], locations[position]);
    legMeters[position + 1] = bounds.meters(locations[position + 1], locations[position + 2]);
    const extraMeters = legMeters[position] + legMeters[position + 1] - before;
    this.meters += extraMeters;
    this.costs.addStop(stop, extraMeters);
    if (position < this.firstTripEnd) this.firstTripEnd++;
    this.updateRest(position + 1);
  }

  /** All but the distances. `inserted` is the only position that is new, or 0 if any may be. */
  private updateRest(inserted: number): void {
    const { vehicle } = this;
    this.updateWindows();
    this.costs.updateWork();
    let isOnTime = this.updateTimes(inserted);
    this.load.update(this.stops, this.size, vehicle);
    if (this.context.hasShipments) this.countShipments();
    if (vehicle.countsDuration) this.segments.update(this, this.likelyStart(), this.earliestDeparture, inserted);
    this.durationSeconds = vehicle.countsDuration ? this.segments.durationSeconds : 0;
    this.drivingSeconds = this.segments.drivingSeconds;
    if (vehicle.breaks.length > 0) isOnTime = this.updateBreaks() && isOnTime;
    this.closeEstimate = Number.NaN;
    this.isExact = !vehicle.needsLabels && (!vehicle.countsDuration || vehicle.estimatesExactly);
    this.isFeasible =
      this.isEmpty || (isOnTime && this.context.priceOf(this.load.overload) < Infinity && this.keepsConstraints());
    this.isExact ||= this.isEmpty || !this.isFeasible;
    if (this.isEmpty) this.cost = 0;
    else this.cost = this.isFeasible ? this.openingCost + this.costs.ofLateness() : Infinity;
  }

  /** The exact cost at the best start. */
  evaluate(): number {
    if (this.isExact) return this.cost;
    const schedule = this.bestSchedule();
    this.isExact = true;
    if (schedule) {
      this.start = schedule.start;
      this.durationSeconds = schedule.departure - schedule.start;
      this.drivingSeconds = this.costs.drivingIn(schedule);
    }
    this.cost = this.keepsConstraints() ? this.costs.ofSchedule(schedule) : Infinity;
    return this.cost;
  }

  /** Exact where that is cheap. For a route that needs labels: nearly the exact cost, far sooner. */
  estimateClosely(): number {
    const { needsLabels, breaks } = this.vehicle;
    const isThorough = this.context.effort === "thorough";
    if (!needsLabels || (isThorough && breaks.length === 0)) return this.evaluate();
    if (this.isEmpty || !this.isFeasible) return this.cost;
    if (Number.isNaN(this.closeEstimate)) {
      const start = this.start === Infinity ? this.startsFrom : this.likelyStart();
      this.closeEstimate = this.costs.ofSchedule(this.context.evaluator.estimate(this, start));
      if (isThorough && this.closeEstimate === Infinity) this.closeEstimate = this.evaluate();
    }
    return this.closeEstimate;
  }

  /** The exact cost of a given sequence, which the route holds from then on. */
  evaluateSequence(vehicle: SearchVehicle, between: ArrayLike<number>): number {
    this.assign(vehicle, between);
    this.update();
    return this.evaluate();
  }

  toSolution(): SolutionRoute {
    return {
      vehicleType: this.vehicle.type,
      stops: this.between(),
      cost: this.evaluate(),
      ...(this.overloadWeight > 1 && { overloadWeight: this.overloadWeight }),
      ...(this.context.lengthCharge && { daySeconds: this.daySeconds }),
    };
  }

  private bestSchedule(): Schedule | Label | undefined {
    const { evaluator, effort } = this.context;
    if (!this.vehicle.needsLabels) return evaluator.shortest(this, this.latestStart);
    // A route that has never been evaluated may come from an earlier plan, whose breaks were placed with more care.
    return (
      evaluator.cheapest(this, this.latestStart, effort) ??
      (this.start === Infinity && effort === "greedy"
        ? evaluator.cheapest(this, this.latestStart, "thorough")
        : undefined)
    );
  }

  /** The last best start, as far as the windows still allow it. */
  private likelyStart(): number {
    const start = Math.max(this.startsFrom, Math.min(this.start, this.latestStart));
    return start === Infinity ? this.startsFrom : start;
  }

  private keepsConstraints(): boolean {
    const { constraints } = this.vehicle;
    for (let index = 0; index < constraints.length; index++) if (!constraints[index].holds(this)) return false;
    return true;
  }

  private updateLegs(): void {
    const { locations, size, legMeters } = this;
    const { bounds } = this.vehicle;
    let meters = 0;
    for (let position = 0; position < size - 1; position++) {
      legMeters[position] = bounds.meters(locations[position], locations[position + 1]);
      meters += legMeters[position];
    }
    this.meters = meters;
    this.costs.updateUntimed();
    this.trips = 1;
    this.firstTripEnd = size - 1;
    for (let position = size - 2; this.context.loadDependsOnPosition && position > 0; position--) {
      if (!this.isDepotAt(position)) continue;
      this.trips++;
      this.firstTripEnd = position;
    }
  }

  private updateWindows(): void {
    const { vehicle } = this;
    this.windows = vehicle.windows;
    this.rows = this.stops;
    this.startsFrom = vehicle.earliestDeparture;
    this.startsUntil = vehicle.latestDeparture;
    this.ownWindows?.applyTo(this);
    // A vehicle whose clock is running gains nothing by leaving later.
    if (vehicle.state?.idleSince !== undefined) this.startsUntil = Math.min(this.startsUntil, this.startsFrom);
  }

  /** Adds the breaks that no start avoids to the estimate. Returns false if they are sure not to fit. */
  private updateBreaks(): boolean {
    const { vehicle, segments } = this;
    this.breakBounds ??= new BreakBounds(this);
    const haveRoom = this.breakBounds.update();
    let seconds = 0;
    for (const pause of vehicle.breaks)
      if (isOwed(pause, this.latestStart, this.earliestDeparture[this.size - 1])) seconds += pause.seconds;
    if (vehicle.countsDuration) this.durationSeconds += Math.max(0, seconds - segments.unavoidableWait);
    return haveRoom || !vehicle.hasConstantSpeeds;
  }

  private countShipments(): void {
    const {
      stops,
      size,
      stopData: { partner },
    } = this;
    if (!this.shipmentsOnBoard || this.shipmentsOnBoard.length < size)
      this.shipmentsOnBoard = new Int32Array(stops.length);
    for (let position = 1, count = 0; position < size; position++) {
      const stop = stops[position];
      if (partner[stop] !== NO_STOP) count += stop < partner[stop] ? 1 : -1;
      this.shipmentsOnBoard[position] = count;
    }
  }

  /** Returns whether every window is met. */
  private updateTimes(inserted: number): boolean {
    const { earliestDeparture, size } = this;
    if (!this.context.keepsTime) return true;
    earliestDeparture[0] = this.startsFrom;
    const firstLate = this.startsFrom <= this.startsUntil ? driveForward(this, earliestDeparture, inserted) : 0;
    if (firstLate < size) earliestDeparture.fill(Infinity, firstLate, size);
    driveBackward(this, this.latestArrival, inserted);
    return firstLate === size;
  }

  private allocate(length: number): void {
    this.earliestDeparture = new Float64Array(length);
    this.latestArrival = new Float64Array(length).fill(Infinity);
    this.legMeters = new Float64Array(length);
  }
}

import type { Random } from "../../util/random.js";
import { Route } from "./route.js";
import type { Rules } from "./rules.js";
import { type Placement, Shortlist } from "./shortlist.js";
import { TIME_TOLERANCE, type Windows } from "./windows.js";

/** Where breaks, lateness, tolls, a longest duration or a new trip take a trial to judge, only so many places get one. */
const MOST_TRIALS: number = 4;
/** The chance to overlook a position, which varies the results of a greedy rule. */
const BLINK_RATE: number = 0.01;
/** A busy time that is estimated at this much of the longest duration will not fit. */
const SURELY_TOO_LONG: number = 1.01;

/**
 * Finds the cheapest place for an order among the routes that it is shown. This is the one place that answers
 * "can this route take this order": feasibility is exact, and the cost is an estimate.
 */
export class Insertion {
  /** The best so far; undefined while the order fits nowhere. */
  route: Route | undefined = undefined;
  position: number = 0;
  private bestCost: number = Infinity;
  /** What a place must cost less than to be worth a look. */
  private bar: number = Infinity;
  /** How much a change in unavoidable waiting counts, from 0 (only the detour does) to 1. */
  waitWeight: number = 1;
  /** Added to the cost of a route that is not yet in use. */
  openingCharge: number = 0;
  private blinkRate: number = BLINK_RATE;
  private readonly shortlist: Shortlist = new Shortlist(MOST_TRIALS);
  private order: number = 0;
  private placement: Placement = "within-trip";
  private readonly windows: Windows;
  private readonly depotCount: number;
  private readonly random: Random;
  private readonly trial: Route;

  constructor(rules: Rules, random: Random) {
    this.windows = rules.windows;
    this.depotCount = rules.instance.depotCount;
    this.random = random;
    this.trial = new Route(rules, rules.vehicles[0]);
  }

  begin(order: number): void {
    this.order = order;
    this.route = undefined;
    this.bestCost = this.bar = Infinity;
  }

  /** A thorough search overlooks no position, and goes on with trials until one succeeds. */
  setThorough(isThorough: boolean): void {
    this.blinkRate = isThorough ? 0 : BLINK_RATE;
    this.shortlist.room = isThorough ? Infinity : MOST_TRIALS;
  }

  consider(route: Route): void {
    const { vehicle } = route;
    if (vehicle.isSkilledFor[this.order] === 0) return;
    if (route.load.mayTake(this.order)) this.considerPositions(route);
    if (route.trips < vehicle.maxTrips && (!route.isEmpty || vehicle.cargo)) this.considerNewTrips(route);
  }

  /** Holds the trials for the routes that it was shown, and returns whether one of those gave the best place. */
  settle(): boolean {
    const { candidates } = this.shortlist;
    if (candidates.length === 0) return false;
    const before = this.bestCost;
    for (const [rank, { route, position, placement, estimate }] of candidates.entries()) {
      if (estimate >= this.bestCost || (rank >= MOST_TRIALS && this.route)) break;
      const trial = this.trialOf(route, position, placement);
      const cost = route.vehicle.needsSchedule ? trial.quote() - route.quote() : trial.price() - route.price();
      if (cost < this.bestCost && cost > -Infinity) this.keep(route, position, placement, cost);
    }
    candidates.length = 0;
    this.bar = this.bestCost;
    return this.bestCost < before;
  }

  /** Makes the best insertion in `route`, which holds the same sequence as the route that was found. */
  applyTo(route: Route): void {
    insert(route, this.order, this.position, this.placement);
  }

  private considerPositions(route: Route): void {
    const { order, windows } = this;
    const { stops, earliestDeparture, latestArrival, legMeters, frozen, vehicle } = route;
    const { costPerMeter, costPerSecond } = vehicle;
    const { meters, metersInto, leastSeconds, leastSecondsInto, stopCount } = vehicle.figures;
    const row = order * stopCount;
    const service = windows.serviceSeconds[order];
    const closes = windows.closes[order] + TIME_TOLERANCE;
    const soonestDone = windows.opens[order] + service - TIME_TOLERANCE;
    // An empty route costs nothing yet, so its first order also pays for the vehicle and the way between its depots.
    const opening = route.isEmpty
      ? this.openingCharge + vehicle.fixedCost + costPerMeter * route.meters + costPerSecond * route.durationSeconds
      : 0;
    const anywhere = opening + (vehicle.takeoverCosts?.[order] ?? 0);
    const mostWaitSaved = this.waitWeight * frozen.unavoidableWait;

    for (let position = 0; position < route.size - 1 && earliestDeparture[position] <= closes; position++) {
      const latest = latestArrival[position + 1];
      if (latest < soonestDone) continue;
      const previous = row + stops[position];
      const next = row + stops[position + 1];
      let cost = anywhere;
      if (costPerMeter > 0) cost += costPerMeter * (metersInto[previous] + meters[next] - legMeters[position]);
      if (cost >= this.bar && costPerSecond === 0) continue;

      const leastBusy = leastSecondsInto[previous] + service + leastSeconds[next];
      if (earliestDeparture[position] + leastBusy > latest + TIME_TOLERANCE) continue;
      if (costPerSecond > 0) {
        if (cost + costPerSecond * (leastBusy - frozen.legSeconds[position] - mostWaitSaved) >= this.bar) continue;
      }
      this.considerPosition(route, position, cost);
    }
  }

  /** A position that passed the bounds, at a cost that covers all but time. */
  private considerPosition(route: Route, position: number, untimedCost: number): void {
    const { order, windows } = this;
    const { vehicle } = route;
    const { travel } = vehicle;
    const arrival = travel.arrival(route.stops[position], order, route.earliestDeparture[position]);
    if (windows.isLate(order, arrival)) return;
    const nextArrival = travel.arrival(order, route.stops[position + 1], windows.departure(order, arrival));
    if (nextArrival > route.latestArrival[position + 1] + TIME_TOLERANCE) return;
    if (!route.load.canTakeAfter(order, position)) return;

    const timedCost = vehicle.costPerSecond > 0 ? vehicle.costPerSecond * this.extraSeconds(route, position) : 0;
    const cost = untimedCost + timedCost;
    if (cost >= this.bar || this.random.chance(this.blinkRate)) return;
    if (this.isSurelyTooLong(route, position)) return;
    if (vehicle.needsSchedule || vehicle.maxDurationSeconds < Infinity) this.list(route, position, "within-trip", cost);
    else this.keep(route, position, "within-trip", cost);
  }

  private isSurelyTooLong({ vehicle, frozen, stops }: Route, position: number): boolean {
    if (vehicle.maxDurationSeconds === Infinity || this.shortlist.room === Infinity) return false;
    const { order } = this;
    const { leastSeconds, leastSecondsInto, stopCount } = vehicle.figures;
    const driving =
      leastSecondsInto[order * stopCount + stops[position]] + leastSeconds[order * stopCount + stops[position + 1]];
    const extraBusy = driving + this.windows.serviceSeconds[order] - frozen.legSeconds[position];
    return (
      frozen.durationSeconds + Math.max(0, extraBusy - frozen.unavoidableWait) >
      SURELY_TOO_LONG * vehicle.maxDurationSeconds
    );
  }

  private extraSeconds(route: Route, position: number): number {
    const { order, windows } = this;
    const { frozen, stops } = route;
    const { travel } = route.vehicle;
    const departure = frozen.departure[position];
    const arrival = travel.arrival(stops[position], order, departure);
    // If the present schedule would be late here, the route will start earlier: look the next leg up as if it had.
    const onward = windows.departure(order, arrival < windows.closes[order] ? arrival : windows.closes[order]);
    const secondsThere = arrival - departure;
    const secondsOnward = travel.arrival(order, stops[position + 1], onward) - onward;
    const extraBusy = secondsThere + windows.serviceSeconds[order] + secondsOnward - frozen.legSeconds[position];
    const extraWait = frozen.waitAfterInserting(order, position, secondsThere, extraBusy) - frozen.unavoidableWait;
    return extraBusy + this.waitWeight * extraWait;
  }

  private considerNewTrips(route: Route): void {
    if (!route.isFeasible) return;
    for (let position = 0; position < route.size - 1; position++) {
      const endsTrip = route.stops[position + 1] < this.depotCount;
      if (position > 0 && !endsTrip) continue;
      // A vehicle that is under way has yet to reach a depot; any other starts at one.
      const placement = position === 0 && !route.vehicle.cargo ? "depot-last" : "depot-first";
      const estimate = this.estimateTrip(route, position, placement);
      if (estimate < this.bar) this.list(route, position, placement, estimate);
    }
  }

  /** By the least travel times. Infinity if even those are late. */
  private estimateTrip(
    { vehicle, stops, earliestDeparture, latestArrival, legMeters, frozen }: Route,
    position: number,
    placement: Placement,
  ): number {
    const { order, windows } = this;
    const { meters, leastSeconds, stopCount } = vehicle.figures;
    const [first, second] = placement === "depot-first" ? [vehicle.depot, order] : [order, vehicle.depot];
    const [there, between, onward] = [
      stops[position] * stopCount + first,
      first * stopCount + second,
      second * stopCount + stops[position + 1],
    ];
    const atFirst = earliestDeparture[position] + leastSeconds[there];
    const atSecond = windows.departure(first, atFirst) + leastSeconds[between];
    if (windows.isLate(first, atFirst) || windows.isLate(second, atSecond)) return Infinity;
    if (windows.departure(second, atSecond) + leastSeconds[onward] > latestArrival[position + 1] + TIME_TOLERANCE)
      return Infinity;
    const cost = vehicle.costPerMeter * (meters[there] + meters[between] + meters[onward] - legMeters[position]);
    if (vehicle.costPerSecond === 0) return cost;
    const driving = leastSeconds[there] + leastSeconds[between] + leastSeconds[onward] - frozen.legSeconds[position];
    const extraBusy = driving + windows.serviceSeconds[first] + windows.serviceSeconds[second];
    return cost + vehicle.costPerSecond * Math.max(0, extraBusy - this.waitWeight * frozen.unavoidableWait);
  }

  private list(route: Route, position: number, placement: Placement, estimate: number): void {
    this.shortlist.add({ route, position, placement, estimate });
    this.bar = Math.min(this.bestCost, this.shortlist.bar);
  }

  private trialOf(route: Route, position: number, placement: Placement): Route {
    const { trial } = this;
    trial.copySequence(route);
    insert(trial, this.order, position, placement);
    trial.refresh();
    return trial;
  }

  private keep(route: Route, position: number, placement: Placement, cost: number): void {
    this.route = route;
    this.position = position;
    this.placement = placement;
    this.bestCost = cost;
    this.bar = Math.min(this.bar, cost);
  }
}

function insert(route: Route, order: number, position: number, placement: Placement): void {
  if (placement === "depot-last") route.insertAfter(position, route.vehicle.depot);
  route.insertAfter(position, order);
  if (placement === "depot-first") route.insertAfter(position, route.vehicle.depot);
}

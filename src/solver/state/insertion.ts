import { TIME_TOLERANCE, type TimeWindows } from "../../evaluation/rules/time-windows.js";
import type { Random } from "../../util/random.js";
import type { Instance } from "../instance.js";
import type { Context } from "./context.js";
import { Route } from "./route.js";
import { type Placement, Shortlist } from "./shortlist.js";

/**
 * Finds the cheapest place for a request among the routes that it is shown. This is the one place that answers
 * "can this route take this request": feasibility is exact, and the cost is an estimate.
 */
export class Insertion {
  /** The best so far; undefined while the request fits nowhere. */
  route: Route | undefined = undefined;
  position: number = 0;
  private bestCost: number = Infinity;
  /** What a place must cost less than to be worth a look. */
  private cutoff: number = Infinity;
  /** How much a change in unavoidable waiting counts, from 0 (only the detour does) to 1. */
  waitWeight: number = 1;
  /** Added to the cost of a route that is not yet in use. */
  openingCharge: number = 0;
  private blinkRate: number = 0.01;
  private readonly shortlist: Shortlist = new Shortlist(4);
  private request: number = 0;
  private placement: Placement = "within-trip";
  private readonly windows: TimeWindows;
  private readonly instance: Instance;
  private stop: number = 0;
  private location: number = 0;
  private readonly random: Random;
  private readonly trial: Route;

  constructor(context: Context, random: Random) {
    this.windows = context.windows;
    this.instance = context.instance;
    this.random = random;
    this.trial = new Route(context, context.vehicles[0]);
  }

  begin(request: number): void {
    this.request = request;
    this.stop = this.instance.requests.stop[request];
    this.location = this.instance.stops.location[this.stop];
    this.route = undefined;
    this.bestCost = this.cutoff = Infinity;
  }

  /** A thorough search overlooks no position, and goes on with trials until one succeeds. */
  setThorough(isThorough: boolean): void {
    this.blinkRate = isThorough ? 0 : 0.01;
    this.shortlist.room = isThorough ? Infinity : 4;
  }

  consider(route: Route): void {
    const { vehicle } = route;
    if (vehicle.constraints.some((constraint) => constraint.admits?.(route, this.request) === false)) return;
    if (route.load.mayTake(this.stop)) this.considerPositions(route);
    if (route.trips < vehicle.maxTrips && (!route.isEmpty || vehicle.state?.trip)) this.considerNewTrips(route);
  }

  /** Holds the trials for the routes that it was shown, and returns whether one of those gave the best place. */
  settle(): boolean {
    const { candidates } = this.shortlist;
    if (candidates.length === 0) return false;
    const before = this.bestCost;
    for (const [rank, { route, position, placement, estimate }] of candidates.entries()) {
      if (estimate >= this.bestCost || (rank >= 4 && this.route)) break;
      const trial = this.trialOf(route, position, placement);
      const cost = trial.estimateClosely() - route.estimateClosely();
      if (cost < this.bestCost && cost > -Infinity) this.keep(route, position, placement, cost);
    }
    candidates.length = 0;
    this.cutoff = this.bestCost;
    return this.bestCost < before;
  }

  /** Makes the best insertion in `route`, which holds the same sequence as the route that was found. */
  applyTo(route: Route): void {
    insert(route, this.stop, this.position, this.placement);
  }

  private considerPositions(route: Route): void {
    const { stop, location, windows } = this;
    const { locations, earliestDeparture, latestArrival, legMeters, segments, vehicle } = route;
    const { costPerMeter, costPerSecond, bounds } = vehicle;
    const service = windows.serviceSeconds[stop];
    const closes = windows.closes[stop] + TIME_TOLERANCE;
    const soonestDone = windows.opens[stop] + service - TIME_TOLERANCE;
    const opening = route.isEmpty
      ? this.openingCharge + vehicle.fixedCost + costPerMeter * route.meters + costPerSecond * route.durationSeconds
      : 0;
    const anywhere = opening + (vehicle.takeoverCosts?.[stop] ?? 0);
    const mostWaitSaved = this.waitWeight * segments.unavoidableWait;

    for (let position = 0; position < route.size - 1 && earliestDeparture[position] <= closes; position++) {
      const latest = latestArrival[position + 1];
      if (latest < soonestDone) continue;
      const previous = locations[position];
      const next = locations[position + 1];
      let cost = anywhere;
      if (costPerMeter > 0)
        cost +=
          costPerMeter * (bounds.metersInto(location, previous) + bounds.meters(location, next) - legMeters[position]);
      if (cost >= this.cutoff && costPerSecond === 0) continue;

      const leastBusy = bounds.secondsInto(location, previous) + service + bounds.seconds(location, next);
      if (earliestDeparture[position] + leastBusy > latest + TIME_TOLERANCE) continue;
      if (costPerSecond > 0) {
        if (cost + costPerSecond * (leastBusy - segments.legSeconds[position] - mostWaitSaved) >= this.cutoff) continue;
      }
      this.considerPosition(route, position, cost, leastBusy);
    }
  }

  private considerPosition(route: Route, position: number, untimedCost: number, leastBusy: number): void {
    const { stop, location, windows } = this;
    const { vehicle, segments } = route;
    const { travel } = vehicle;
    const arrival = travel.arrival(route.locations[position], location, route.earliestDeparture[position]);
    if (windows.isLate(stop, arrival)) return;
    const nextArrival = travel.arrival(location, route.locations[position + 1], windows.departure(stop, arrival));
    if (nextArrival > route.latestArrival[position + 1] + TIME_TOLERANCE) return;
    if (!route.load.canTakeAfter(stop, position)) return;
    const detour = {
      request: this.request,
      position,
      meters: 0,
      drivingSeconds: 0,
      uncertainty: this.shortlist.room === Infinity ? Infinity : 0.01,
      durationSeconds:
        segments.durationSeconds + Math.max(0, leastBusy - segments.legSeconds[position] - segments.unavoidableWait),
    };
    const verdicts = vehicle.constraints.map((constraint) => constraint.judge?.(route, detour));
    if (verdicts.includes("no") && vehicle.state?.trip) return;

    const timedCost = vehicle.costPerSecond > 0 ? vehicle.costPerSecond * this.extraSeconds(route, position) : 0;
    const cost = untimedCost + timedCost;
    if (cost >= this.cutoff || this.random.chance(this.blinkRate) || verdicts.includes("no")) return;
    if (vehicle.needsLabels || verdicts.includes("unsure")) this.list(route, position, "within-trip", cost);
    else this.keep(route, position, "within-trip", cost);
  }

  private extraSeconds(route: Route, position: number): number {
    const { stop, location, windows } = this;
    const { segments, locations, travel } = route;
    const departure = segments.departure[position];
    const arrival = travel.arrival(locations[position], location, departure);
    const onward = windows.departure(stop, arrival < windows.closes[stop] ? arrival : windows.closes[stop]);
    const secondsThere = arrival - departure;
    const secondsOnward = travel.arrival(location, locations[position + 1], onward) - onward;
    const extraBusy = secondsThere + windows.serviceSeconds[stop] + secondsOnward - segments.legSeconds[position];
    const extraWait = segments.waitAfterInserting(stop, position, secondsThere, extraBusy) - segments.unavoidableWait;
    return extraBusy + this.waitWeight * extraWait;
  }

  private considerNewTrips(route: Route): void {
    if (!route.isFeasible) return;
    for (let position = 0; position < route.size - 1; position++) {
      if (position > 0 && !route.isDepotAt(position + 1)) continue;
      const placement = position === 0 && !route.vehicle.state?.trip ? "depot-last" : "depot-first";
      const estimate = this.estimateTrip(route, position, placement);
      if (estimate < this.cutoff) this.list(route, position, placement, estimate);
    }
  }

  private estimateTrip(
    { vehicle, locations, earliestDeparture, latestArrival, legMeters, segments }: Route,
    position: number,
    placement: Placement,
  ): number {
    const { stop, windows } = this;
    const { bounds } = vehicle;
    const [first, second] = placement === "depot-first" ? [vehicle.depot, stop] : [stop, vehicle.depot];
    const [a, b, c, d] = [
      locations[position],
      this.instance.stops.location[first],
      this.instance.stops.location[second],
      locations[position + 1],
    ];
    const atFirst = earliestDeparture[position] + bounds.seconds(a, b);
    const atSecond = windows.departure(first, atFirst) + bounds.seconds(b, c);
    if (windows.isLate(first, atFirst) || windows.isLate(second, atSecond)) return Infinity;
    if (windows.departure(second, atSecond) + bounds.seconds(c, d) > latestArrival[position + 1] + TIME_TOLERANCE)
      return Infinity;
    const cost =
      vehicle.costPerMeter * (bounds.meters(a, b) + bounds.meters(b, c) + bounds.meters(c, d) - legMeters[position]);
    if (vehicle.costPerSecond === 0) return cost;
    const driving = bounds.seconds(a, b) + bounds.seconds(b, c) + bounds.seconds(c, d) - segments.legSeconds[position];
    const extraBusy = driving + windows.serviceSeconds[first] + windows.serviceSeconds[second];
    return cost + vehicle.costPerSecond * Math.max(0, extraBusy - this.waitWeight * segments.unavoidableWait);
  }

  private list(route: Route, position: number, placement: Placement, estimate: number): void {
    this.shortlist.add({ route, position, placement, estimate });
    this.cutoff = Math.min(this.bestCost, this.shortlist.cutoff);
  }

  private trialOf(route: Route, position: number, placement: Placement): Route {
    const { trial } = this;
    trial.copy(route);
    insert(trial, this.stop, position, placement);
    trial.update();
    return trial;
  }

  private keep(route: Route, position: number, placement: Placement, cost: number): void {
    this.route = route;
    this.position = position;
    this.placement = placement;
    this.bestCost = cost;
    this.cutoff = Math.min(this.cutoff, cost);
  }
}

function insert(route: Route, request: number, position: number, placement: Placement): void {
  if (placement === "depot-last") route.insertAfter(position, route.vehicle.depot);
  route.insertAfter(position, request);
  if (placement === "depot-first") route.insertAfter(position, route.vehicle.depot);
}

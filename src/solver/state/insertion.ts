import type { Detour, Verdict } from "../../evaluation/rules/rule.js";
import { TIME_TOLERANCE, type TimeWindows } from "../../evaluation/rules/time-windows.js";
import type { Random } from "../../util/random.js";
import type { SolverParams } from "../params.js";
import type { Context } from "./context.js";
import { estimateNewTrip, type Placement } from "./new-trip.js";
import { PositionScreen } from "./position-screen.js";
import { Route } from "./route.js";
import { Shortlist } from "./shortlist.js";

/**
 * `quick` overlooks a few positions by chance, and trusts its estimates. `thorough` does neither, and goes on with trials
 * until one succeeds. `exact` also evaluates each trial exactly, since a close estimate can miss that a route lasts too long.
 */
export type InsertionEffort = "quick" | "thorough" | "exact";

/** A place for a request that only a trial can confirm. Its cost is an estimate. */
interface Candidate {
  route: Route;
  position: number;
  placement: Placement;
  cost: number;
}

/**
 * Finds the cheapest place for a request among the routes that it is shown. Windows and loads are checked exactly,
 * and the cost is an estimate. A place that only a trial can judge goes on a shortlist.
 */
export class Insertion {
  /** The best so far; undefined while the request fits nowhere. */
  route: Route | undefined = undefined;
  position: number = 0;
  /** The estimate of what the best place adds to the cost, and whether it adds to an overload. */
  cost: number = Infinity;
  overloads: boolean = false;
  /** How much a change in unavoidable waiting counts, from 0 (only the detour does) to 1. */
  waitWeight: number = 1;
  placement: Placement = "within-trip";
  /** What a place must cost less than to be worth a look. */
  private cutoff: number = Infinity;
  private overloadPrice: number = Infinity;
  private effort: InsertionEffort = "quick";
  private stop: number = 0;
  private location: number = 0;
  private readonly detour: Detour = {
    request: 0,
    position: 0,
    meters: 0,
    drivingSeconds: 0,
    durationSeconds: 0,
    uncertainty: 0,
  };
  private readonly screen: PositionScreen;
  private readonly shortlist: Shortlist<Candidate>;
  private readonly context: Context;
  private readonly windows: TimeWindows;
  private readonly params: SolverParams["insertion"];
  private readonly random: Random;
  private readonly trial: Route;

  constructor(context: Context, params: SolverParams["insertion"], random: Random) {
    this.context = context;
    this.windows = context.windows;
    this.params = params;
    this.random = random;
    this.screen = new PositionScreen(context);
    this.shortlist = new Shortlist(params.trials);
    this.trial = new Route(context, context.vehicles[0]);
  }

  begin(request: number, mayOverload: boolean, cutoff: number): void {
    const { instance, overloadPrice } = this.context;
    this.detour.request = request;
    this.stop = instance.requests.stop[request];
    this.location = instance.stops.location[this.stop];
    this.overloadPrice = mayOverload ? overloadPrice : Infinity;
    this.route = undefined;
    this.overloads = false;
    this.cost = this.cutoff = cutoff;
  }

  setEffort(effort: InsertionEffort): void {
    this.effort = effort;
    this.shortlist.room = effort === "quick" ? this.params.trials : Infinity;
  }

  consider(route: Route): void {
    const { vehicle } = route;
    if (vehicle.isBarredFrom[this.detour.request]) return;
    const overload = route.load.leastAdded(this.stop);
    const penalty = overload > 0 ? overload * this.overloadPrice * route.overloadWeight : 0;
    if (penalty < this.cutoff && !(route.isEmpty && overload > 0)) this.considerPositions(route, penalty);
    if (route.trips < vehicle.maxTrips && (!route.isEmpty || vehicle.state?.trip)) this.considerNewTrips(route);
  }

  /** Tries out the places on the shortlist, and returns whether one of those is the best. */
  holdTrials(): boolean {
    const { trial } = this;
    const { candidates } = this.shortlist;
    if (candidates.length === 0) return false;
    const before = this.cost;
    for (const [rank, { route, position, placement, cost: estimate }] of candidates.entries()) {
      if (estimate >= this.cost || (rank >= this.params.trials && this.route)) break;
      trial.copy(route);
      insert(trial, this.stop, position, placement);
      trial.update();
      const overload = trial.weightedOverload - route.weightedOverload;
      const penalty = overload > 0 ? overload * this.overloadPrice : 0;
      const cost =
        trial.estimateClosely() - route.estimateClosely() + penalty + this.context.routeCharge.ofNextStop(route);
      if (!(cost < this.cost && cost > -Infinity) || (this.effort === "exact" && trial.evaluate() === Infinity))
        continue;
      this.keep(route, position, placement, cost, overload > 0);
    }
    candidates.length = 0;
    this.cutoff = this.cost;
    return this.cost < before;
  }

  /** Makes the best insertion in `route`, which holds the same sequence as the route that was found. */
  applyTo(route: Route): void {
    insert(route, this.stop, this.position, this.placement);
  }

  private considerPositions(route: Route, penalty: number): void {
    const { screen, stop } = this;
    const { costPerMeter, takeoverCosts } = route.vehicle;
    const charge = this.context.routeCharge.ofNextStop(route);
    const anywhere = penalty + charge + (route.isEmpty ? route.openingCost : 0) + (takeoverCosts?.[stop] ?? 0);
    screen.run(route, stop, this.location, this.waitWeight, this.cutoff - anywhere);
    for (let index = 0; index < screen.count; index++) {
      if (anywhere + screen.leastCosts[index] >= this.cutoff) continue;
      this.detour.meters = route.meters + screen.extraMeters[index];
      this.considerPosition(
        route,
        screen.positions[index],
        anywhere + costPerMeter * screen.extraMeters[index],
        penalty > 0,
      );
    }
  }

  /** A position that passed the bounds, at a cost that covers all but time. */
  private considerPosition(route: Route, position: number, untimedCost: number, overloads: boolean): void {
    const { stop, location, windows } = this;
    const { vehicle } = route;
    const { travel } = vehicle;
    const arrival = travel.arrival(route.locations[position], location, route.earliestDeparture[position]);
    if (windows.isLate(stop, arrival)) return;
    const nextArrival = travel.arrival(location, route.locations[position + 1], windows.departure(stop, arrival));
    if (nextArrival > route.latestArrival[position + 1] + TIME_TOLERANCE) return;
    const overload = route.load.addedAfter(stop, position);
    if (overload > 0 && route.isEmpty) return;

    let cost = untimedCost + (overload > 0 ? overload * this.overloadPrice * route.overloadWeight : 0);
    if (vehicle.countsDuration) cost += vehicle.costPerSecond * this.extraSeconds(route, position, arrival);
    if (windows.pricesLateness && cost < this.cutoff) {
      cost +=
        windows.lateCost(stop, windows.serviceStart(stop, arrival)) +
        route.lateCostOfArriving(position + 1, nextArrival);
    }
    if (cost >= this.cutoff || (this.effort === "quick" && this.random.chance(this.params.blinkRate))) return;
    const verdict = this.judge(route, position);
    if (verdict === "yes") this.keep(route, position, "within-trip", cost, overloads || overload > 0);
    else if (verdict === "unsure") this.list(route, position, "within-trip", cost);
  }

  private judge(route: Route, position: number): Verdict {
    const { detour } = this;
    const { constraints, surcharges, estimatesExactly } = route.vehicle;
    detour.position = position;
    detour.uncertainty = this.effort !== "quick" ? Infinity : estimatesExactly ? 0 : this.params.uncertainty;
    let verdict: Verdict = surcharges ? "unsure" : "yes";
    for (let index = 0; index < constraints.length; index++) {
      const own = constraints[index].judge?.(route, detour) ?? "yes";
      if (own === "no") return own;
      if (own === "unsure") verdict = own;
    }
    return verdict;
  }

  /** What the detour adds to the route's duration, with waiting at its present weight. Also notes the detour's times. */
  private extraSeconds(route: Route, position: number, earliestArrival: number): number {
    const { stop, location, windows, detour } = this;
    const { segments, locations, travel } = route;
    const departure = segments.departure[position];
    const arrival = travel.arrival(locations[position], location, departure);
    const due = windows.dueFor(stop, earliestArrival);
    // If the present schedule would be late here, the route will start earlier: look the next leg up as if it had.
    const onward = windows.departure(stop, arrival < due ? arrival : due);
    const secondsThere = arrival - departure;
    const extraDriving =
      secondsThere + travel.arrival(location, locations[position + 1], onward) - onward - segments.legSeconds[position];
    const extraBusy = extraDriving + windows.serviceSeconds[stop];
    const extraWait =
      segments.waitAfterInserting(position, secondsThere, extraBusy, windows.opens[stop], due) -
      segments.unavoidableWait;
    detour.drivingSeconds = segments.drivingSeconds + extraDriving;
    detour.durationSeconds = segments.durationSeconds + extraBusy + extraWait;
    return extraBusy + this.waitWeight * extraWait;
  }

  private considerNewTrips(route: Route): void {
    if (!route.isFeasible || !route.load.holdsAlone(this.stop)) return;
    for (let position = 0; position < route.size - 1; position++) {
      if (position > 0 && !route.isDepotAt(position + 1)) continue;
      // A vehicle that is under way has yet to reach a depot; any other starts at one.
      const placement = position === 0 && !route.vehicle.state?.trip ? "depot-last" : "depot-first";
      const estimate = estimateNewTrip(this.context, route, this.stop, position, placement, this.waitWeight);
      if (estimate < this.cutoff) this.list(route, position, placement, estimate);
    }
  }

  private list(route: Route, position: number, placement: Placement, cost: number): void {
    this.shortlist.add({ route, position, placement, cost });
    this.cutoff = Math.min(this.cost, this.shortlist.cutoff);
  }

  private keep(route: Route, position: number, placement: Placement, cost: number, overloads: boolean): void {
    this.route = route;
    this.position = position;
    this.placement = placement;
    this.cost = cost;
    this.overloads = overloads;
    if (cost < this.cutoff) this.cutoff = cost;
  }
}

function insert(route: Route, stop: number, position: number, placement: Placement): void {
  if (placement === "depot-last") route.insertAfter(position, route.vehicle.depot);
  route.insertAfter(position, stop);
  if (placement === "depot-first") route.insertAfter(position, route.vehicle.depot);
}

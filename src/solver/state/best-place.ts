import { NO_STOP } from "../../evaluation/problem-data.js";
import type { Detour, Verdict } from "../../evaluation/rules/rule.js";
import type { Random } from "../../util/random.js";
import type { SolverParams } from "../params.js";
import type { Context } from "./context.js";
import type { Placement } from "./new-trip.js";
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
  lastPosition: number;
  placement: Placement;
  cost: number;
}

/** The cheapest of the places that are offered for one request. One that only a trial can judge goes on a shortlist. */
export class BestPlace {
  /** The best so far; undefined while the request fits nowhere. */
  route: Route | undefined = undefined;
  /** The positions after which the request's first and last stop come. */
  position: number = 0;
  lastPosition: number = 0;
  placement: Placement = "within-trip";
  /** The estimate of what the best place adds to the cost, and whether it adds to an overload. */
  cost: number = Infinity;
  overloads: boolean = false;
  /** How much a change in unavoidable waiting counts, from 0 (only the detour does) to 1. */
  waitWeight: number = 1;
  /** What a place must cost less than to be worth a look. */
  cutoff: number = Infinity;
  /** The request's stop, and its delivery if it is a shipment. */
  stop: number = 0;
  partner: number = NO_STOP;
  /** Whoever offers a place fills in the route's figures here first. */
  readonly detour: Detour = {
    request: 0,
    position: 0,
    lastPosition: 0,
    distanceMeters: 0,
    drivingSeconds: 0,
    durationSeconds: 0,
    uncertainty: 0,
  };
  protected overloadPrice: number = Infinity;
  protected readonly context: Context;
  private effort: InsertionEffort = "quick";
  private readonly shortlist: Shortlist<Candidate>;
  private readonly params: SolverParams["insertion"];
  private readonly random: Random;
  private readonly trial: Route;

  constructor(context: Context, params: SolverParams["insertion"], random: Random) {
    this.context = context;
    this.params = params;
    this.random = random;
    this.shortlist = new Shortlist(params.trials);
    this.trial = new Route(context, context.vehicles[0]);
  }

  begin(request: number, mayOverload: boolean, cutoff: number): void {
    const { instance, overloadPrice } = this.context;
    this.detour.request = request;
    this.stop = instance.requests.stop[request];
    this.partner = instance.stops.partner[this.stop];
    this.overloadPrice = mayOverload ? overloadPrice : Infinity;
    this.route = undefined;
    this.overloads = false;
    this.cost = this.cutoff = cutoff;
  }

  setEffort(effort: InsertionEffort): void {
    this.effort = effort;
    this.shortlist.room = effort === "quick" ? this.params.trials : Infinity;
  }

  /** Whether to overlook a place that is cheap enough. */
  blinks(): boolean {
    return this.effort === "quick" && this.random.chance(this.params.blinkRate);
  }

  /** A place within a trip that is on time and cheap enough. With `needsTrial`, its times are only an optimistic guess. */
  offer(
    route: Route,
    position: number,
    lastPosition: number,
    cost: number,
    overloads: boolean,
    needsTrial: boolean,
  ): void {
    const { constraints, surcharges } = route.vehicle;
    const verdict = constraints.length > 0 || surcharges ? this.judge(route, position, lastPosition) : "yes";
    if (verdict === "no") return;
    if (verdict === "unsure" || needsTrial) this.list(route, position, lastPosition, "within-trip", cost);
    else this.keep(route, position, lastPosition, "within-trip", cost, overloads);
  }

  /** Tries out the places on the shortlist, and returns whether one of those is the best. */
  holdTrials(): boolean {
    const { trial } = this;
    const { routeCharge, lengthCharge } = this.context;
    const { candidates } = this.shortlist;
    if (candidates.length === 0) return false;
    const before = this.cost;
    for (const [rank, { route, position, lastPosition, placement, cost: estimate }] of candidates.entries()) {
      if (estimate >= this.cost || (rank >= this.params.trials && this.route)) break;
      trial.copy(route);
      this.insert(trial, position, lastPosition, placement);
      trial.update();
      const overload = trial.weightedOverload - route.weightedOverload;
      const penalty = overload > 0 ? overload * this.overloadPrice : 0;
      let cost = trial.estimateClosely() - route.estimateClosely() + penalty + routeCharge.ofNextStop(route);
      if (lengthCharge) cost += lengthCharge.of(trial.daySeconds) - lengthCharge.of(route.daySeconds);
      if (!(cost < this.cost && cost > -Infinity) || (this.effort === "exact" && trial.evaluate() === Infinity))
        continue;
      this.keep(route, position, lastPosition, placement, cost, overload > 0);
    }
    candidates.length = 0;
    this.cutoff = this.cost;
    return this.cost < before;
  }

  /** Makes the best insertion in `route`, which holds the same sequence as the route that was found. */
  applyTo(route: Route): void {
    this.insert(route, this.position, this.lastPosition, this.placement);
  }

  /** What the `LengthCharge` grows by, if the route comes to last as long as the detour says. */
  addedLengthCharge(route: Route): number {
    const { lengthCharge } = this.context;
    if (!lengthCharge) return 0;
    const before = route.daySeconds;
    const added = this.detour.durationSeconds - (route.isEmpty ? 0 : route.segments.durationSeconds);
    return lengthCharge.of(before + added) - lengthCharge.of(before);
  }

  protected list(route: Route, position: number, lastPosition: number, placement: Placement, cost: number): void {
    this.shortlist.add({ route, position, lastPosition, placement, cost });
    this.cutoff = Math.min(this.cost, this.shortlist.cutoff);
  }

  private judge(route: Route, position: number, lastPosition: number): Verdict {
    const { detour } = this;
    const { constraints, surcharges, estimatesExactly, odometer } = route.vehicle;
    detour.position = position;
    detour.lastPosition = lastPosition;
    detour.uncertainty = this.effort !== "quick" ? Infinity : estimatesExactly ? 0 : this.params.uncertainty;
    if (odometer && route.vehicle.maxDistanceMeters < Infinity) {
      this.trial.copySequence(route);
      this.insert(this.trial, position, lastPosition, "within-trip");
      detour.distanceMeters = this.trial.distanceMeters;
    }
    let verdict: Verdict = surcharges ? "unsure" : "yes";
    for (let index = 0; index < constraints.length; index++) {
      const own = constraints[index].judge?.(route, detour) ?? "yes";
      if (own === "no") return own;
      if (own === "unsure") verdict = own;
    }
    return verdict;
  }

  private keep(
    route: Route,
    position: number,
    lastPosition: number,
    placement: Placement,
    cost: number,
    overloads: boolean,
  ): void {
    this.route = route;
    this.position = position;
    this.lastPosition = lastPosition;
    this.placement = placement;
    this.cost = cost;
    this.overloads = overloads;
    if (cost < this.cutoff) this.cutoff = cost;
  }

  private insert(route: Route, position: number, lastPosition: number, placement: Placement): void {
    if (placement === "depot-last") route.insertAfter(position, route.vehicle.depot);
    if (this.partner !== NO_STOP) route.insertAfter(lastPosition, this.partner);
    route.insertAfter(position, this.stop);
    if (placement === "depot-first") route.insertAfter(position, route.vehicle.depot);
  }
}

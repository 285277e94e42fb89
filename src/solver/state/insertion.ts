import { NO_STOP } from "../../evaluation/problem-data.js";
import { TIME_TOLERANCE } from "../../evaluation/windows.js";
import type { Random } from "../../util/random.js";
import type { SolverParams } from "../params.js";
import { BestPlace } from "./best-place.js";
import type { Context } from "./context.js";
import { estimateNewTrip } from "./new-trip.js";
import { PositionScreen } from "./position-screen.js";
import { ReleaseDelay } from "./release-delay.js";
import type { Route } from "./route.js";
import { setupAfter, setupChangeAt } from "./setups.js";
import { ShipmentInsertion } from "./shipment-insertion.js";

/**
 * Finds the cheapest place for a request among the routes that it is shown. Windows and loads are checked exactly,
 * and the cost is an estimate.
 */
export class Insertion extends BestPlace {
  private location: number = 0;
  private release: number = 0;
  private readonly hasSetups: boolean;
  private readonly screen: PositionScreen;
  private readonly shipments: ShipmentInsertion;
  private readonly releaseDelay: ReleaseDelay = new ReleaseDelay();

  constructor(context: Context, params: SolverParams["insertion"], random: Random) {
    super(context, params, random);
    this.hasSetups = context.instance.stops.hasSetups;
    this.screen = new PositionScreen(context);
    this.shipments = new ShipmentInsertion(context, this);
  }

  override begin(request: number, mayOverload: boolean, cutoff: number): void {
    super.begin(request, mayOverload, cutoff);
    const { location, release } = this.context.instance.stops;
    this.location = location[this.stop];
    this.release = release[this.stop];
  }

  consider(route: Route): void {
    const { vehicle } = route;
    const { constraints } = vehicle;
    const { request } = this.detour;
    if (vehicle.isBarredFrom[request]) return;
    for (let index = 0; index < constraints.length; index++)
      if (constraints[index].hasRoom?.(route, request) === false) return;
    if (this.partner !== NO_STOP) this.shipments.consider(route, this.costAnywhere(route, 0));
    else {
      const overload = route.load.leastAdded(this.stop);
      const penalty = overload > 0 ? overload * this.overloadPrice * route.overloadWeight : 0;
      // An optional request may earn more than the penalty.
      const isWorthALook = penalty < this.cutoff || (penalty < Infinity && this.context.instance.requests.hasOptional);
      if (isWorthALook && !(route.isEmpty && overload > 0)) this.considerPositions(route, penalty);
    }
    if (route.trips < vehicle.maxTrips && (!route.isEmpty || vehicle.state?.trip)) this.considerNewTrips(route);
  }

  /** What the request adds to a route wherever it goes. */
  private costAnywhere(route: Route, penalty: number): number {
    const charge = this.context.routeCharge.ofNextStop(route);
    const cost = penalty + charge + (route.isEmpty ? route.openingCost : 0);
    return route.vehicle.pricesStops ? cost + this.ownCost(route) : cost;
  }

  private ownCost({ vehicle: { stopCosts, costPerServiceSecond, windows } }: Route): number {
    const { stop, partner } = this;
    const cost = stopCosts?.[stop] ?? 0;
    if (costPerServiceSecond === 0) return cost;
    return (
      cost +
      costPerServiceSecond *
        (windows.serviceSeconds[stop] + (partner === NO_STOP ? 0 : windows.serviceSeconds[partner]))
    );
  }

  private considerPositions(route: Route, penalty: number): void {
    const { screen, stop } = this;
    if (!screen.findFirst(route, stop)) return;
    const anywhere = this.costAnywhere(route, penalty);
    screen.run(route, stop, this.location, this.waitWeight, this.cutoff - anywhere);
    if (screen.count === 0) return;
    const { costPerMeter } = route.vehicle;
    const departures = this.release > 0 ? this.releaseDelay.departuresOf(route, this.release) : route.earliestDeparture;
    for (let index = 0; index < screen.count; index++) {
      if (anywhere + screen.leastCosts[index] >= this.cutoff) continue;
      const position = screen.positions[index];
      this.detour.distanceMeters = route.meters + screen.extraMeters[index];
      if (departures[position] < Infinity)
        this.considerPosition(
          route,
          position,
          departures[position],
          anywhere + costPerMeter * screen.extraMeters[index],
          penalty > 0,
        );
    }
  }

  /** A position that passed the bounds and can be left at `departure`, at a cost that covers all but time. */
  private considerPosition(
    route: Route,
    position: number,
    departure: number,
    untimedCost: number,
    overloads: boolean,
  ): void {
    const { stop, location } = this;
    const { vehicle, locations } = route;
    const { travel, windows } = vehicle;
    const arrival = travel.arrival(locations[position], location, departure);
    if (windows.isLate(stop, arrival)) return;
    const setup = this.hasSetups ? setupAfter(route, stop, location, locations[position]) : 0;
    const nextSetup = this.hasSetups ? setupChangeAt(route, position + 1, location) : 0;
    // A set-up that the next stop loses counts as if this one took that much less, and a trial has the last word.
    const leastSetup = nextSetup < 0 ? setup + nextSetup : setup;
    const nextArrival = travel.arrival(
      location,
      locations[position + 1],
      windows.departure(stop, arrival) + leastSetup,
    );
    if (nextArrival > route.latestArrival[position + 1] + TIME_TOLERANCE) return;
    const overload = route.load.addedAfter(stop, position);
    if (overload > 0 && route.isEmpty) return;

    let cost = untimedCost + (overload > 0 ? overload * this.overloadPrice * route.overloadWeight : 0);
    if (vehicle.countsDuration) cost += this.costOfTime(route, position, arrival, setup + nextSetup);
    cost += vehicle.costPerServiceSecond * (setup + nextSetup);
    if (windows.pricesLateness && cost < this.cutoff) {
      cost +=
        windows.lateCost(stop, windows.serviceStart(stop, arrival)) + route.costs.ofArriving(position + 1, nextArrival);
    }
    if (cost >= this.cutoff || this.blinks()) return;
    if (vehicle.breaks.length > 0 && !this.leavesRoomForBreaks(route, position, leastSetup)) return;
    const isDelayed = departure > route.earliestDeparture[position] && vehicle.limitsSchedule;
    this.offer(route, position, position, cost, overloads || overload > 0, nextSetup !== 0 || isDelayed);
  }

  private leavesRoomForBreaks(route: Route, position: number, setupSeconds: number): boolean {
    const bounds = route.breakBounds;
    if (!route.isFeasible || !bounds) return true;
    bounds.leave(position);
    bounds.drive(route.locations[position], this.location, position);
    bounds.work(route.vehicle.windows, this.stop, setupSeconds);
    bounds.drive(this.location, route.locations[position + 1], position);
    return bounds.reaches(position + 1);
  }

  /** The price of what the detour adds to the route's times, with waiting at its present weight. Also notes those times. */
  private costOfTime(route: Route, position: number, earliestArrival: number, setupSeconds: number): number {
    const { stop, location, detour } = this;
    const { segments, locations, vehicle } = route;
    const { travel, windows } = vehicle;
    const departure = segments.departure[position];
    const arrival = travel.arrival(locations[position], location, departure);
    const due = windows.dueFor(stop, earliestArrival);
    // If the present schedule would be late here, the route will start earlier: look the next leg up as if it had.
    const onward = windows.departure(stop, arrival < due ? arrival : due);
    const secondsThere = arrival - departure;
    const extraDriving =
      secondsThere + travel.arrival(location, locations[position + 1], onward) - onward - segments.legSeconds[position];
    const extraBusy = extraDriving + windows.serviceSeconds[stop] + setupSeconds;
    const extraWait =
      segments.waitAfterInserting(position, secondsThere, extraBusy, windows.opens[stop], due) -
      segments.unavoidableWait;
    detour.drivingSeconds = segments.drivingSeconds + extraDriving;
    detour.durationSeconds = segments.durationSeconds + extraBusy + extraWait;
    return (
      vehicle.costPerSecond * (extraBusy + this.waitWeight * extraWait) +
      vehicle.costPerDrivingSecond * extraDriving +
      this.addedLengthCharge(route)
    );
  }

  private considerNewTrips(route: Route): void {
    if (!route.isFeasible || !route.load.holdsAlone(this.stop)) return;
    const ownCost = Math.min(0, this.ownCost(route));
    for (let position = 0; position < route.size - 1; position++) {
      if (position > 0 && !route.isDepotAt(position + 1)) continue;
      // A vehicle that is under way has yet to reach a depot; any other starts at one.
      const placement = position === 0 && !route.vehicle.state?.trip ? "depot-last" : "depot-first";
      const estimate = ownCost + estimateNewTrip(this.context, route, this.stop, position, placement, this.waitWeight);
      if (estimate < this.cutoff) this.list(route, position, position, placement, estimate);
    }
  }
}

import type { AddedStop } from "../../evaluation/duration-segments.js";
import { TIME_TOLERANCE } from "../../evaluation/windows.js";
import type { BestPlace } from "./best-place.js";
import type { Context } from "./context.js";
import type { Route } from "./route.js";
import { setupAfter, setupChangeAt } from "./setups.js";

/**
 * Offers the places in a route for the two stops of a shipment. From each place for the pickup it drives on through the
 * trip, for as long as there is time and room and some place for the delivery might still be cheap enough.
 */
export class ShipmentInsertion {
  private readonly best: BestPlace;
  private readonly locationOf: Int32Array;
  private readonly hasSetups: boolean;
  /** By position: the least that the delivery costs after it, and after it or any later one. */
  private readonly deliveryCosts: Float64Array;
  private readonly leastDeliveryCosts: Float64Array;
  private readonly added: [pickup: AddedStop, delivery: AddedStop];
  /** Of the pickup's present place: its set-up, what the stop after it gains in set-up, and the lateness up to the delivery. */
  private pickupSetup: number = 0;
  private nextSetup: number = 0;
  private lateCost: number = 0;

  constructor({ instance: { stops } }: Context, best: BestPlace) {
    const room = stops.hasShipments ? 2 * stops.count + 2 : 0;
    const blank = (): AddedStop => ({ opens: -0, closes: -0, secondsThere: -0, extraBusy: -0 });
    this.best = best;
    this.locationOf = stops.location;
    this.hasSetups = stops.hasSetups;
    this.deliveryCosts = new Float64Array(room);
    this.leastDeliveryCosts = new Float64Array(room);
    this.added = [blank(), blank()];
  }

  /** `anywhere` is what the shipment adds to this route wherever it goes. */
  consider(route: Route, anywhere: number): void {
    const { best, locationOf } = this;
    const { stop: pickup, partner: delivery } = best;
    const { locations, earliestDeparture, latestArrival, vehicle } = route;
    const { windows, bounds, travel, costPerMeter, costPerSecond, drivingRate } = vehicle;
    const from = locationOf[pickup];
    const to = locationOf[delivery];
    const service = windows.serviceSeconds[pickup] + windows.serviceSeconds[delivery];
    const base = anywhere + costPerSecond * (service - best.waitWeight * route.segments.unavoidableWait);
    const direct = costPerMeter * bounds.meters(from, to) + drivingRate * bounds.seconds(from, to);
    const soonestDone = windows.opens[pickup] + windows.serviceSeconds[pickup] - TIME_TOLERANCE;
    let hasDeliveryCosts = false;
    for (
      let position = 0;
      position < route.size - 1 && !windows.isLate(pickup, earliestDeparture[position]);
      position++
    ) {
      if (latestArrival[position + 1] < soonestDone) continue;
      const together = base + leastDetour(route, position, from, to) + direct;
      const apart = base + leastDetour(route, position, from, from);
      if ((together >= best.cutoff && apart >= best.cutoff) || !route.load.hasRoomOnLeg(pickup, position)) continue;
      const arrival = travel.arrival(locations[position], from, earliestDeparture[position]);
      if (windows.isLate(pickup, arrival)) continue;
      this.pickupSetup = this.hasSetups ? setupAfter(route, pickup, from, locations[position]) : 0;
      this.nextSetup = 0;
      this.lateCost = 0;
      const departure = windows.departure(pickup, arrival) + this.pickupSetup;
      if (together < best.cutoff) this.considerDelivery(route, position, position, departure, anywhere);
      if (apart >= best.cutoff) continue;
      if (!hasDeliveryCosts) this.boundDeliveries(route, position + 1);
      hasDeliveryCosts = true;
      this.driveOn(route, position, departure, apart, anywhere);
    }
  }

  private boundDeliveries(route: Route, first: number): void {
    const { deliveryCosts, leastDeliveryCosts } = this;
    const {
      earliestDeparture,
      latestArrival,
      size,
      vehicle: { windows },
    } = route;
    const delivery = this.best.partner;
    const to = this.locationOf[delivery];
    const soonestDone = windows.opens[delivery] + windows.serviceSeconds[delivery] - TIME_TOLERANCE;
    let least = Infinity;
    leastDeliveryCosts[size - 1] = least;
    for (let position = size - 2; position >= first; position--) {
      const isInTime =
        latestArrival[position + 1] >= soonestDone && !windows.isLate(delivery, earliestDeparture[position]);
      const cost = isInTime ? leastDetour(route, position, to, to) : Infinity;
      if (cost < least) least = cost;
      deliveryCosts[position] = cost;
      leastDeliveryCosts[position] = least;
    }
  }

  /** The pickup follows `position` and is left at `departure`. With it alone, the route costs at least `pickupCost` more. */
  private driveOn(route: Route, position: number, departure: number, pickupCost: number, anywhere: number): void {
    const { best, deliveryCosts, leastDeliveryCosts } = this;
    const { windows, rows, locations, latestArrival, earliestDeparture, travel } = route;
    let here = this.locationOf[best.stop];
    let time = departure;
    this.nextSetup = this.hasSetups ? setupChangeAt(route, position + 1, here) : 0;
    for (let last = position + 1; pickupCost + leastDeliveryCosts[last] < best.cutoff; last++) {
      if (route.isDepotAt(last) || !route.load.hasRoomOnLeg(best.stop, last)) return;
      const row = rows[last];
      const setup = last === position + 1 ? this.nextSetup : 0;
      const arrival = travel.arrival(here, locations[last], time);
      if (windows.isLate(row, arrival) || (setup >= 0 && arrival > latestArrival[last] + TIME_TOLERANCE)) return;
      if (windows.pricesLateness) {
        const before = earliestDeparture[last] - windows.serviceSeconds[row];
        this.lateCost += windows.lateCost(row, windows.serviceStart(row, arrival)) - windows.lateCost(row, before);
      }
      time = windows.departure(row, arrival) + setup;
      here = locations[last];
      if (pickupCost + deliveryCosts[last] < best.cutoff) this.considerDelivery(route, position, last, time, anywhere);
    }
  }

  /** The delivery follows `last`, or the pickup if that has the same position. The stop before it is left at `departure`. */
  private considerDelivery(route: Route, position: number, last: number, departure: number, anywhere: number): void {
    const { best } = this;
    const { stop: pickup, partner: delivery } = best;
    const { vehicle, locations, legMeters } = route;
    const { windows, travel, bounds } = vehicle;
    const from = this.locationOf[pickup];
    const to = this.locationOf[delivery];
    const previous = last === position ? from : locations[last];
    const arrival = travel.arrival(previous, to, departure);
    if (windows.isLate(delivery, arrival)) return;
    const setup = this.hasSetups ? setupAfter(route, delivery, to, previous) : 0;
    const nextSetup = this.hasSetups ? setupChangeAt(route, last + 1, to) : 0;
    const leastSetup = nextSetup < 0 ? setup + nextSetup : setup;
    const nextArrival = travel.arrival(to, locations[last + 1], windows.departure(delivery, arrival) + leastSetup);
    if (nextArrival > route.latestArrival[last + 1] + TIME_TOLERANCE) return;

    let meters =
      bounds.meters(locations[position], from) +
      bounds.meters(previous, to) +
      bounds.meters(to, locations[last + 1]) -
      legMeters[last];
    if (last > position) meters += bounds.meters(from, locations[position + 1]) - legMeters[position];
    const setups = this.pickupSetup + this.nextSetup + setup + nextSetup;
    let cost = anywhere + vehicle.costPerMeter * meters + vehicle.costPerServiceSecond * setups;
    if (vehicle.countsDuration) cost += this.costOfTime(route, position, last, setup + nextSetup);
    if (windows.pricesLateness && cost < best.cutoff)
      cost += this.lateCost + route.costs.ofArriving(last + 1, nextArrival);
    if (cost >= best.cutoff || best.blinks()) return;
    if (vehicle.breaks.length > 0 && !this.leavesRoomForBreaks(route, position, last, leastSetup)) return;
    best.detour.distanceMeters = route.meters + meters;
    best.offer(route, position, last, cost, false, nextSetup !== 0);
  }

  /** The price of what the two stops add to the route's times, at the speeds of its present schedule. Also notes those times. */
  private costOfTime(route: Route, position: number, last: number, deliverySetups: number): number {
    const {
      best,
      added: [first, second],
    } = this;
    const { stop: pickup, partner: delivery, detour } = best;
    const { segments, locations, vehicle } = route;
    const { departure, legSeconds } = segments;
    const from = this.locationOf[pickup];
    const to = this.locationOf[delivery];
    const isNext = last === position;
    const leftPickup = visit(route, first, pickup, locations[position], from, departure[position]);
    const leftDelivery = isNext
      ? visit(route, second, delivery, from, to, leftPickup)
      : visit(route, second, delivery, locations[last], to, Math.max(departure[last], leftPickup));
    const firstDriving = isNext
      ? first.secondsThere
      : first.secondsThere +
        vehicle.travel.arrival(from, locations[position + 1], leftPickup) -
        leftPickup -
        legSeconds[position];
    const secondDriving =
      second.secondsThere +
      vehicle.travel.arrival(to, locations[last + 1], leftDelivery) -
      leftDelivery -
      legSeconds[last];
    first.extraBusy = firstDriving + vehicle.windows.serviceSeconds[pickup] + this.pickupSetup + this.nextSetup;
    second.extraBusy = secondDriving + vehicle.windows.serviceSeconds[delivery] + deliverySetups;
    const extraBusy = first.extraBusy + second.extraBusy;
    const extraWait = segments.waitAfterInsertingTwo(position, first, last, second) - segments.unavoidableWait;
    detour.drivingSeconds = segments.drivingSeconds + firstDriving + secondDriving;
    detour.durationSeconds = segments.durationSeconds + extraBusy + extraWait;
    return (
      vehicle.costPerSecond * (extraBusy + best.waitWeight * extraWait) +
      vehicle.costPerDrivingSecond * (firstDriving + secondDriving) +
      best.addedLengthCharge(route)
    );
  }

  private leavesRoomForBreaks(route: Route, position: number, last: number, deliverySetup: number): boolean {
    const { stop: pickup, partner: delivery } = this.best;
    const { breakBounds: bounds, locations, vehicle } = route;
    if (!route.isFeasible || !bounds) return true;
    let here = this.locationOf[pickup];
    bounds.leave(position);
    bounds.drive(locations[position], here, position);
    bounds.work(vehicle.windows, pickup, this.pickupSetup);
    for (let between = position + 1; between <= last; here = locations[between++]) {
      bounds.drive(here, locations[between], between - 1);
      bounds.work(route.windows, route.rows[between], between === position + 1 ? this.nextSetup : 0);
    }
    bounds.drive(here, this.locationOf[delivery], last);
    bounds.work(vehicle.windows, delivery, deliverySetup);
    bounds.drive(this.locationOf[delivery], locations[last + 1], last);
    return bounds.reaches(last + 1);
  }
}

/** The least that it costs to drive from a position to `first`, and from `last` on to the next, in place of the leg between them. */
function leastDetour(route: Route, position: number, first: number, last: number): number {
  const {
    locations,
    vehicle: { bounds, costPerMeter, drivingRate },
  } = route;
  const previous = locations[position];
  const next = locations[position + 1];
  const cost =
    costPerMeter * (bounds.metersInto(first, previous) + bounds.meters(last, next) - route.legMeters[position]);
  if (drivingRate === 0) return cost;
  return (
    cost +
    drivingRate *
      (bounds.secondsInto(first, previous) + bounds.seconds(last, next) - route.segments.legSeconds[position])
  );
}

/** Notes a stop's window and the drive there, and returns about when it is left. */
function visit(
  { vehicle: { travel, windows } }: Route,
  added: AddedStop,
  stop: number,
  from: number,
  to: number,
  departure: number,
): number {
  const arrival = travel.arrival(from, to, departure);
  added.opens = windows.opens[stop];
  added.closes = windows.closes[stop];
  added.secondsThere = arrival - departure;
  // If the present schedule would be late here, the route will start earlier.
  return windows.departure(stop, arrival < added.closes ? arrival : added.closes);
}

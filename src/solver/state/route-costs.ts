import { drivingOf, type Label } from "../../evaluation/breaks/label.js";
import type { Schedule } from "../../evaluation/evaluate-route.js";
import { drivingFrom } from "../../evaluation/itinerary.js";
import type { Route } from "./route.js";

/** What one route costs at its vehicle's prices. The route keeps it up to date. */
export class RouteCosts {
  /** What it costs apart from time: its vehicle, its distance, and its `stopCosts`. */
  private untimed: number = Number.NaN;
  /** What its set-ups and service cost, and any wait for a release after its day has begun. */
  private work: number = Number.NaN;
  private readonly route: Route;

  constructor(route: Route) {
    this.route = route;
  }

  updateUntimed(): void {
    const { vehicle, stops, size, meters } = this.route;
    const { fixedCost, costPerMeter, stopCosts } = vehicle;
    this.untimed = fixedCost + costPerMeter * meters;
    for (let position = 1; stopCosts && position < size - 1; position++) this.untimed += stopCosts[stops[position]];
  }

  /** Does what `updateUntimed` does, after a single insertion. */
  addStop(stop: number, extraMeters: number): void {
    const { costPerMeter, stopCosts } = this.route.vehicle;
    this.untimed += costPerMeter * extraMeters + (stopCosts?.[stop] ?? 0);
  }

  updateWork(): void {
    const { route } = this;
    const { vehicle } = route;
    const isIdle = vehicle.state?.idleSince !== undefined;
    this.work = isIdle ? vehicle.costPerSecond * (route.startsFrom - vehicle.earliestDeparture) : 0;
    for (let position = 1; vehicle.costPerServiceSecond > 0 && position < route.size - 1; position++) {
      if (!route.isDepotAt(position))
        this.work += vehicle.costPerServiceSecond * route.windows.serviceSeconds[route.rows[position]];
    }
  }

  /** The whole cost but for lateness. */
  withTimes(durationSeconds: number, drivingSeconds: number): number {
    const { costPerSecond, costPerDrivingSecond } = this.route.vehicle;
    return this.untimed + costPerSecond * durationSeconds + costPerDrivingSecond * drivingSeconds + this.work;
  }

  /** The whole cost. Infinity if there is no schedule. */
  ofSchedule(schedule: Schedule | Label | undefined): number {
    if (!schedule) return Infinity;
    return this.withTimes(schedule.departure - schedule.start, this.drivingIn(schedule)) + schedule.charges;
  }

  /** The seconds of driving. They are exact where driving has a price or a limit. */
  drivingIn(schedule: Schedule | Label): number {
    const { route } = this;
    if ("driver" in schedule) return drivingOf(route.vehicle, schedule);
    return route.vehicle.costPerDrivingSecond > 0 ? drivingFrom(route, schedule.start) : route.segments.drivingSeconds;
  }

  /** The lateness that even the earliest start cannot avoid. */
  ofLateness(): number {
    const { windows, rows, earliestDeparture, size } = this.route;
    let cost = 0;
    for (let position = 1; windows.pricesLateness && position < size - 1; position++) {
      cost += windows.lateCost(rows[position], earliestDeparture[position] - windows.serviceSeconds[rows[position]]);
    }
    return cost;
  }

  /** What more lateness costs from `position` on, if the earliest arrival there becomes `arrival`. */
  ofArriving(position: number, arrival: number): number {
    const { windows, rows, locations, earliestDeparture, travel, size } = this.route;
    let cost = 0;
    for (let at = position, time = arrival; at < size - 1; at++) {
      const row = rows[at];
      const service = windows.serviceSeconds[row];
      const start = windows.serviceStart(row, time);
      if (start + service <= earliestDeparture[at]) break;
      cost += windows.lateCost(row, start) - windows.lateCost(row, earliestDeparture[at] - service);
      time = travel.arrival(locations[at], locations[at + 1], start + service);
    }
    return cost;
  }
}

import { TIME_TOLERANCE } from "../../evaluation/windows.js";
import type { Context } from "./context.js";
import type { Route } from "./route.js";

/**
 * Lists the positions of a route that lower bounds cannot rule out for a stop, the most promising first. This is the
 * search's innermost loop. It calls nothing that cannot be inlined, so that the compiler keeps its arrays in registers.
 */
export class PositionScreen {
  count: number = 0;
  readonly positions: Int32Array;
  /** What the detour after each of those positions costs at least, and what it adds in distance. */
  readonly leastCosts: Float64Array;
  readonly extraMeters: Float64Array;
  private first: number = 0;

  constructor({ instance }: Context) {
    const room = 2 * instance.stops.count + 2;
    this.positions = new Int32Array(room);
    this.leastCosts = new Float64Array(room);
    this.extraMeters = new Float64Array(room);
  }

  /** Finds the first position that the stop's window leaves, for `run` to start from. Returns false if there is none. */
  findFirst({ earliestDeparture, latestArrival, size, vehicle: { windows } }: Route, stop: number): boolean {
    const soonestDone = windows.opens[stop] + windows.serviceSeconds[stop] - TIME_TOLERANCE;
    let position = 0;
    while (position < size - 1 && latestArrival[position + 1] < soonestDone) position++;
    this.first = position;
    return position < size - 1 && earliestDeparture[position] <= windows.closes[stop] + TIME_TOLERANCE;
  }

  run(route: Route, stop: number, location: number, waitWeight: number, cutoff: number): void {
    const { positions, leastCosts, extraMeters } = this;
    const { locations, earliestDeparture, latestArrival, segments } = route;
    const { costPerMeter, costPerSecond, drivingRate, bounds, windows } = route.vehicle;
    const { legSeconds } = segments;
    const service = windows.serviceSeconds[stop];
    const opens = windows.opens[stop];
    const closes = windows.closes[stop] + TIME_TOLERANCE;
    const mostWaitSaved = waitWeight * segments.unavoidableWait;
    // Every second is priced as driving below, though service and waiting may cost less.
    const discount =
      costPerSecond === drivingRate
        ? mostWaitSaved
        : service - ((service - mostWaitSaved) * costPerSecond) / drivingRate;
    const end = route.size - 1;
    let count = 0;
    for (let position = this.first; position < end && earliestDeparture[position] <= closes; position++) {
      const previous = locations[position];
      const next = locations[position + 1];
      // Each figure is looked up only when it is needed, since most positions fail on their cost.
      let meters = costPerMeter > 0 ? this.extraMetersAt(route, position, location) : 0;
      let cost = costPerMeter * meters;
      if (drivingRate === 0 && cost >= cutoff) continue;
      const secondsThere = bounds.secondsInto(location, previous);
      const secondsOn = bounds.seconds(location, next);
      if (drivingRate > 0) cost += drivingRate * (secondsThere + service + secondsOn - legSeconds[position] - discount);
      if (cost >= cutoff) continue;
      const there = earliestDeparture[position] + secondsThere;
      const onward = (there > opens ? there : opens) + service + secondsOn;
      if (there > closes || onward > latestArrival[position + 1] + TIME_TOLERANCE) continue;
      if (costPerMeter === 0) meters = this.extraMetersAt(route, position, location);
      const at = count > 0 && cost < leastCosts[0] ? 0 : count;
      positions[count] = positions[at];
      leastCosts[count] = leastCosts[at];
      extraMeters[count++] = extraMeters[at];
      positions[at] = position;
      leastCosts[at] = cost;
      extraMeters[at] = meters;
    }
    this.count = count;
  }

  private extraMetersAt(
    { locations, legMeters, vehicle: { bounds } }: Route,
    position: number,
    location: number,
  ): number {
    const there = bounds.metersInto(location, locations[position]);
    return there + bounds.meters(location, locations[position + 1]) - legMeters[position];
  }
}

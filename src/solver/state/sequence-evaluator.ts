import type { Instance } from "../instance.js";
import type { SolutionRoute } from "../solution.js";
import { Context } from "./context.js";
import { Route } from "./route.js";

/** Tells callers outside the search what a given sequence comes to on the search's travel tables. */
export class SequenceEvaluator {
  private readonly context: Context;
  private readonly route: Route;

  constructor(instance: Instance) {
    this.context = new Context(instance);
    this.route = new Route(this.context, this.context.vehicles[0]);
  }

  /** The route without its empty trips. Its cost is Infinity if it breaks a rule. */
  evaluate(vehicleType: number, stops: number[]): SolutionRoute {
    this.route.evaluateSequence(this.context.vehicles[vehicleType], stops);
    return this.route.toSolution();
  }

  /** By how much the vehicle is too late at worst, by the least travel times. It is negative where there is time to spare. */
  secondsLate(vehicleType: number, stops: number[]): number {
    const { bounds, windows, origin, endDepot, earliestDeparture, latestReturn } = this.context.vehicles[vehicleType];
    const { location } = this.context.instance.stops;
    let [here, time, late] = [location[origin], earliestDeparture, -Infinity];
    for (const stop of stops) {
      time += bounds.seconds(here, location[stop]);
      late = Math.max(late, time - windows.closes[stop]);
      [here, time] = [location[stop], windows.departure(stop, time)];
    }
    return Math.max(late, time + bounds.seconds(here, location[endDepot]) - latestReturn, -Number.MAX_VALUE);
  }

  needsLabels(vehicleType: number): boolean {
    const vehicle = this.context.vehicles[vehicleType];
    return this.context.evaluator.needsLabels({ vehicle, surcharges: vehicle.surcharges, windows: vehicle.windows });
  }

  /** Undefined for a route that breaks a rule. */
  bestStart(vehicleType: number, stops: number[]): number | undefined {
    const { route } = this;
    route.evaluateSequence(
      { ...this.context.vehicles[vehicleType], countsDuration: true, estimatesExactly: false },
      stops,
    );
    return route.start < Infinity ? route.start : undefined;
  }
}

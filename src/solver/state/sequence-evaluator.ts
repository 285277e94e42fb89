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

  needsLabels(vehicleType: number): boolean {
    return this.context.vehicles[vehicleType].needsLabels;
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

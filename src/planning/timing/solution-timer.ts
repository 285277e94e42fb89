import type { CheckedProblem } from "../../model/checked-problem.js";
import { type Instance, SequenceEvaluator, type SolutionRoute } from "../../solver/index.js";
import type { TravelSource } from "../travel-source/travel-source.js";
import type { Workers } from "../workers/pool.js";
import { ExactEvaluator, type TimedRoute, type VehicleRoute } from "./exact-evaluator.js";

export type UntimedRoute = Omit<SolutionRoute, "cost">;

/** Times the search's routes exactly, and remembers the latest: most outlive a repair or an improvement unchanged. */
export class SolutionTimer {
  readonly sequences: SequenceEvaluator;
  private readonly instance: Instance;
  private readonly evaluator: ExactEvaluator;
  private known: Map<string, TimedRoute> = new Map();

  constructor(problem: CheckedProblem, source: TravelSource, instance: Instance, workers: Workers) {
    this.instance = instance;
    this.sequences = new SequenceEvaluator(instance);
    this.evaluator = new ExactEvaluator(problem, source, workers);
  }

  async time(routes: UntimedRoute[]): Promise<TimedRoute[]> {
    const keys = routes.map(({ vehicleType, stops }) => `${vehicleType}: ${stops}`);
    const result = keys.map((key) => this.known.get(key));
    const unknown = [...keys.keys()].filter((index) => !result[index]);
    const timed = await this.evaluator.time(unknown.map((index) => this.withHint(routes[index])));
    if (this.known.size > 4 * this.instance.stops.count) this.known = new Map();
    for (const [at, index] of unknown.entries()) {
      result[index] = timed[at];
      this.known.set(keys[index], timed[at]);
    }
    return result as TimedRoute[];
  }

  /** The start that is best by the search's own travel times is where exact timing looks first. */
  private withHint({ vehicleType, stops }: UntimedRoute): VehicleRoute {
    const { origin, endDepot } = this.instance.vehicles[vehicleType];
    return {
      vehicleType,
      stops: [origin, ...stops, endDepot],
      start: "best",
      hint: this.sequences.bestStart(vehicleType, stops),
    };
  }
}

import type { CheckedProblem } from "../../model/checked-problem.js";
import { type Instance, SequenceEvaluator, type SolutionRoute } from "../../solver/index.js";
import type { TravelSource } from "../travel-source/travel-source.js";
import type { Workers } from "../workers/pool.js";
import { ExactEvaluator, isSound, type TimedRoute, type VehicleRoute } from "./exact-evaluator.js";
import { correctTables } from "./table-correction.js";

export interface UntimedRoute extends Omit<SolutionRoute, "cost"> {
  /** A start that is known to be good. */
  hint?: number;
}

/** The search's best start often just meets a window, which exact times may then just miss. */
const HEAD_START_SECONDS: number = 180;

/** Times the search's routes exactly, and remembers the latest: most outlive a repair or an improvement unchanged. */
export class SolutionTimer {
  readonly sequences: SequenceEvaluator;
  private readonly instance: Instance;
  private readonly evaluator: ExactEvaluator;
  private readonly isQuick: boolean;
  private known: Map<string, TimedRoute> = new Map();

  /** With `isQuick`, a route leaves just before the search's start, if that is on time. That saves two thirds of the paths. */
  constructor(
    problem: CheckedProblem,
    source: TravelSource,
    instance: Instance,
    workers: Workers,
    isQuick: boolean = false,
  ) {
    this.isQuick = isQuick;
    this.instance = instance;
    this.sequences = new SequenceEvaluator(instance);
    this.evaluator = new ExactEvaluator(problem, source, workers);
  }

  async time(routes: UntimedRoute[]): Promise<TimedRoute[]> {
    const keys = routes.map(({ vehicleType, stops }) => `${vehicleType}: ${stops}`);
    const result = keys.map((key) => this.known.get(key));
    const unknown = [...keys.keys()].filter((index) => !result[index]);
    const timed = await this.timeAnew(unknown.map((index) => this.withStart(routes[index])));
    if (this.known.size > 4 * this.instance.stops.count) this.known = new Map();
    for (const [at, index] of unknown.entries()) {
      result[index] = timed[at];
      this.known.set(keys[index], timed[at]);
    }
    return result as TimedRoute[];
  }

  /** A vehicle that is on a trip drives back even if none of these routes is its own. */
  timeReturns(routes: Pick<SolutionRoute, "vehicleType">[]): Promise<TimedRoute[]> {
    const empty = this.instance.vehicles.filter(
      ({ type, state }) => state?.trip && !routes.some(({ vehicleType }) => vehicleType === type),
    );
    return this.time(empty.map(({ type }) => ({ vehicleType: type, stops: [] })));
  }

  /**
   * Teaches the search's tables how long the legs of these broken routes really take. A route with breaks may fit from
   * some starts only, so it is also timed from the one that the search believes in.
   */
  async correctTables(broken: TimedRoute[]): Promise<void> {
    const believed = broken.flatMap(({ vehicleType, stops }) => {
      const { sequences } = this;
      const start = sequences.needsLabels(vehicleType)
        ? sequences.bestStart(vehicleType, stops.slice(1, -1))
        : undefined;
      return start === undefined ? [] : { vehicleType, stops, start };
    });
    correctTables(this.instance, [...broken, ...(await this.evaluator.time(believed))]);
  }

  private async timeAnew(routes: VehicleRoute[]): Promise<TimedRoute[]> {
    if (!this.isQuick) return this.evaluator.time(routes);
    const timed = await this.evaluator.time(
      routes.map((route) => {
        const { earliestDeparture } = this.instance.vehicles[route.vehicleType];
        const { hint } = route;
        return hint === undefined ? route : { ...route, start: Math.max(earliestDeparture, hint - HEAD_START_SECONDS) };
      }),
    );
    const broken = [...routes.keys()].filter((at) => !isSound(timed[at]));
    const again = await this.evaluator.time(broken.map((at) => routes[at]));
    for (const [turn, at] of broken.entries()) timed[at] = again[turn];
    return timed;
  }

  private withStart({ vehicleType, stops: between, hint }: UntimedRoute): VehicleRoute {
    const { origin, endDepot, state } = this.instance.vehicles[vehicleType];
    const stops = [origin, ...between, endDepot];
    // A vehicle that is in use gains nothing by leaving later. It may as well do its waiting at the depot, unless it needs that wait for a break.
    if (state?.idleSince !== undefined)
      return { vehicleType, stops, start: this.sequences.needsLabels(vehicleType) ? "first" : "earliest" };
    // The start that is best by the search's own travel times is where exact timing looks first.
    return { vehicleType, stops, start: "best", hint: hint ?? this.sequences.bestStart(vehicleType, between) };
  }
}

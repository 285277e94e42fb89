import { type Label, scoreOf } from "../../evaluation/breaks/label.js";
import type { RouteEvaluator } from "../../evaluation/evaluate-route.js";
import { latestStartOf } from "../../evaluation/itinerary.js";
import type { ExactItinerary } from "./timetable.js";

/** When a route may leave. */
export interface Starts {
  /** Starts that are tried in any case. The first also serves if no schedule keeps every rule. */
  given: number[];
  /** If set, any other start up to this moment may be taken too. */
  freeUntil?: number;
}

/** The best schedule of an itinerary or, if none keeps every rule, the one that breaks them least. */
export interface ScoredSchedule {
  itinerary: ExactItinerary;
  last: Label;
  /** Lower is better. It is Infinity for one that breaks a rule. */
  score: number;
}

/** A given start must be better than the one that was found by more than this share, which is rounding. */
const LEAST_GAIN: number = 1e-9;

export function scheduleOf(
  evaluator: RouteEvaluator,
  itinerary: ExactItinerary,
  { given, freeUntil }: Starts,
): ScoredSchedule {
  const latest = freeUntil === undefined ? undefined : Math.min(latestStartOf(itinerary), freeUntil);
  let best: ScoredSchedule | undefined;
  for (const last of [
    latest === undefined ? undefined : evaluator.cheapest(itinerary, latest, "thorough"),
    ...given.map((start) => evaluator.cheapestFrom(itinerary, start)),
  ]) {
    const score = last ? scoreOf(itinerary.vehicle, last) : Infinity;
    if (last && (!best || score < best.score * (1 - LEAST_GAIN))) best = { itinerary, last, score };
  }
  return best ?? { itinerary, last: evaluator.leastBroken(itinerary, given[0]), score: Infinity };
}

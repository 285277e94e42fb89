import { type Label, scoreOf } from "../../evaluation/breaks/label.js";
import type { RouteEvaluator } from "../../evaluation/evaluate-route.js";
import { latestStartOf } from "../../evaluation/itinerary.js";
import type { ExactItinerary } from "./timetable.js";

/** The best schedule of an itinerary or, if none keeps every rule, the one that breaks them least. */
export interface ScoredSchedule {
  itinerary: ExactItinerary;
  last: Label;
  /** Lower is better. One that breaks a rule ranks below every one that does not. */
  score: number;
}

const BROKEN_RULE_SCORE: number = 1e15;

/** With `freeUntil`, the start may be any up to that moment, and `start` serves only if no schedule keeps the rules. */
export function scheduleOf(
  evaluator: RouteEvaluator,
  itinerary: ExactItinerary,
  start: number,
  freeUntil?: number,
): ScoredSchedule {
  const sound =
    freeUntil === undefined
      ? evaluator.from(itinerary, start, "strict")
      : evaluator.cheapest(itinerary, Math.min(latestStartOf(evaluator.windows, itinerary), freeUntil), "thorough");
  const last = sound ?? (evaluator.from(itinerary, start, "lenient") as Label);
  return { itinerary, last, score: scoreOf(itinerary.vehicle, last) + (sound ? 0 : BROKEN_RULE_SCORE) };
}

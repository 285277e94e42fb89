import type { Piece } from "../../roads/place.js";
import type { ScoredSchedule } from "./schedule.js";

/** What a leg can take: its fastest path and, if that is another, its cheapest. */
export interface LegOptions {
  fastest: Piece[];
  cheapest?: Piece[];
}

/** One path per leg, with the schedule that goes with them. */
export interface PathChoice extends ScoredSchedule {
  paths: Piece[][];
}

/**
 * Tries the fastest paths throughout, the cheapest throughout, and then one leg at a time the other way. That last
 * step is left out if the cheapest paths keep every rule and `timingMatters` is false: no toll or lateness can then gain.
 */
export function choosePaths(
  options: LegOptions[],
  timingMatters: boolean,
  schedule: (paths: Piece[][]) => ScoredSchedule,
): PathChoice {
  const choiceOf = (paths: Piece[][]): PathChoice => ({ paths, ...schedule(paths) });
  let best = choiceOf(options.map(({ fastest }) => fastest));
  const attempt = (paths: Piece[][]): boolean => {
    const choice = choiceOf(paths);
    if (choice.score < best.score) best = choice;
    return best === choice;
  };
  const open = options.filter(({ cheapest }) => cheapest).length;
  if (open === 0) return best;
  const takesCheapest = attempt(options.map(({ fastest, cheapest }) => cheapest ?? fastest));
  if (open === 1 || (takesCheapest && !timingMatters)) return best;
  for (const [leg, { fastest, cheapest }] of options.entries()) {
    if (cheapest) attempt(best.paths.with(leg, best.paths[leg] === fastest ? cheapest : fastest));
  }
  return best;
}

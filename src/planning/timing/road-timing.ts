import type { RouteEvaluator } from "../../evaluation/evaluate-route.js";
import { driveForward } from "../../evaluation/itinerary.js";
import { DAY } from "../../model/time.js";
import { cheapestPath, type Rates } from "../../roads/cheapest-path.js";
import type { Conditions } from "../../roads/path-cache.js";
import type { Piece, Place } from "../../roads/place.js";
import { range } from "../../util/arrays.js";
import { FastestPaths } from "./fastest-paths.js";
import { alongPaths } from "./fixed-paths.js";
import { LEAST_GAIN_SECONDS, scanForMinimum } from "./scan.js";
import { type ScoredSchedule, scheduleOf } from "./schedule.js";
import { type ExactItinerary, type Timetable, type Timing, timetableOf } from "./timetable.js";

export interface RoadConditions extends Conditions {
  kind: "roads";
  /** By location. */
  places: Place[];
  /** How many starts, spread over a route's range, to seek paths from besides the hinted one. */
  extraStarts: number;
  /** Set if a leg may take a slower path that costs less. */
  rates?: Rates;
}

/** The paths depend on the departures and the departures on the paths, so the choice is made this often. */
const ROUNDS: number = 2;

/** One path per leg, with the schedule that goes with them. */
interface Choice extends ScoredSchedule {
  paths: Piece[][];
}

/** On roads, timing a route also chooses its paths. */
export class RoadTiming implements Timing {
  readonly fastest: FastestPaths;
  private readonly evaluator: RouteEvaluator;
  private readonly conditions: RoadConditions;

  constructor(evaluator: RouteEvaluator, conditions: RoadConditions) {
    this.evaluator = evaluator;
    this.conditions = conditions;
    this.fastest = new FastestPaths(conditions, conditions.places);
  }

  /**
   * From each first guess it takes the fastest paths, finds the best start for those, and takes the fastest paths from
   * there, which can only be better still.
   */
  shortestStart(itinerary: ExactItinerary, latest: number, hint: number | undefined): number {
    const earliest = itinerary.vehicle.earliestDeparture;
    const last = Math.min(latest, this.lastUsefulStart(itinerary, earliest));
    const spread = Math.max(this.conditions.extraStarts, hint === undefined ? 1 : 0);
    const guesses = range(0, spread).map((step) => last - ((last - earliest) * step) / Math.max(1, spread - 1));
    if (hint !== undefined) guesses.unshift(Math.max(earliest, Math.min(last, hint)));

    const times = new Float64Array(itinerary.size);
    const durationOf = (driven: ExactItinerary, start: number): number => {
      times[0] = start;
      return driveForward(this.evaluator.windows, driven, times) < driven.size - 1
        ? Infinity
        : times[driven.size - 1] - start;
    };
    let best = { start: guesses[0], seconds: Infinity };
    for (const guess of guesses) {
      if (durationOf(itinerary, guess) === Infinity) continue;
      const paths = range(0, itinerary.size - 1).map((leg) => this.fastestPath(itinerary, leg, times[leg]));
      const fixed = alongPaths(itinerary, this.fastest.driving, paths);
      const start = scanForMinimum((departure) => durationOf(fixed, departure), earliest, last, guess);
      const seconds = durationOf(itinerary, start);
      if (seconds < best.seconds - LEAST_GAIN_SECONDS) best = { start, seconds };
    }
    return best.start;
  }

  refine(itinerary: ExactItinerary, plain: Timetable, isStartFree: boolean): Timetable {
    const { rates } = this.conditions;
    if (!rates && !this.evaluator.needsLabels(itinerary)) return plain;
    const [start] = plain.departures;
    const freeUntil = isStartFree ? this.lastUsefulStart(itinerary, start) : undefined;
    const schedule = (paths: Piece[][]): Choice => ({
      paths,
      ...scheduleOf(this.evaluator, alongPaths(itinerary, this.fastest.driving, paths, rates), start, freeUntil),
    });
    let timetable = plain;
    let bestScore = Infinity;
    for (let round = 0; round < ROUNDS; round++) {
      const choice = choose(
        timetable.departures.map((departure, leg) => this.pathsFor(itinerary, leg, departure)),
        schedule,
      );
      if (round > 0 && choice.score >= bestScore) break;
      bestScore = choice.score;
      timetable = timetableOf(choice.itinerary, choice.last);
    }
    return timetable;
  }

  /** No start after this one can be better than some start before it. */
  private lastUsefulStart({ stops }: ExactItinerary, earliest: number): number {
    return Math.max(earliest, ...Array.from(stops, (stop) => this.evaluator.windows.opens[stop])) + DAY;
  }

  private fastestPath({ locations }: ExactItinerary, leg: number, departure: number): Piece[] {
    return this.fastest.find(locations[leg], locations[leg + 1], "departure", departure)?.pieces ?? [];
  }

  /** The fastest path at this departure and, if that is another, the cheapest. */
  private pathsFor(itinerary: ExactItinerary, leg: number, departure: number): Piece[][] {
    const { network, places, rates } = this.conditions;
    const [from, to] = [places[itinerary.locations[leg]], places[itinerary.locations[leg + 1]]];
    const fastest = this.fastestPath(itinerary, leg, departure);
    const cheapest = rates && cheapestPath(this.fastest.driving, network.landmarks, rates, from, to, departure);
    const differs =
      cheapest && (cheapest.length !== fastest.length || cheapest.some(({ arc }, at) => arc !== fastest[at].arc));
    return differs ? [fastest, cheapest] : [fastest];
  }
}

/** The cheapest paths throughout if that is best, and then one leg at a time the other way. */
function choose(options: Piece[][][], schedule: (paths: Piece[][]) => Choice): Choice {
  const open = [...options.keys()].filter((leg) => options[leg].length > 1);
  let best = schedule(options.map((paths) => paths[0]));
  const attempt = (paths: Piece[][]): void => {
    const choice = schedule(paths);
    if (choice.score < best.score) best = choice;
  };
  if (open.length > 1) attempt(options.map((paths) => paths[paths.length - 1]));
  for (const leg of open)
    attempt(best.paths.with(leg, options[leg].find((path) => path !== best.paths[leg]) as Piece[]));
  return best;
}

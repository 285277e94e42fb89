import type { RouteEvaluator } from "../../evaluation/evaluate-route.js";
import { driveForward } from "../../evaluation/itinerary.js";
import { NOTICEABLE_SECONDS } from "../../evaluation/rules/rule.js";
import { DAY } from "../../model/time.js";
import type { Rates } from "../../roads/cheapest-path.js";
import { CheapestPaths } from "../../roads/cheapest-path.js";
import type { Conditions } from "../../roads/path-cache.js";
import type { Piece, Place } from "../../roads/place.js";
import { range } from "../../util/arrays.js";
import { FastestPaths } from "./fastest-paths.js";
import { alongPaths } from "./fixed-paths.js";
import type { LegOptions } from "./path-choice.js";
import { choosePaths } from "./path-choice.js";
import { LEAST_GAIN_SECONDS, scanForMinimum } from "./scan.js";
import type { Starts } from "./schedule.js";
import { scheduleOf } from "./schedule.js";
import {
  type ExactItinerary,
  type LegUnderWay,
  type Timetable,
  type Timing,
  timetableOf,
  timetableUnderWay,
} from "./timetable.js";

export interface RoadConditions extends Conditions {
  kind: "roads";
  /** By location. */
  places: Place[];
  /** The location of open ends, or -1. */
  nowhere: number;
  /** How many starts, spread over a route's range, to seek paths from besides the hinted one. */
  extraStarts: number;
  /** Set if a leg may take a slower path that costs less. */
  rates?: Rates;
}

/** The paths depend on the departures and the departures on the paths, so the choice is made this often. */
const ROUNDS: number = 2;

/** A second round is held only if some departure has moved by more than this. */
const NOTABLE_SHIFT_SECONDS: number = 60;

/** On roads, timing a route also chooses its paths. */
export class RoadTiming implements Timing {
  readonly fastest: FastestPaths;
  private readonly cheapest: CheapestPaths | undefined;
  private readonly evaluator: RouteEvaluator;
  private readonly conditions: RoadConditions;

  constructor(evaluator: RouteEvaluator, conditions: RoadConditions) {
    this.evaluator = evaluator;
    this.conditions = conditions;
    this.fastest = new FastestPaths(conditions, conditions.places, conditions.nowhere);
    const { rates, guide } = conditions;
    this.cheapest = rates && new CheapestPaths(this.fastest.driving, guide, rates);
  }

  /**
   * From each first guess it takes the fastest paths, finds the best start for those, and takes the fastest paths from
   * there, which can only be better still.
   */
  shortestStart(itinerary: ExactItinerary, latest: number, hint: number | undefined): number {
    const earliest = itinerary.startsFrom;
    const last = Math.min(latest, this.lastUsefulStart(itinerary, earliest));
    const spread = Math.max(this.conditions.extraStarts, hint === undefined ? 1 : 0);
    const guesses = range(0, spread).map((step) => last - ((last - earliest) * step) / Math.max(1, spread - 1));
    if (hint !== undefined) guesses.unshift(Math.max(earliest, Math.min(last, hint)));

    const times = new Float64Array(itinerary.size);
    const durationOf = (driven: ExactItinerary, start: number): number => {
      times[0] = start;
      return driveForward(driven, times) < driven.size - 1 ? Infinity : times[driven.size - 1] - start;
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

  refine(itinerary: ExactItinerary, plain: Timetable, { given, freeUntil }: Starts): Timetable {
    const { rates } = this.conditions;
    const starts = { given, freeUntil: freeUntil && this.lastUsefulStart(itinerary, given[0]) };
    const needsLabels = this.evaluator.needsLabels(itinerary);
    if (!rates && !needsLabels) return plain;
    let timetable = plain;
    let bestScore = Infinity;
    for (let round = 0; round < ROUNDS; round++) {
      const { departures } = timetable;
      const options = departures.map((departure, leg) => this.optionsFor(itinerary, leg, departure));
      const hasTolls = options.some(({ fastest, cheapest = [] }) => this.hasTolls(fastest) || this.hasTolls(cheapest));
      if (!needsLabels && !hasTolls && options.every(({ cheapest }) => !cheapest) && round === 0) break;
      const choice = choosePaths(options, hasTolls || itinerary.windows.pricesLateness, (paths) =>
        scheduleOf(this.evaluator, alongPaths(itinerary, this.fastest.driving, paths, rates), starts),
      );
      if (round > 0 && choice.score >= bestScore) break;
      bestScore = choice.score;
      timetable = timetableOf(choice.itinerary, choice.last);
      if (timetable.departures.every((departure, leg) => Math.abs(departure - departures[leg]) < NOTABLE_SHIFT_SECONDS))
        break;
    }
    return timetable;
  }

  continueLeg(itinerary: ExactItinerary, plain: Timetable, { plannedArrival, pauses }: LegUnderWay): Timetable {
    const [departure] = plain.departures;
    const { cheapest } = this.optionsFor(itinerary, 0, departure);
    const slower =
      cheapest && timetableUnderWay(alongPaths(itinerary, this.fastest.driving, [cheapest]), departure, pauses);
    return slower && slower.legs[0].arrival <= plannedArrival + NOTICEABLE_SECONDS
      ? slower
      : timetableUnderWay(itinerary, departure, pauses);
  }

  /** No start after this one can be better than some start before it. */
  private lastUsefulStart({ windows, rows, size }: ExactItinerary, earliest: number): number {
    return Math.max(earliest, ...Array.from(rows.subarray(0, size), (row) => windows.opens[row])) + DAY;
  }

  private fastestPath({ locations }: ExactItinerary, leg: number, departure: number): Piece[] {
    return this.fastest.find(locations[leg], locations[leg + 1], "departure", departure)?.pieces ?? [];
  }

  private optionsFor(itinerary: ExactItinerary, leg: number, departure: number): LegOptions {
    const { places } = this.conditions;
    const fastest = this.fastestPath(itinerary, leg, departure);
    if (fastest.length === 0) return { fastest };
    const cheapest = this.cheapest?.find(
      places[itinerary.locations[leg]],
      places[itinerary.locations[leg + 1]],
      departure,
    );
    const differs =
      cheapest && (cheapest.length !== fastest.length || cheapest.some(({ arc }, at) => arc !== fastest[at].arc));
    return differs ? { fastest, cheapest } : { fastest };
  }

  private hasTolls(path: Piece[]): boolean {
    const { tariff } = this.fastest.driving;
    return this.conditions.rates?.countsTolls === true && path.some(({ arc }) => tariff?.hasProfile(arc));
  }
}

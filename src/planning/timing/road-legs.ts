import { DAY } from "../../model/time.js";
import { cheapestPath, type Rates } from "../../roads/cheapest-path.js";
import type { Driving } from "../../roads/driving.js";
import type { Conditions } from "../../roads/path-cache.js";
import { drive, type RoadPath } from "../../roads/path-finder.js";
import type { Place } from "../../roads/place.js";
import type { Windows } from "../../solver/routes/windows.js";
import { range } from "../../util/arrays.js";
import { describePath, pathCache } from "./find-path.js";
import type { Legs, StartRange, TimedLeg, Way } from "./legs.js";
import { wayAlong } from "./road-ways.js";

export interface RoadTerrain {
  kind: "roads";
  conditions: Conditions;
  places: Place[];
  /** How many starts, spread over a route's range, to seek paths from besides the hinted one. */
  extraStarts: number;
  depotCount: number;
  /** Set if tolls are to be traded against time and distance. */
  rates?: Rates;
}

const SCAN_STEPS: number = 144;
const ZOOM_STEPS: number = 8;
/** A start must win by more than this to replace a rounder one. */
const GAIN_SECONDS: number = 1e-4;

export class RoadLegs implements Legs {
  readonly hasOneWay: boolean = false;
  private readonly terrain: RoadTerrain;
  private readonly driving: Driving;

  constructor(terrain: RoadTerrain) {
    this.terrain = terrain;
    this.driving = pathCache.finderFor(terrain.conditions).driving;
  }

  drive(from: number, to: number, departure: number): TimedLeg {
    const path = this.find(from, to, "departure", departure);
    return path ? describePath(this.driving, path) : { arrival: Infinity, distanceMeters: 0, links: [] };
  }

  latestDeparture(from: number, to: number, arrival: number): number {
    return Number.isFinite(arrival) ? (this.find(from, to, "arrival", arrival)?.departure ?? -Infinity) : arrival;
  }

  /**
   * The paths depend on the start and the start on the paths. From each first guess it takes the fastest paths, finds
   * the best start for those, and takes the fastest paths from there, which can only be better still.
   */
  bestStart(stops: number[], windows: Windows, { earliest, latest, hint }: StartRange): number {
    const last = Math.min(latest, this.lastUsefulStart(stops, windows, earliest));
    const spread = Math.max(this.terrain.extraStarts, hint === undefined ? 1 : 0);
    const guesses = range(0, spread).map((step) => last - ((last - earliest) * step) / Math.max(1, spread - 1));
    if (hint !== undefined) guesses.unshift(Math.max(earliest, Math.min(last, hint)));

    const { driving } = this;
    let best = { start: guesses[0], seconds: Infinity };
    for (const guess of guesses) {
      const paths: RoadPath[] = [];
      durationOf(stops, windows, guess, (leg, departure) => {
        const path = this.find(stops[leg], stops[leg + 1], "departure", departure);
        if (path) paths.push(path);
        return path?.arrival ?? Infinity;
      });
      if (paths.length < stops.length - 1) continue;
      const alongPaths = (start: number): number =>
        durationOf(stops, windows, start, (leg, departure) => drive(driving, paths[leg].pieces, departure));
      const start = minimise(alongPaths, earliest, last, guess);
      const seconds = durationOf(
        stops,
        windows,
        start,
        (leg, departure) => this.drive(stops[leg], stops[leg + 1], departure).arrival,
      );
      if (seconds < best.seconds - GAIN_SECONDS) best = { start, seconds };
    }
    return best.start;
  }

  lastUsefulStart(stops: number[], windows: Windows, earliest: number): number {
    return Math.max(earliest, ...stops.map((stop) => windows.opens[stop])) + DAY;
  }

  ways(from: number, to: number, departure: number): Way[] {
    const { conditions, places, rates, depotCount } = this.terrain;
    const fastest = this.find(from, to, "departure", departure)?.pieces ?? [];
    const cheapest =
      rates && cheapestPath(this.driving, conditions.network.landmarks, rates, places[from], places[to], departure);
    const differs =
      cheapest && (cheapest.length !== fastest.length || cheapest.some(({ arc }, at) => arc !== fastest[at].arc));
    return (differs ? [fastest, cheapest] : [fastest]).map((pieces) =>
      wayAlong(this.driving, pieces, rates, from < depotCount),
    );
  }

  private find(from: number, to: number, fixed: "departure" | "arrival", time: number): RoadPath | undefined {
    const { conditions, places } = this.terrain;
    return time === Infinity
      ? undefined
      : pathCache.find(conditions, { from: places[from], to: places[to], fixed, time });
  }
}

/** Infinity if the route is late anywhere on its way. */
function durationOf(
  stops: number[],
  windows: Windows,
  start: number,
  arrive: (leg: number, departure: number) => number,
): number {
  let time = arrive(0, start);
  for (let position = 1; position < stops.length - 1; position++) {
    if (windows.isLate(stops[position], time)) return Infinity;
    time = arrive(position, windows.departure(stops[position], time));
  }
  return time - start;
}

/** Scans the range, then closes in on the lowest point. Closures make jumps, so it assumes no smoothness. */
function minimise(valueAt: (start: number) => number, from: number, to: number, guess: number): number {
  let best = { start: guess, value: valueAt(guess) };
  const scan = (low: number, high: number, steps: number, gain: number): void => {
    for (const step of range(0, steps + 1)) {
      const start = step === steps ? high : low + ((high - low) * step) / steps;
      const value = valueAt(start);
      if (value < best.value - gain) best = { start, value };
    }
  };
  scan(from, to, SCAN_STEPS, GAIN_SECONDS);
  for (let width = (to - from) / SCAN_STEPS; width > GAIN_SECONDS; width /= ZOOM_STEPS / 2) {
    scan(Math.max(from, best.start - width), Math.min(to, best.start + width), ZOOM_STEPS, GAIN_SECONDS / 10);
  }
  return best.start;
}

import type { Period } from "../../model/plan.js";
import type { Driving } from "../../roads/driving.js";
import type { Conditions } from "../../roads/path-cache.js";
import type { RoadPath } from "../../roads/path-finder.js";
import type { Place } from "../../roads/place.js";
import { pathCache } from "./find-path.js";
import { pathWithPauses } from "./path-with-pauses.js";
import type { ExactTravel, TimedLeg } from "./timetable.js";

/** Travel between locations by the fastest path at each moment. Every answer that is not in the cache is a path search. */
export class FastestPaths implements ExactTravel {
  readonly driving: Driving;
  private readonly conditions: Conditions;
  private readonly places: Place[];
  private readonly nowhere: number;

  /** `nowhere` is the location of open ends, or -1. */
  constructor(conditions: Conditions, places: Place[], nowhere: number) {
    this.driving = pathCache.finderFor(conditions).driving;
    this.conditions = conditions;
    this.places = places;
    this.nowhere = nowhere;
  }

  arrival(from: number, to: number, departure: number): number {
    return this.find(from, to, "departure", departure)?.arrival ?? Infinity;
  }

  latestDeparture(from: number, to: number, arrival: number): number {
    return Number.isFinite(arrival) ? (this.find(from, to, "arrival", arrival)?.departure ?? -Infinity) : arrival;
  }

  /** They are too many to list, so the best start is found on fixed paths. */
  nextBreakpoint(): number {
    return Infinity;
  }

  arrivalWithPauses(from: number, to: number, departure: number, pauses: readonly Period[]): number {
    return this.describe(from, to, departure, pauses).arrival;
  }

  describe(from: number, to: number, departure: number, pauses: readonly Period[]): TimedLeg {
    const path = this.find(from, to, "departure", departure);
    return path
      ? pathWithPauses(this.driving, path.pieces, departure, pauses)
      : { arrival: Infinity, distanceMeters: 0, links: [] };
  }

  find(from: number, to: number, fixed: "departure" | "arrival", time: number): RoadPath | undefined {
    const { conditions, places } = this;
    if (from === this.nowhere || to === this.nowhere) return { departure: time, arrival: time, pieces: [] };
    return time === Infinity
      ? undefined
      : pathCache.find(conditions, { from: places[from], to: places[to], fixed, time });
  }
}

import { FIRST_PART, LONGEST_STINT } from "../model/driving-hours.js";
import { greedySchedule } from "./breaks/greedy.js";
import type { Label } from "./breaks/label.js";
import { scoreOf } from "./breaks/label.js";
import { Labelling, type Strictness } from "./breaks/labelling.js";
import { DepartureTime } from "./departure-time.js";
import type { Itinerary } from "./itinerary.js";
import { driveForward } from "./itinerary.js";
import { TIME_TOLERANCE, type TimeWindows } from "./rules/time-windows.js";

/** Breaks come in quarters of an hour, so a start that must make room for one lies some quarters earlier. */
const QUARTERS_EARLIER: number[] = [0, 1, 2, 3];
/** A route of up to this many stops is short enough to try everything on. */
const SHORT_ROUTE: number = 7;
const COARSE_STARTS: number = 8;

/** `greedy` places each break as late as it can and tries few starts. `thorough` weighs several of both. */
export type Effort = "greedy" | "thorough";

/**
 * Finds the start and the breaks of a route whose cost or feasibility depends on more than its duration: one with soft
 * windows, tolls or driving hours. Without breaks, the best start is one at which the cost has a breakpoint.
 */
export class BestSchedule {
  private readonly labelling: Labelling;
  private readonly windows: TimeWindows;
  private readonly breakpoints: DepartureTime;
  private readonly shortest: DepartureTime;
  /** The start that makes the itinerary of the last call shortest, without breaks. */
  private shortestStart: number = 0;
  private readonly isGreedy: boolean;
  private departures: Float64Array = new Float64Array(0);

  constructor(windows: TimeWindows, effort: Effort) {
    this.isGreedy = effort === "greedy";
    this.windows = windows;
    this.labelling = new Labelling(windows);
    this.breakpoints = new DepartureTime(windows, true);
    this.shortest = new DepartureTime(windows);
  }

  /** `latest` is the last start that is on time without breaks. Undefined if no schedule keeps every rule. */
  find(itinerary: Itinerary, latest: number): Label | undefined {
    const { vehicle } = itinerary;
    const triesAll = this.triesAll(itinerary);
    const starts = this.startsWorthTrying(itinerary, latest);
    const unruled = this.bestAmong(itinerary, starts);
    if (!unruled || !vehicle.driver || needsNoBreak(unruled)) return unruled;
    const anchors = triesAll ? [unruled.start, ...starts] : [unruled.start];
    const earlier = anchors.flatMap((start) => QUARTERS_EARLIER.map((quarters) => start - quarters * FIRST_PART));
    let best: Label | undefined;
    for (const start of new Set([
      ...earlier.filter((start) => start > vehicle.earliestDeparture),
      vehicle.earliestDeparture,
    ])) {
      best = better(itinerary, best, this.near(itinerary, start, "strict"));
      // This schedule never waits, so an earlier start could only add waiting.
      if (best?.waited === 0 && best.charges <= unruled.charges && !triesAll) break;
    }
    // The starts that are tried depend on the time of a replan, so they may miss the one that the earlier plan found.
    const planned = vehicle.state?.plannedDeparture ?? -Infinity;
    return planned < vehicle.earliestDeparture
      ? best
      : better(itinerary, best, this.drive(itinerary, planned, "strict"));
  }

  /** The same for a start that is given. */
  from(itinerary: Itinerary, start: number): Label | undefined {
    const unruled = this.drive(itinerary, start, "unruled");
    const needsBreaks = unruled && itinerary.vehicle.driver && !needsNoBreak(unruled);
    return better(itinerary, undefined, needsBreaks ? this.drive(itinerary, start, "strict") : unruled);
  }

  /** A fair schedule at a fraction of the work: from about this start, or else from the earliest. */
  guess(itinerary: Itinerary, start: number): Label | undefined {
    const { earliestDeparture, driver } = itinerary.vehicle;
    const near = (from: number): Label | undefined => {
      const unruled = this.near(itinerary, from, "unruled");
      return unruled && driver && !needsNoBreak(unruled) ? this.near(itinerary, from, "strict") : unruled;
    };
    const first = near(start);
    return start > earliestDeparture && (!first || first.charges > 0)
      ? better(itinerary, first, near(earliestDeparture))
      : first;
  }

  private triesAll({ size }: Itinerary): boolean {
    return !this.isGreedy && size <= SHORT_ROUTE;
  }

  /** From this start, or from as much later as takes waiting away. */
  private near(itinerary: Itinerary, start: number, strictness: Strictness): Label | undefined {
    const label = this.drive(itinerary, start, strictness);
    if (!label) return undefined;
    const delay = Math.min(label.waited, label.slack);
    const overtime = label.departure - start - itinerary.vehicle.maxDurationSeconds;
    let best = better(itinerary, undefined, label);
    for (const later of [overtime, delay]) {
      if (later > TIME_TOLERANCE && later <= delay)
        best = better(itinerary, best, this.drive(itinerary, start + later, strictness));
    }
    return best;
  }

  private drive(itinerary: Itinerary, start: number, strictness: Strictness): Label | undefined {
    if (!this.isGreedy) return this.labelling.from(itinerary, start, strictness);
    return greedySchedule(this.windows, itinerary, start, strictness === "strict");
  }

  /** Tries some of the starts, then those around the best. */
  private bestAmong(itinerary: Itinerary, starts: number[]): Label | undefined {
    const stride =
      this.triesAll(itinerary) && starts.length < 20 * COARSE_STARTS ? 1 : Math.ceil(starts.length / COARSE_STARTS);
    let best: Label | undefined;
    let bestIndex = 0;
    const attempt = (index: number): void => {
      const before = best;
      if (index >= 0 && index < starts.length)
        best = better(itinerary, best, this.near(itinerary, starts[index], "unruled"));
      if (best !== before) bestIndex = index;
    };
    for (let index = 0; index < starts.length + stride - 1; index += stride)
      attempt(Math.min(index, starts.length - 1));
    for (let step = stride; step > 1; ) {
      step = Math.ceil(step / 2);
      for (const index of [bestIndex - step, bestIndex + step]) attempt(index);
    }
    return better(itinerary, best, this.near(itinerary, this.shortestStart, "unruled"));
  }

  private lastStartWithoutMoreLateness(itinerary: Itinerary): number {
    const { windows } = this;
    const { vehicle, travel, stops, locations, size } = itinerary;
    if (this.departures.length < size) this.departures = new Float64Array(2 * size);
    this.departures[0] = vehicle.earliestDeparture;
    driveForward(windows, itinerary, this.departures);
    let time = vehicle.latestReturn;
    for (let position = size - 2; position > 0; position--) {
      const stop = stops[position];
      const due = windows.dueFor(stop, this.departures[position] - windows.serviceSeconds[stop]);
      time = Math.min(
        due,
        windows.latestArrival(stop, travel.latestDeparture(locations[position], locations[position + 1], time)),
      );
    }
    return Math.max(vehicle.earliestDeparture, travel.latestDeparture(locations[0], locations[1], time));
  }

  /** Where the duration has a breakpoint, where an order becomes late, and where tolls change. Ascending. */
  private startsWorthTrying(itinerary: Itinerary, latest: number): number[] {
    const { vehicle, travel, surcharges, stops, locations, size } = itinerary;
    const { windows } = this;
    const earliest = vehicle.earliestDeparture;
    const isCharged = windows.pricesLateness || surcharges !== undefined;
    const triesMany = this.triesAll(itinerary) || (isCharged && (!this.isGreedy || surcharges !== undefined));
    const breakpoints = triesMany ? this.breakpoints : this.shortest;
    breakpoints.find(
      itinerary,
      isCharged && !triesMany ? Math.min(latest, this.lastStartWithoutMoreLateness(itinerary)) : latest,
    );
    this.shortestStart = breakpoints.start;
    if (!triesMany) return [];
    const starts = [earliest, ...breakpoints.allStarts()];
    const last = starts[starts.length - 1];
    for (let position = 1; position < size - 1; position++) {
      for (let time of windows.dueTimes(stops[position])) {
        for (let at = position; at > 0; at--) {
          time = travel.latestDeparture(locations[at - 1], locations[at], time);
          if (at > 1) time = windows.latestArrival(stops[at - 1], time);
        }
        if (time > earliest && time < last) starts.push(time);
      }
    }
    return [...new Set(starts)].sort((a, b) => a - b);
  }
}

/** For a schedule without breaks. */
function needsNoBreak({ driver }: Label): boolean {
  return driver.driven <= LONGEST_STINT;
}

/** A schedule that lasts too long does not count. Among equals, the first stays. */
function better({ vehicle }: Itinerary, known: Label | undefined, rival: Label | undefined): Label | undefined {
  if (!rival || rival.departure - rival.start > vehicle.maxDurationSeconds + TIME_TOLERANCE) return known;
  return known && scoreOf(vehicle, known) <= scoreOf(vehicle, rival) + 1e-12 * Math.abs(scoreOf(vehicle, rival))
    ? known
    : rival;
}

import { LONGEST_STINT } from "../model/driving-hours.js";
import { leadsFor, leastScoreFrom, startsAtBreakWindows, startsWithoutBreak } from "./breaks/break-starts.js";
import { greedySchedule } from "./breaks/greedy.js";
import { isWithinLimits, type Label, scoreOf } from "./breaks/label.js";
import { placeBreaks, type Strictness } from "./breaks/labelling.js";
import { isOwed } from "./breaks/vehicle-break.js";
import { DepartureTime } from "./departure-time.js";
import { driveForward, type Itinerary, startForArrival } from "./itinerary.js";
import { TIME_TOLERANCE } from "./windows.js";

/** A route of up to this many stops is short enough to try everything on. */
const SHORT_ROUTE: number = 7;
const COARSE_STARTS: number = 8;
/** Of the starts that fit a route to the windows of its breaks, so many are tried: on a short route, and on any other. */
const MOST_BREAK_STARTS: [short: number, other: number] = [100, 6];

/** `greedy` places each break as late as it can and tries few starts. `thorough` weighs several of both. */
export type Effort = "greedy" | "thorough";

/**
 * Finds the start and the breaks of a route whose cost or feasibility depends on more than its duration: one with soft
 * windows, tolls or breaks. Without breaks, the best start is one at which the cost has a breakpoint.
 */
export class BestSchedule {
  private readonly breakpoints: DepartureTime = new DepartureTime(true);
  private readonly shortest: DepartureTime = new DepartureTime();
  /** The start that makes the itinerary of the last call shortest, without breaks. */
  private shortestStart: number = 0;
  private readonly isGreedy: boolean;
  private departures: Float64Array = new Float64Array(0);

  constructor(effort: Effort) {
    this.isGreedy = effort === "greedy";
  }

  /** `latest` is the last start that is on time without breaks. Undefined if no schedule keeps every rule. */
  find(itinerary: Itinerary, latest: number): Label | undefined {
    const { vehicle, startsFrom } = itinerary;
    const triesAll = this.triesAll(itinerary);
    const starts = this.startsWorthTrying(itinerary, latest);
    const unruled = this.bestAmong(itinerary, starts);
    if (!unruled || needsNoBreak(itinerary, unruled)) return unruled;
    const leads = leadsFor(itinerary, unruled);
    const isOpen = (start: number): boolean => start > startsFrom && start <= latest + TIME_TOLERANCE;
    const ahead = (anchors: number[]): number[] => anchors.flatMap((start) => leads.map((lead) => start - lead));
    const { late, early } = startsWithoutBreak(itinerary);
    // If the breaks do not fit from the first start that owes them, they fit from none.
    const fitsFrom = (start: number): boolean => this.drive(itinerary, start, "strict") !== undefined;
    if (vehicle.breaks.length > 0 && !this.isGreedy && ![...late.filter(isOpen), startsFrom].some(fitsFrom))
      return undefined;
    let best: Label | undefined;
    const attempt = (start: number): void => {
      if (
        !best ||
        vehicle.breaks.length === 0 ||
        leastScoreFrom(itinerary, start) < scoreOf(vehicle, best) * (1 - 1e-12)
      )
        best = better(itinerary, best, this.near(itinerary, start, "strict"));
    };
    for (const start of [...late, ...early].filter(isOpen)) attempt(start);
    const anchors = triesAll ? [unruled.start, ...starts] : [unruled.start];
    const inTime = ahead(anchors).filter((start) => start <= latest + TIME_TOLERANCE);
    for (const start of new Set([...inTime.map((start) => Math.max(start, startsFrom)), startsFrom])) {
      attempt(start);
      // This schedule never waits, so an earlier start could only add waiting.
      if (best?.waited === 0 && best.charges <= unruled.charges && !triesAll) break;
    }
    if (vehicle.breaks.length > 0 && !this.isGreedy) {
      const fitted = [...new Set(ahead([...early, ...startsAtBreakWindows(itinerary)]).filter(isOpen))];
      fitted.sort((a, b) => Math.abs(a - unruled.start) - Math.abs(b - unruled.start));
      for (const start of fitted.slice(0, MOST_BREAK_STARTS[triesAll ? 0 : 1])) attempt(start);
    }
    // The starts that are tried depend on the time of a replan, so they may miss the one that the earlier plan found.
    const planned = vehicle.state?.plannedDeparture ?? -Infinity;
    return planned < startsFrom ? best : better(itinerary, best, this.drive(itinerary, planned, "strict"));
  }

  /** The same for a start that is given. */
  from(itinerary: Itinerary, start: number): Label | undefined {
    const unruled = this.drive(itinerary, start, "unruled");
    const needsBreaks = unruled && !needsNoBreak(itinerary, unruled);
    return better(itinerary, undefined, needsBreaks ? this.drive(itinerary, start, "strict") : unruled);
  }

  /** A fair schedule at a fraction of the work: from about this start, or else from the earliest. */
  guess(itinerary: Itinerary, start: number): Label | undefined {
    const { startsFrom } = itinerary;
    const near = (from: number): Label | undefined => {
      const unruled = this.near(itinerary, from, "unruled");
      return unruled && !needsNoBreak(itinerary, unruled) ? this.near(itinerary, from, "strict") : unruled;
    };
    const first = near(start);
    return start > startsFrom && (!first || first.charges > 0) ? better(itinerary, first, near(startsFrom)) : first;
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
    const isStrict = strictness === "strict";
    return this.isGreedy && !(isStrict && itinerary.vehicle.breaks.length > 0)
      ? greedySchedule(itinerary, start, isStrict)
      : placeBreaks(itinerary, start, strictness, this.isGreedy);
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
    const { vehicle, travel, windows, rows, locations, size, startsFrom } = itinerary;
    if (this.departures.length < size) this.departures = new Float64Array(2 * size);
    this.departures[0] = startsFrom;
    driveForward(itinerary, this.departures);
    let time = vehicle.latestReturn;
    for (let position = size - 2; position > 0; position--) {
      const row = rows[position];
      const due = windows.dueFor(row, this.departures[position] - windows.serviceSeconds[row]);
      time = Math.min(
        due,
        windows.latestArrival(row, travel.latestDeparture(locations[position], locations[position + 1], time)),
      );
    }
    return Math.max(startsFrom, travel.latestDeparture(locations[0], locations[1], time));
  }

  /** Where the duration has a breakpoint, where an order becomes late, and where tolls change. Ascending. */
  private startsWorthTrying(itinerary: Itinerary, latest: number): number[] {
    const { vehicle, surcharges, windows, rows, size, startsFrom: earliest } = itinerary;
    const isCharged = windows.pricesLateness || surcharges !== undefined;
    const countsDriving = vehicle.maxDrivingSeconds < Infinity;
    const triesMany =
      this.triesAll(itinerary) || surcharges !== undefined || ((isCharged || countsDriving) && !this.isGreedy);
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
      for (const due of windows.dueTimes(rows[position])) {
        const start = startForArrival(itinerary, position, due);
        if (start > earliest && start < last) starts.push(start);
      }
    }
    return [...new Set(starts)].sort((a, b) => a - b);
  }
}

/** For a schedule without breaks. */
function needsNoBreak({ vehicle }: Itinerary, { driver, start, departure }: Label): boolean {
  return (
    (!vehicle.driver || driver.driven <= LONGEST_STINT) &&
    !vehicle.breaks.some((pause) => isOwed(pause, start, departure))
  );
}

/** A schedule that lasts or drives too long does not count. Among equals, the first stays. */
function better({ vehicle }: Itinerary, known: Label | undefined, rival: Label | undefined): Label | undefined {
  if (!rival || !isWithinLimits(vehicle, rival)) return known;
  return known && scoreOf(vehicle, known) <= scoreOf(vehicle, rival) + 1e-12 * Math.abs(scoreOf(vehicle, rival))
    ? known
    : rival;
}

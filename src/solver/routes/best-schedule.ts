import { FIRST_PART, LONGEST_STINT } from "../../model/driving-hours.js";
import { BestStart } from "./best-start.js";
import { greedySchedule } from "./greedy-schedule.js";
import { type Course, Scheduler, type Strictness, scoreOf, type Visit } from "./schedule.js";
import { TIME_TOLERANCE, type Windows } from "./windows.js";

/** Breaks come in quarters of an hour, so a start that must make room for one lies some quarters earlier. */
const QUARTERS_EARLIER: number[] = [0, 1, 2, 3];
/** A route of up to this many stops is short enough to try everything on. */
const SHORT_ROUTE: number = 7;
const COARSE_STARTS: number = 8;

/**
 * Finds the start and the breaks of a route whose cost or feasibility depends on more than its duration: one with soft
 * windows, tolls or driving hours. Without breaks, the best start is one at which the cost bends.
 */
export class BestSchedule {
  readonly scheduler: Scheduler;
  private readonly windows: Windows;
  private readonly bends: BestStart;
  private readonly shortest: BestStart;
  /** The start that makes the latest course shortest, without breaks. */
  private shortestStart: number = 0;
  private readonly isHasty: boolean;

  /** The search `isHasty`: on all but short routes, it makes do with greedy breaks. */
  constructor(windows: Windows, isHasty: boolean = false) {
    this.isHasty = isHasty;
    this.windows = windows;
    this.scheduler = new Scheduler(windows);
    this.bends = new BestStart(windows, true);
    this.shortest = new BestStart(windows);
  }

  /** `latest` is the last start that is on time without breaks. Undefined if no schedule keeps every rule. */
  find(course: Course, latest: number): Visit | undefined {
    const { vehicle, size } = course;
    const starts = this.startsWorthTrying(course, latest);
    const unruled = this.bestAmong(course, starts);
    if (!unruled || !vehicle.followsDrivingRules || needsNoBreak(unruled)) return unruled;
    const anchors = size <= SHORT_ROUTE ? [unruled.start, ...starts] : [unruled.start];
    const earlier = anchors.flatMap((start) => QUARTERS_EARLIER.map((quarters) => start - quarters * FIRST_PART));
    let best: Visit | undefined;
    for (const start of new Set([
      ...earlier.filter((start) => start > vehicle.earliestDeparture),
      vehicle.earliestDeparture,
    ])) {
      best = better(course, best, this.near(course, start, "strict"));
      // Waiting is all that an earlier start adds to a schedule that has none.
      if (best?.waited === 0 && best.charges <= unruled.charges && size > SHORT_ROUTE) break;
    }
    return best;
  }

  /** A fair schedule at a fraction of the work: from about this start, or else from the earliest. */
  guess(course: Course, start: number): Visit | undefined {
    const { earliestDeparture, followsDrivingRules } = course.vehicle;
    const near = (from: number): Visit | undefined => {
      const unruled = this.near(course, from, "unruled");
      return unruled && followsDrivingRules && !needsNoBreak(unruled) ? this.near(course, from, "strict") : unruled;
    };
    const first = near(start);
    return start > earliestDeparture && (!first || first.charges > 0)
      ? better(course, first, near(earliestDeparture))
      : first;
  }

  /** From this start, or from as much later as takes waiting away. */
  private near(course: Course, start: number, strictness: Strictness): Visit | undefined {
    const visit = this.drive(course, start, strictness);
    if (!visit) return undefined;
    const delay = Math.min(visit.waited, visit.slack);
    const overtime = visit.departure - start - course.vehicle.maxDurationSeconds;
    let best = better(course, undefined, visit);
    for (const later of [overtime, delay]) {
      if (later > TIME_TOLERANCE && later <= delay)
        best = better(course, best, this.drive(course, start + later, strictness));
    }
    return best;
  }

  private drive(course: Course, start: number, strictness: Strictness): Visit | undefined {
    if (!this.isHasty || course.size <= SHORT_ROUTE) return this.scheduler.from(course, start, strictness);
    return greedySchedule(this.windows, course, start, strictness === "strict");
  }

  /** Tries some of the starts, then those around the best. */
  private bestAmong(course: Course, starts: number[]): Visit | undefined {
    const stride =
      course.size <= SHORT_ROUTE && starts.length < 20 * COARSE_STARTS ? 1 : Math.ceil(starts.length / COARSE_STARTS);
    let best: Visit | undefined;
    let bestIndex = 0;
    const attempt = (index: number): void => {
      const before = best;
      if (index >= 0 && index < starts.length) best = better(course, best, this.near(course, starts[index], "unruled"));
      if (best !== before) bestIndex = index;
    };
    for (let index = 0; index < starts.length + stride - 1; index += stride)
      attempt(Math.min(index, starts.length - 1));
    for (let step = stride; step > 1; ) {
      step = Math.ceil(step / 2);
      for (const index of [bestIndex - step, bestIndex + step]) attempt(index);
    }
    return better(course, best, this.near(course, this.shortestStart, "unruled"));
  }

  /** Where the duration bends, where an order becomes late, and where tolls change. Ascending. */
  private startsWorthTrying({ vehicle, travel, surcharges, stops, size }: Course, latest: number): number[] {
    const { windows } = this;
    const earliest = vehicle.earliestDeparture;
    const isCharged = windows.pricesLateness || surcharges !== undefined;
    const bends = size <= SHORT_ROUTE || (isCharged && (!this.isHasty || surcharges)) ? this.bends : this.shortest;
    bends.find(travel, stops, size, earliest, Math.max(earliest, latest));
    this.shortestStart = bends.start;
    if (!isCharged && size > SHORT_ROUTE) return [];
    const starts = [earliest, ...bends.allStarts()];
    const last = starts[starts.length - 1];
    for (let position = 1; position < size - 1; position++) {
      for (let time of windows.dueTimes(stops[position])) {
        for (let at = position; at > 0; at--) {
          time = travel.latestDeparture(stops[at - 1], stops[at], time);
          if (at > 1) time = windows.latestArrival(stops[at - 1], time);
        }
        if (time > earliest && time < last) starts.push(time);
      }
    }
    return [...new Set(starts)].sort((a, b) => a - b);
  }
}

/** For a schedule without breaks. */
function needsNoBreak({ driver }: Visit): boolean {
  return driver.driven <= LONGEST_STINT;
}

/** A schedule that lasts too long does not count. Among equals, the first stays. */
function better({ vehicle }: Course, known: Visit | undefined, rival: Visit | undefined): Visit | undefined {
  if (!rival || rival.departure - rival.start > vehicle.maxDurationSeconds + TIME_TOLERANCE) return known;
  return known && scoreOf(vehicle, known) <= scoreOf(vehicle, rival) + 1e-12 * Math.abs(scoreOf(vehicle, rival))
    ? known
    : rival;
}

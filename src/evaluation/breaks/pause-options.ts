import type { VehicleBreak } from "../../model/checked-problem.js";
import {
  afterBreak,
  afterDriving,
  breakNeeded,
  FIRST_PART,
  LONGEST_DAY,
  LONGEST_STINT,
} from "../../model/driving-hours.js";
import { arrivalWithPauses } from "../../travel/travel-times.js";
import type { Itinerary } from "../itinerary.js";
import { TIME_TOLERANCE } from "../windows.js";
import { copyOf, type Label, NO_PAUSES, type Pause } from "./label.js";
import { isAllowedAfter, isOwed, windowAt } from "./vehicle-break.js";

/** A driver who has been at the wheel for this long is past all rules, and gets no more pauses along a leg. */
const HOPELESS_SECONDS: number = 4 * LONGEST_DAY;

/** The pauses that are worth trying on each leg and at each stop of an itinerary. Each method adds labels to a list. */
export class PauseOptions {
  private readonly itinerary: Itinerary;
  private readonly breaks: VehicleBreak[];
  private readonly countsHours: boolean;
  private readonly isGreedy: boolean;

  /** If `isGreedy`, a pause for the driving hours fills a wait, extends another break, or comes at the last moment. */
  constructor(itinerary: Itinerary, breaks: VehicleBreak[], countsHours: boolean, isGreedy: boolean) {
    this.itinerary = itinerary;
    this.breaks = breaks;
    this.countsHours = countsHours;
    this.isGreedy = isGreedy;
  }

  /** The first break from this one on that a route with this start may come to owe. */
  nextOwed(first: number, start: number): number {
    let next = first;
    while (next < this.breaks.length && !isOwed(this.breaks[next], start, Infinity)) next++;
    return next;
  }

  /** The ways to arrive at a position. A pause along the leg comes as late as it can. */
  alongLeg(position: number, previous: Label, arrivals: Label[]): void {
    const leaving = copyOf(previous);
    leaving.pauses = NO_PAUSES;
    leaving.previous = previous;
    this.driveOn(position, previous.departure, leaving, arrivals);
  }

  /** The ways to pause before or after the work at a position, not pausing included. */
  atStop(position: number, place: "before" | "after", label: Label, labels: Label[]): void {
    labels.push(label);
    this.takeBreak(position, place, label, labels);
    for (const seconds of this.restsAt(position, place, label)) {
      const rested = paused(label, place, label.departure, seconds);
      labels.push(rested);
      this.takeBreak(position, place, rested, labels);
    }
  }

  private driveOn(position: number, legStart: number, label: Label, arrivals: Label[]): void {
    const { itinerary } = this;
    const { departure: now, driver, pauses } = label;
    const arrival = arrivalWithPauses(
      itinerary.travel,
      itinerary.locations[position - 1],
      itinerary.locations[position],
      legStart,
      pauses,
    );
    const stintEnds =
      this.countsHours && driver.driven < HOPELESS_SECONDS ? now + Math.max(0, LONGEST_STINT - driver.stint) : Infinity;
    const mustRest = arrival > stintEnds + TIME_TOLERANCE;
    if (mustRest)
      this.driveOn(
        position,
        legStart,
        paused(driven(label, stintEnds), "leg", stintEnds, breakNeeded(driver)),
        arrivals,
      );
    else arrivals.push(driven(label, arrival));

    const next: VehicleBreak | undefined = this.breaks[label.nextBreak];
    if (!next || !isAllowedAfter(next, itinerary, position - 1)) return;
    for (const [opens, closes] of next.windows) {
      const first = Math.max(opens, now);
      const last = Math.min(closes, stintEnds);
      if (first > last + TIME_TOLERANCE || first >= arrival) continue;
      // Taking it early gains only by leaving room for the break after it.
      const triesEarly = first < last && label.nextBreak + 1 < this.breaks.length;
      for (const start of triesEarly ? [first, last] : [Math.max(first, last)]) {
        if (start >= arrival) continue;
        for (const taken of this.withBreak(driven(label, start), "leg", start, closes - now))
          this.driveOn(position, legStart, taken, arrivals);
      }
    }
  }

  /** It waits for a window only before the work, and only if the work would run into that window. */
  private takeBreak(position: number, place: "before" | "after", label: Label, labels: Label[]): void {
    const { itinerary } = this;
    const next: VehicleBreak | undefined = this.breaks[label.nextBreak];
    const window = next && windowAt(next, label.departure);
    if (!window || !isAllowedAfter(next, itinerary, place === "before" ? position - 1 : position)) return;
    const start = Math.max(window[0], label.departure);
    if (start > label.departure + TIME_TOLERANCE) {
      const mayPutOff =
        position < itinerary.size - 1 &&
        next.maxLoad === undefined &&
        itinerary.windows.departure(itinerary.rows[position], label.departure) <= start;
      if (place === "after" || mayPutOff) return;
    }
    for (const taken of this.withBreak(label, place, start, window[1] - label.departure))
      this.atStop(position, place, taken, labels);
  }

  /** The next break as long as it must be, and long enough to end the driver's stint too. It could start `room` seconds later. */
  private withBreak(label: Label, place: Pause["place"], start: number, room: number): Label[] {
    const { seconds } = this.breaks[label.nextBreak];
    const nextBreak = this.nextOwed(label.nextBreak + 1, label.start);
    const whole = breakNeeded(label.driver);
    const lengths = !this.countsHours || label.driver.stint === 0 || seconds >= whole ? [seconds] : [seconds, whole];
    if (this.countsHours && !label.driver.hasFirstPart && seconds < FIRST_PART) lengths.push(FIRST_PART);
    return lengths.map((length) => {
      const taken = paused(label, place, start, length);
      taken.nextBreak = nextBreak;
      taken.slack = Math.min(label.slack, label.waited + room);
      return taken;
    });
  }

  /** The lengths of a pause for the driving hours alone. Before the work, that only gains where the vehicle has to wait. */
  private restsAt(position: number, place: "before" | "after", { driver, departure, nextBreak }: Label): number[] {
    const { windows, rows, size } = this.itinerary;
    if (!this.countsHours || driver.stint === 0 || position === size - 1) return NONE;
    const lengths = driver.hasFirstPart ? [breakNeeded(driver)] : [breakNeeded(driver), FIRST_PART];
    if (place === "after") return this.isGreedy ? NONE : lengths;
    const wait = windows.serviceStart(rows[position], departure) - departure;
    if (this.isGreedy) return lengths.filter((seconds) => seconds <= wait);
    const opens = nextBreak < this.breaks.length ? (windowAt(this.breaks[nextBreak], departure)?.[0] ?? 0) : 0;
    return wait > 0 || opens > departure ? lengths : NONE;
  }
}

const NONE: number[] = [];

function driven(label: Label, until: number): Label {
  const next = copyOf(label);
  next.departure = until;
  next.driver = afterDriving(label.driver, until - label.departure);
  return next;
}

function paused(label: Label, place: Pause["place"], start: number, seconds: number): Label {
  const next = copyOf(label);
  next.departure = start + seconds;
  next.pauses = [...label.pauses, { place, start, end: start + seconds }];
  next.driver = afterBreak(label.driver, seconds);
  next.roadsidePauses += Number(place === "leg");
  next.waited += start - label.departure;
  return next;
}

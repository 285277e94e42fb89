import {
  afterBreak,
  afterDriving,
  type Driver,
  FIRST_PART,
  LONGEST_DAY,
  LONGEST_STINT,
  SECOND_PART,
  WHOLE_BREAK,
} from "../../model/driving-hours.js";
import type { Surcharges, TravelTimes } from "../../travel/travel-times.js";
import type { VehicleSpec } from "../instance.js";
import { TIME_TOLERANCE, type Windows } from "./windows.js";

/** A sequence of stops, with all that it takes to time it. */
export interface Course {
  vehicle: VehicleSpec;
  travel: TravelTimes;
  surcharges?: Surcharges;
  stops: Int32Array;
  size: number;
}

/** Seconds of break before and after the service at one stop. */
export type Pause = readonly [before: number, after: number];

/** One way to have come as far as some stop. The last visit of a route stands for its whole schedule. */
export interface Visit {
  start: number;
  departure: number;
  pause: Pause;
  driver: Driver;
  /** Tolls and the price of lateness so far. */
  charges: number;
  /** Seconds of waiting so far, and by how much the start could be put off within the windows. */
  waited: number;
  slack: number;
  previous?: Visit;
}

export const NO_PAUSE: Pause = [0, 0];
const UNRULED: Pause[] = [NO_PAUSE];
/** A break before the service only gains where it fills a wait. */
const WITHOUT_WAIT: Pause[] = [NO_PAUSE, [0, WHOLE_BREAK], [0, FIRST_PART]];
const WITH_WAIT: Pause[] = [...WITHOUT_WAIT, [WHOLE_BREAK, 0], [FIRST_PART, 0], [FIRST_PART, SECOND_PART]];
const SECOND_WITHOUT_WAIT: Pause[] = [NO_PAUSE, [0, SECOND_PART]];
const SECOND_WITH_WAIT: Pause[] = [...SECOND_WITHOUT_WAIT, [SECOND_PART, 0]];

const MOST_VISITS: number = 16;
/** What a second past any limit weighs in a schedule that must be made although it breaks a rule. */
const BREACH_COST_PER_SECOND: number = 1e6;
/** Where duration is free, it still decides between equal costs. */
const LEAST_COST_PER_SECOND: number = 1e-9;

/** `strict` gives no schedule that breaks a rule, `lenient` the one that breaks least, `unruled` ignores driving hours. */
export type Strictness = "strict" | "lenient" | "unruled";

/** What a schedule costs in time and charges. */
export function scoreOf({ costPerSecond }: VehicleSpec, { start, departure, charges }: Visit): number {
  return Math.max(LEAST_COST_PER_SECOND, costPerSecond) * (departure - start) + charges;
}

/** Drives a course from a given start and places its breaks, keeping at each stop the ways that no other beats. */
export class Scheduler {
  private readonly windows: Windows;

  constructor(windows: Windows) {
    this.windows = windows;
  }

  from(course: Course, start: number, strictness: Strictness): Visit | undefined {
    const { vehicle, size } = course;
    const isRuled = vehicle.followsDrivingRules && strictness !== "unruled";
    const { driver } = vehicle;
    let visits: Visit[] = (isRuled && driver.stint > 0 ? pausesFor(driver, false) : UNRULED).map((pause) => ({
      start,
      departure: start + pause[1],
      pause,
      driver: afterBreak(driver, pause[1]),
      charges: 0,
      waited: 0,
      slack: vehicle.latestDeparture - start,
    }));
    for (let position = 1; position < size && visits.length > 0; position++) {
      const next: Visit[] = [];
      for (const visit of visits) this.extend(course, position, visit, isRuled, strictness === "lenient", next);
      visits = next.length > MOST_VISITS ? mostPromising(next) : next;
    }
    let best: Visit | undefined;
    for (const visit of visits) if (!best || scoreOf(vehicle, visit) < scoreOf(vehicle, best)) best = visit;
    return best;
  }

  private extend(
    course: Course,
    position: number,
    previous: Visit,
    isRuled: boolean,
    isLenient: boolean,
    visits: Visit[],
  ): void {
    const { windows } = this;
    const from = course.stops[position - 1];
    const stop = course.stops[position];
    const arrival = course.travel.arrival(from, stop, previous.departure);
    const driver = afterDriving(previous.driver, arrival - previous.departure);
    const overdriven = isRuled ? Math.max(0, driver.stint - LONGEST_STINT, driver.driven - LONGEST_DAY) : 0;
    const tolls = previous.charges + (course.surcharges?.(from, stop, previous.departure) ?? 0);
    const isLast = position === course.size - 1;

    for (const pause of isRuled && !isLast
      ? pausesFor(driver, windows.serviceStart(stop, arrival) > arrival)
      : UNRULED) {
      const ready = arrival + pause[0];
      const begins = isLast ? ready : windows.serviceStart(stop, ready);
      const closes = isLast ? course.vehicle.latestReturn : windows.closeFor(stop, ready);
      const excess = Math.max(overdriven, begins - closes);
      if (!(excess <= TIME_TOLERANCE || isLenient)) continue;
      const waited = previous.waited + begins - ready;
      keepUnlessBeaten(visits, {
        start: previous.start,
        departure: isLast ? arrival : begins + windows.serviceSeconds[stop] + pause[1],
        pause,
        driver: pause === NO_PAUSE ? driver : afterBreak(afterBreak(driver, pause[0]), pause[1]),
        charges:
          tolls + windows.lateCost(stop, begins) + (excess > TIME_TOLERANCE ? BREACH_COST_PER_SECOND * excess : 0),
        waited,
        slack: Math.min(previous.slack, waited + closes - begins),
        previous,
      });
    }
  }
}

function pausesFor({ hasFirstPart }: Driver, mustWait: boolean): Pause[] {
  if (hasFirstPart) return mustWait ? SECOND_WITH_WAIT : SECOND_WITHOUT_WAIT;
  return mustWait ? WITH_WAIT : WITHOUT_WAIT;
}

function beats(a: Visit, b: Visit): boolean {
  return (
    a.departure <= b.departure + TIME_TOLERANCE &&
    a.driver.stint <= b.driver.stint + TIME_TOLERANCE &&
    a.charges <= b.charges + TIME_TOLERANCE &&
    (a.driver.hasFirstPart || !b.driver.hasFirstPart || a.departure + FIRST_PART <= b.departure + TIME_TOLERANCE)
  );
}

function keepUnlessBeaten(visits: Visit[], visit: Visit): void {
  for (const other of visits) if (beats(other, visit)) return;
  let kept = 0;
  for (const other of visits) if (!beats(visit, other)) visits[kept++] = other;
  visits.length = kept;
  visits.push(visit);
}

/** The earliest, and the one whose driver is most rested. */
function mostPromising(visits: Visit[]): Visit[] {
  const freshest = visits.reduce((a, b) => (b.driver.stint < a.driver.stint ? b : a));
  const earliest = visits.sort((a, b) => a.departure - b.departure).slice(0, MOST_VISITS - 1);
  return earliest.includes(freshest) ? earliest : [...earliest, freshest];
}

/** The visits of a schedule, from its first stop on. */
export function visitsOf(last: Visit): Visit[] {
  const visits: Visit[] = [];
  for (let visit: Visit | undefined = last; visit; visit = visit.previous) visits.push(visit);
  return visits.reverse();
}

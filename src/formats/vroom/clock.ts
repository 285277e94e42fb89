import type { Fault } from "../../model/errors.js";
import { LIMITS } from "../../model/limits.js";
import type { Locale } from "../../model/locale.js";
import type { Window } from "../../model/problem.js";
import { Calendar, dateAt, HOUR, today } from "../../model/time.js";
import type { Pair, VroomRequest } from "./request.js";
import type { Task } from "./tasks.js";

/** Times from here on are seconds since 1970, and give the date whose traffic counts. */
const TIMESTAMPS_FROM: number = 1e9;
/** A window that opens after this is not in seconds since 1970. */
const TIMESTAMPS_UNTIL: number = 7e9;
const LATEST_ON_MATRIX: number = 1e12;
/** On roads, a vehicle that is free to may leave this long before the first window. */
const APPROACH_SECONDS: number = 6 * HOUR;

/**
 * Turns a request's times into seconds since a date began. A window is cut short only where no vehicle could use the
 * rest, or where it stays open beyond the last day that Spits plans. Any other that does not fit is a fault.
 */
export class VroomClock {
  readonly date: string;
  /** What VROOM's times are ahead of the problem's. */
  readonly offset: number;
  private readonly isOnRoads: boolean;
  private readonly latest: number;
  /** When the first vehicle may start, and the last must be done. */
  private readonly fleetSpan: Pair;
  private readonly faults: Fault[];

  constructor({ vehicles }: VroomRequest, tasks: Task[], isOnRoads: boolean, locale: Locale, faults: Fault[]) {
    const shifts = vehicles.map(({ time_window }) => time_window ?? [0, Infinity]);
    const [from, until] = [lowest(shifts.map(([start]) => start)), -lowest(shifts.map(([, end]) => -end))];
    const openings = [
      ...shifts.map(([start]) => start),
      ...tasks.flatMap(({ given }) => given.time_windows ?? []).map(([opens]) => opens),
      ...vehicles.flatMap(({ steps = [] }) => steps.map((step) => step.service_at ?? step.service_after ?? 0)),
    ];
    const isTimestamp = (time: number): boolean => time >= TIMESTAMPS_FROM && time < TIMESTAMPS_UNTIL;
    // The date begins before any vehicle does, so that a window which closed earlier still lies before all of them.
    const first = isTimestamp(from)
      ? from - 1
      : isOnRoads
        ? lowest(openings.filter(isTimestamp)) - APPROACH_SECONDS
        : Infinity;
    this.date = first < Infinity ? dateAt(first, locale.timeZone) : today(locale.timeZone);
    this.offset = first < Infinity ? new Calendar(this.date, locale).epochSeconds : 0;
    this.isOnRoads = isOnRoads;
    this.latest = isOnRoads ? LIMITS.roadHorizonSeconds : LATEST_ON_MATRIX;
    this.fleetSpan = [from, until];
    this.faults = faults;
  }

  shift(window: Pair, path: string): Window {
    this.check(window, path);
    return this.cut(window);
  }

  windows(given: Pair[] | undefined, path: string): Window[] | undefined {
    if (!given?.length) return undefined;
    if (given.length > LIMITS.windowsPerOrder)
      this.faults.push({
        path,
        message: `has ${given.length} windows, and Spits takes at most ${LIMITS.windowsPerOrder}`,
      });
    const [from, until] = this.fleetSpan;
    for (const [at, window] of given.entries()) {
      const isUsable = window[0] <= until && window[1] >= from;
      if (isUsable || window[0] >= TIMESTAMPS_UNTIL) this.check(window, `${path}[${at}]`);
    }
    return given.map((window) => this.cut(window));
  }

  /** For a break without windows. */
  get always(): Window {
    return [0, this.latest];
  }

  private cut(window: Pair): Window {
    return window.map((time) => Math.max(0, Math.min(this.latest, time - this.offset))) as Window;
  }

  private check([opens, closes]: Pair, path: string): void {
    const fault = (message: string): unknown => this.faults.push({ path, message });
    if (opens >= (this.isOnRoads ? TIMESTAMPS_UNTIL : this.latest))
      fault(`${opens} seems to be in milliseconds. VROOM's times are seconds`);
    else if (opens - this.offset > this.latest)
      fault(`opens more than ${LIMITS.days} days after ${this.date}, the first day of the request. Split the request`);
    else if (closes < this.offset)
      fault(`closes at ${closes}, but other times of the request count from 1970. Give all times in one way`);
  }
}

function lowest(values: number[]): number {
  return values.reduce((a, b) => Math.min(a, b), Infinity);
}

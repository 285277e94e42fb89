import { kindOfDay } from "../model/holidays.js";
import type { Locale } from "../model/locale.js";
import { clockOffsetAt, DAY, WEEK } from "../model/time.js";
import { QUARTER, type Reading, SLOWEST_KMH } from "./readings.js";
import { Seen, seenDayOf } from "./seen.js";

export const QUARTERS: number = DAY / QUARTER;

/** Stored sums are in these terms, so neither can change without a migration. */
const HALF_LIFE_SECONDS: number = 6 * WEEK;
const UNIT_WEIGHT_AT: number = Date.UTC(2030, 0, 1) / 1000;

/** Slower readings are summed apart, so that learning can tell a rare one from a daily jam. */
const CRAWL_KMH: number = 25;
const FASTEST_KMH: number = 140;

/**
 * Old weeks fade because a later reading weighs more: twice as much every six weeks. The sums then do not depend on
 * the order in which readings come (Cormode et al., 2009).
 */
export function weightAt(time: number): number {
  return 2 ** ((time - UNIT_WEIGHT_AT) / HALF_LIFE_SECONDS);
}

/** By quarter of an hour on one kind of day: the sum of weights, and that of weights times hours per kilometre. */
export interface DaySums {
  /** Monday is 0. */
  weekday: number;
  isCrawl: boolean;
  weights: number[];
  paces: number[];
}

/** All that is kept of a site's readings. */
export class Aggregate {
  /** The time of the newest reading, and how many were counted. */
  newest: number = 0;
  count: number = 0;
  readonly days: DaySums[] = [];

  /** Adds the readings that were not counted before, by `seen`, which holds a record per day and gains new ones. */
  addUnseen(readings: Iterable<Reading>, seen: Map<number, Seen>, locale: Locale): void {
    for (const reading of readings) {
      const day = seenDayOf(reading);
      const record = seen.get(day) ?? new Seen();
      seen.set(day, record);
      const share = record.mark(reading) / reading.minutes;
      if (share > 0) this.add(reading, share, locale);
    }
  }

  private add({ time, speedKmh, weight }: Reading, share: number, { timeZone, country }: Locale): void {
    const clock = time + clockOffsetAt(time, timeZone);
    const [weekday, isCrawl] = [kindOfDay(Math.floor(clock / DAY), country), speedKmh < CRAWL_KMH];
    let sums = this.days.find((day) => day.weekday === weekday && day.isCrawl === isCrawl);
    if (!sums) {
      sums = {
        weekday,
        isCrawl,
        weights: new Array<number>(QUARTERS).fill(0),
        paces: new Array<number>(QUARTERS).fill(0),
      };
      this.days.push(sums);
    }
    const quarter = Math.floor((clock % DAY) / QUARTER);
    const faded = share * weight * weightAt(time);
    sums.weights[quarter] += faded;
    sums.paces[quarter] += faded / Math.max(SLOWEST_KMH, Math.min(FASTEST_KMH, speedKmh));
    this.newest = Math.max(this.newest, time);
    this.count++;
  }
}

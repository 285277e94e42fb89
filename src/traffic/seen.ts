import { DAY } from "../model/time.js";
import { floorIndex } from "../util/arrays.js";
import type { Reading } from "./readings.js";

/** The day, counted from 1970 in UTC, whose record says whether a reading was seen. */
export function seenDayOf({ time }: Reading): number {
  return Math.floor(time / DAY);
}

/** More than a day has minutes, so that the keys of different seconds never touch. */
const KEYS_PER_SECOND: number = 10_000;

/**
 * The moments of one day for which a site's reading has been counted. A moment's key is its minute of the day, plus
 * 10,000 for each second past that minute, so a whole day of a feed is one range: `0-1439`.
 */
export class Seen {
  private readonly firsts: number[] = [];
  private readonly lasts: number[] = [];
  private readonly added: Set<number> = new Set();

  constructor(text: string = "") {
    for (const range of text ? text.split(",") : []) {
      const [first, last = first] = range.split("-").map(Number);
      this.firsts.push(first);
      this.lasts.push(last);
    }
  }

  /** Marks a reading's moments, and returns how many of them were new. */
  mark({ time, minutes }: Reading): number {
    const first = (time % 60) * KEYS_PER_SECOND + Math.floor((time % DAY) / 60);
    const before = this.added.size;
    for (let key = first; key < first + minutes; key++) {
      const range = floorIndex(this.firsts, key);
      if (!(this.firsts[range] <= key && key <= this.lasts[range])) this.added.add(key);
    }
    return this.added.size - before;
  }

  toString(): string {
    const all = [
      ...this.firsts.map((first, at) => [first, this.lasts[at]]),
      ...[...this.added].map((key) => [key, key]),
    ];
    const ranges: number[][] = [];
    for (const [first, last] of all.sort(([a], [b]) => a - b)) {
      const previous = ranges.at(-1);
      if (previous && previous[1] + 1 === first) previous[1] = last;
      else ranges.push([first, last]);
    }
    return ranges.map(([first, last]) => (first === last ? first : `${first}-${last}`)).join();
  }
}

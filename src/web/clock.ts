/** The network's clock, wherever the browser is. */

import { DUTCH } from "../model/locale.js";
import { languageTag, t } from "./language.js";

let currentZone: string = DUTCH.timeZone;
/** Making a format takes a hundred times as long as using one. */
const formats: Map<string, Intl.DateTimeFormat> = new Map();
const midnights: Map<string, number> = new Map();

/** The page shows one network or plan at a time, so it has one clock. */
export function setTimeZone(timeZone: string): void {
  if (timeZone === currentZone) return;
  currentZone = timeZone;
  formats.clear();
  midnights.clear();
}

const STYLES = {
  clock: { hour: "2-digit", minute: "2-digit" },
  moment: { dateStyle: "medium", timeStyle: "short" },
  shortDate: { weekday: "short", day: "numeric", month: "short" },
  numbers: {},
} satisfies Record<string, Intl.DateTimeFormatOptions>;

function format(milliseconds: number, style: keyof typeof STYLES, tag: string = languageTag()): string {
  const key = `${style} ${tag}`;
  const known = formats.get(key) ?? new Intl.DateTimeFormat(tag, { timeZone: currentZone, ...STYLES[style] });
  formats.set(key, known);
  return known.format(milliseconds);
}

/** Swedish writes a date as ISO does. */
function dateAt(milliseconds: number): string {
  return format(milliseconds, "numbers", "sv-SE");
}

export const QUARTER: number = 900;

export function today(): string {
  return dateAt(Date.now());
}

/** Second 0 of a date, in milliseconds since 1970. */
function midnightOf(date: string): number {
  if (!midnights.has(date)) {
    // No clock is more than 14 hours ahead of UTC, and all are a whole number of quarters of an hour off it.
    let moment = Date.parse(date) - 14 * 3_600_000;
    while (dateAt(moment) < date) moment += 1000 * QUARTER;
    midnights.set(date, moment);
  }
  return midnights.get(date) as number;
}

/** `08:30`, for seconds since the date began. */
export function clockOn(date: string, seconds: number): string {
  return format(midnightOf(date) + 1000 * Math.round(seconds), "clock");
}

/** `Tue 22 Dec`, for seconds since the date began. */
export function dayOn(date: string, seconds: number): string {
  return format(midnightOf(date) + 1000 * Math.round(seconds), "shortDate");
}

export function quarterOn(date: string, seconds: number): number {
  return Math.floor(secondsOf(clockOn(date, seconds)) / QUARTER);
}

export function secondsOf(clock: string): number {
  const [hours, minutes] = clock.split(":").map(Number);
  return 3600 * hours + 60 * minutes;
}

export function formatMoment(instant: string): string {
  return format(Date.parse(instant), "moment");
}

export function formatDate(date: string, dateStyle: "full" | "medium" = "full"): string {
  return new Date(date).toLocaleDateString(languageTag(), { timeZone: "UTC", dateStyle });
}

export function weekdayOf(date: string): string {
  return new Date(date).toLocaleDateString(languageTag(), { timeZone: "UTC", weekday: "long" });
}

/** Of a closure, after the word "until". */
export function formatEnd({ end, isOpenEnded }: { end: string; isOpenEnded?: boolean }): string {
  return isOpenEnded ? t("further notice", "nader bericht") : formatMoment(end);
}

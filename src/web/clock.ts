/** The network's clock, wherever the browser is. */

import { DUTCH } from "../model/locale.js";
import { languageTag } from "./language.js";

function formatsIn(timeZone: string): Record<"clock" | "iso", Intl.DateTimeFormat> {
  return {
    clock: new Intl.DateTimeFormat("en-GB", { timeZone, hour: "2-digit", minute: "2-digit" }),
    iso: new Intl.DateTimeFormat("sv-SE", { timeZone }),
  };
}

let currentZone: string = DUTCH.timeZone;
let formats: ReturnType<typeof formatsIn> = formatsIn(currentZone);
const midnights: Map<string, number> = new Map();

/** The page shows one network or plan at a time, so it has one clock. */
export function setTimeZone(timeZone: string): void {
  if (timeZone === currentZone) return;
  currentZone = timeZone;
  formats = formatsIn(timeZone);
  midnights.clear();
}

export const QUARTER: number = 900;

export function today(): string {
  return formats.iso.format(Date.now());
}

/** Second 0 of a date, in milliseconds since 1970. */
function midnightOf(date: string): number {
  if (!midnights.has(date)) {
    // No clock is more than 14 hours ahead of UTC, and all are a whole number of quarters of an hour off it.
    let moment = Date.parse(date) - 14 * 3_600_000;
    while (formats.iso.format(moment) < date) moment += 1000 * QUARTER;
    midnights.set(date, moment);
  }
  return midnights.get(date) as number;
}

/** `08:30`, for seconds since the date began. */
export function clockOn(date: string, seconds: number): string {
  return formats.clock.format(midnightOf(date) + 1000 * Math.round(seconds));
}

/** `Tue 22 Dec`, for seconds since the date began. */
export function dayOn(date: string, seconds: number): string {
  return new Date(midnightOf(date) + 1000 * Math.round(seconds)).toLocaleDateString(languageTag(), {
    timeZone: currentZone,
    weekday: "short",
    day: "numeric",
    month: "short",
  });
}

export function quarterOn(date: string, seconds: number): number {
  return Math.floor(secondsOf(clockOn(date, seconds)) / QUARTER);
}

export function secondsOf(clock: string): number {
  const [hours, minutes] = clock.split(":").map(Number);
  return 3600 * hours + 60 * minutes;
}

export function formatMoment(instant: string): string {
  return new Date(instant).toLocaleString(languageTag(), {
    timeZone: currentZone,
    dateStyle: "medium",
    timeStyle: "short",
  });
}

export function formatDate(date: string, dateStyle: "full" | "medium" = "full"): string {
  return new Date(date).toLocaleDateString(languageTag(), { timeZone: "UTC", dateStyle });
}

export function weekdayOf(date: string): string {
  return new Date(date).toLocaleDateString(languageTag(), { timeZone: "UTC", weekday: "long" });
}

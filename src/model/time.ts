import { Temporal } from "temporal-polyfill";
import { DUTCH, type Locale } from "./locale.js";

export const HOUR: number = 3600;
export const DAY: number = 24 * HOUR;
export const WEEK: number = 7 * DAY;

/** `"HH:MM"` or `"HH:MM:SS"` on the local clock, or seconds elapsed since the date began. */
export type Time = string | number;

/** A stretch of elapsed seconds. */
export type Span = [from: number, to: number];

export const CLOCK_PATTERN: RegExp = /^(\d{1,3}):([0-5]\d)(?::([0-5]\d))?$/;

/** What the clock shows, in seconds past midnight; undefined if the text is no clock time. */
export function parseClock(text: string): number | undefined {
  const match = CLOCK_PATTERN.exec(text);
  return match ? Number(match[1]) * HOUR + Number(match[2]) * 60 + Number(match[3] ?? 0) : undefined;
}

/** `HH:MM:SS`, with hours from 24 on for later days and a sign for the day before. */
export function formatClock(clockSeconds: number): string {
  const whole = Math.abs(Math.round(clockSeconds));
  const parts = [Math.floor(whole / HOUR), Math.floor(whole / 60) % 60, whole % 60];
  return (clockSeconds <= -0.5 ? "-" : "") + parts.map((part) => String(part).padStart(2, "0")).join(":");
}

export function today(timeZone: string): string {
  return Temporal.Now.plainDateISO(timeZone).toString();
}

/** Clocks change on the quarter of an hour, in UTC too. */
const OFFSET_STEP: number = 900;
const offsetsByZone: Map<string, Map<number, number>> = new Map();

/** The seconds by which a clock is ahead of UTC at a moment, in seconds since 1970. */
export function clockOffsetAt(epochSeconds: number, timeZone: string): number {
  if (!offsetsByZone.has(timeZone)) offsetsByZone.set(timeZone, new Map());
  const offsets = offsetsByZone.get(timeZone) as Map<number, number>;
  const step = Math.floor(epochSeconds / OFFSET_STEP);
  let offset = offsets.get(step);
  if (offset === undefined) {
    const instant = Temporal.Instant.fromEpochMilliseconds(1000 * step * OFFSET_STEP);
    offset = instant.toZonedDateTimeISO(timeZone).offsetNanoseconds / 1e9;
    if (offsets.size > 1e5) offsets.clear();
    offsets.set(step, offset);
  }
  return offset;
}

const INSTANT_PATTERN: RegExp =
  /^(\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d)(:\d\d)?(?:[.,]\d+)? ?(?:(Z)|([+-]\d\d):?(\d\d)?)?)?$/i;

/**
 * Seconds since 1970 of an ISO date and time, or undefined if it is none. Without an offset it is local time, and a
 * time that occurs twice means the first. Files hold millions of these, which is too many for Temporal.
 */
export function parseInstant(text: string, timeZone: string): number | undefined {
  const [, date, day, time = "00:00", seconds = ":00", utc, offsetHours, offsetMinutes = "00"] =
    INSTANT_PATTERN.exec(text) ?? [];
  const moment = Date.parse(`${date}T${time}${seconds}${offsetHours ? `${offsetHours}:${offsetMinutes}` : "Z"}`) / 1000;
  if (Number.isNaN(moment) || (Number(day) > 28 && new Date(date).getUTCDate() !== Number(day))) return undefined;
  if (utc || offsetHours) return moment;
  const before = clockOffsetAt(moment - DAY, timeZone);
  const after = clockOffsetAt(moment - before, timeZone);
  return moment - (clockOffsetAt(moment - after, timeZone) === after ? after : before);
}

export function formatInstant(epochSeconds: number, timeZone: string): string {
  return Temporal.Instant.fromEpochMilliseconds(1000 * epochSeconds).toString({ timeZone });
}

/** The date on a time zone's clock at a moment, in seconds since 1970. */
export function dateAt(epochSeconds: number, timeZone: string): string {
  return formatInstant(epochSeconds, timeZone).slice(0, 10);
}

/** A stretch of elapsed time in which the clock is not changed. */
export interface ClockSpan {
  from: number;
  until: number;
  /** Clock seconds minus elapsed seconds: 0 until a change, then plus or minus an hour. */
  shift: number;
}

/** Beyond this, times are plain numbers in some benchmark's units and no clock is consulted. */
const FURTHEST: number = 400 * DAY;

/**
 * Converts between the two ways to tell time on a date. Driving takes elapsed seconds, while windows and speed zones
 * follow the clock; they differ by an hour after the clock is put forward or back.
 */
export class Calendar {
  readonly date: string;
  readonly locale: Locale;
  /** Days from 1970 to this date. */
  readonly dayNumber: number;
  private readonly midnight: Temporal.ZonedDateTime;
  private readonly spans: ClockSpan[] = [];

  constructor(date: string, locale: Locale = DUTCH) {
    this.date = date;
    this.locale = locale;
    this.midnight = Temporal.PlainDate.from(date).toZonedDateTime(locale.timeZone);
    this.dayNumber = Date.parse(date) / 1000 / DAY;
  }

  /** The ISO instant of second 0. */
  get startsAt(): string {
    return this.midnight.toString({ timeZoneName: "never" });
  }

  /** Second 0, in seconds since 1970. */
  get epochSeconds(): number {
    return this.midnight.epochMilliseconds / 1000;
  }

  /** A clock time that occurs twice means the first; one that is skipped means the moment of the change. */
  elapsed(time: Time): number {
    if (typeof time === "number") return time;
    const clock = parseClock(time);
    if (clock === undefined) throw new RangeError(`not a clock time: ${time}`);
    return this.elapsedAt(clock);
  }

  /** The same, for the seconds that the clock shows. */
  elapsedAt(clock: number): number {
    let span = this.spanAt(clock - 2 * HOUR);
    if (clock - span.shift >= span.until) span = this.spanAt(span.until);
    return Math.max(span.from, clock - span.shift);
  }

  format(elapsed: number): string {
    return formatClock(elapsed + this.spanAt(elapsed).shift);
  }

  spanAt(elapsed: number): ClockSpan {
    if (elapsed >= FURTHEST) return { from: FURTHEST, until: Infinity, shift: 0 };
    if (elapsed < -FURTHEST) return { from: -Infinity, until: -FURTHEST, shift: 0 };
    for (const span of this.spans) if (span.from <= elapsed && elapsed < span.until) return span;
    const moment = this.midnight.add({ seconds: Math.floor(elapsed) });
    const previous = moment.add({ seconds: 1 }).getTimeZoneTransition("previous");
    const next = moment.getTimeZoneTransition("next");
    const span = {
      from: previous ? previous.epochMilliseconds / 1000 - this.epochSeconds : -FURTHEST,
      until: next ? next.epochMilliseconds / 1000 - this.epochSeconds : FURTHEST,
      // Where the clock is put forward at midnight, the date begins at 01:00.
      shift: (moment.offsetNanoseconds - this.midnight.offsetNanoseconds) / 1e9 + this.midnight.hour * HOUR,
    };
    this.spans.push(span);
    return span;
  }
}

/** The calendar that a plan's times count in. */
export function calendarOf({ startsAt, locale }: { startsAt: string; locale?: Locale }): Calendar {
  return new Calendar(startsAt.slice(0, 10), locale);
}

import { Temporal } from "temporal-polyfill";

export const TIME_ZONE: string = "Europe/Amsterdam";
export const HOUR: number = 3600;
export const DAY: number = 24 * HOUR;
export const WEEK: number = 7 * DAY;

/** `"HH:MM"` or `"HH:MM:SS"` on the Dutch clock, or seconds elapsed since the date began. */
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

export function today(): string {
  return Temporal.Now.plainDateISO(TIME_ZONE).toString();
}

const offsetsByHour: Map<number, number> = new Map();

/** The seconds by which the Dutch clock is ahead of UTC at a moment, in seconds since 1970. */
export function clockOffsetAt(epochSeconds: number): number {
  const hour = Math.floor(epochSeconds / HOUR);
  let offset = offsetsByHour.get(hour);
  if (offset === undefined) {
    offset =
      Temporal.Instant.fromEpochMilliseconds(1000 * hour * HOUR).toZonedDateTimeISO(TIME_ZONE).offsetNanoseconds / 1e9;
    if (offsetsByHour.size > 1e5) offsetsByHour.clear();
    offsetsByHour.set(hour, offset);
  }
  return offset;
}

const INSTANT_PATTERN: RegExp =
  /^(\d{4}-\d\d-(\d\d))(?:[T ](\d\d:\d\d)(:\d\d)?(?:[.,]\d+)? ?(?:(Z)|([+-]\d\d):?(\d\d)?)?)?$/i;

/**
 * Seconds since 1970 of an ISO date and time, or undefined if it is none. Without an offset it is Dutch time, and a
 * time that occurs twice means the first. Files hold millions of these, which is too many for Temporal.
 */
export function parseInstant(text: string): number | undefined {
  const [, date, day, time = "00:00", seconds = ":00", utc, offsetHours, offsetMinutes = "00"] =
    INSTANT_PATTERN.exec(text) ?? [];
  const moment = Date.parse(`${date}T${time}${seconds}${offsetHours ? `${offsetHours}:${offsetMinutes}` : "Z"}`) / 1000;
  if (Number.isNaN(moment) || (Number(day) > 28 && new Date(date).getUTCDate() !== Number(day))) return undefined;
  return utc || offsetHours ? moment : moment - clockOffsetAt(moment - 2 * HOUR);
}

export function formatInstant(epochSeconds: number): string {
  return Temporal.Instant.fromEpochMilliseconds(1000 * epochSeconds).toString({ timeZone: TIME_ZONE });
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
 * follow the clock; they differ by an hour after the clock changes in March and October.
 */
export class Calendar {
  readonly date: string;
  /** Days from 1970 to this date. */
  readonly dayNumber: number;
  private readonly midnight: Temporal.ZonedDateTime;
  private readonly spans: ClockSpan[] = [];

  constructor(date: string) {
    this.date = date;
    this.midnight = Temporal.PlainDate.from(date).toZonedDateTime(TIME_ZONE);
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
      shift: (moment.offsetNanoseconds - this.midnight.offsetNanoseconds) / 1e9,
    };
    this.spans.push(span);
    return span;
  }
}

/** The Dutch clock, wherever the browser is. */
const TIME_ZONE: string = "Europe/Amsterdam";
const CLOCK: Intl.DateTimeFormat = new Intl.DateTimeFormat("en-GB", {
  timeZone: TIME_ZONE,
  hour: "2-digit",
  minute: "2-digit",
});
const MOMENT: Intl.DateTimeFormat = new Intl.DateTimeFormat("en-GB", {
  timeZone: TIME_ZONE,
  dateStyle: "medium",
  timeStyle: "short",
});
const DATE: Intl.DateTimeFormat = new Intl.DateTimeFormat("en-GB", {
  timeZone: "UTC",
  weekday: "long",
  day: "numeric",
  month: "long",
  year: "numeric",
});
const SHORT_DATE: Intl.DateTimeFormat = new Intl.DateTimeFormat("en-GB", {
  timeZone: TIME_ZONE,
  weekday: "short",
  day: "numeric",
  month: "short",
});

export const QUARTER: number = 900;

export function today(): string {
  return new Date().toLocaleDateString("sv-SE", { timeZone: TIME_ZONE });
}

/** Second 0 of a date, in milliseconds since 1970. */
function midnightOf(date: string): number {
  const winter = Date.parse(`${date}T00:00:00+01:00`);
  return CLOCK.format(winter) === "00:00" ? winter : winter - 3_600_000;
}

/** `08:30`, for seconds since the date began. */
export function clockOn(date: string, seconds: number): string {
  return CLOCK.format(midnightOf(date) + 1000 * Math.round(seconds));
}

/** `Tue 22 Dec`, for seconds since the date began. */
export function dayOn(date: string, seconds: number): string {
  return SHORT_DATE.format(midnightOf(date) + 1000 * Math.round(seconds));
}

export function quarterOn(date: string, seconds: number): number {
  return Math.floor(secondsOf(clockOn(date, seconds)) / QUARTER);
}

export function secondsOf(clock: string): number {
  const [hours, minutes] = clock.split(":").map(Number);
  return 3600 * hours + 60 * minutes;
}

export function formatMoment(instant: string): string {
  return MOMENT.format(new Date(instant));
}

export function formatDate(date: string): string {
  return DATE.format(new Date(date));
}

export function weekdayOf(date: string): string {
  return new Date(date).toLocaleDateString("en-GB", { timeZone: "UTC", weekday: "long" });
}

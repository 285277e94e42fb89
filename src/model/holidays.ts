import { createRequire } from "node:module";
import type Holidays from "date-holidays";

const DAY_MILLISECONDS: number = 86_400_000;
export const SUNDAY: number = 6;

/** Days since 1970. */
function dayNumber(year: number, month: number, day: number): number {
  return Date.UTC(year, month - 1, day) / DAY_MILLISECONDS;
}

/** Monday is 0. */
export function weekdayOf(day: number): number {
  return (((day + 3) % 7) + 7) % 7;
}

/** The Sunday after the ecclesiastical full moon of spring, in the Gregorian calendar. */
function easter(year: number): number {
  const [cycle, century] = [year % 19, Math.floor(year / 100)];
  const age = (19 * cycle + 15 + century - Math.floor(century / 4) - Math.floor((8 * century + 13) / 25)) % 30;
  const fullMoon = dayNumber(year, 3, 21) + age - Number(age === 29 || (age === 28 && cycle > 10));
  return fullMoon + 7 - ((weekdayOf(fullMoon) + 1) % 7);
}

/** The Dutch public holidays on which most people are off. Liberation Day is one in every fifth year. */
function dutchHolidays(year: number): number[] {
  const royal = dayNumber(year, 4, year < 2014 ? 30 : 27);
  return [
    dayNumber(year, 1, 1),
    ...[1, 39, 50].map((days) => easter(year) + days),
    royal - Number(weekdayOf(royal) === SUNDAY),
    ...(year % 5 === 0 ? [dayNumber(year, 5, 5)] : []),
    dayNumber(year, 12, 25),
    dayNumber(year, 12, 26),
  ];
}

/** The library is loaded on first use: a Dutch network never needs it. */
function library(): typeof Holidays {
  return createRequire(import.meta.url)("date-holidays");
}

/** Whether the holidays of a country such as `DE`, or of a state such as `DE-BY`, are known. */
export function knowsHolidaysOf(code: string): boolean {
  const [country, state] = code.split("-");
  if (code === "NL") return true;
  const holidays = new (library())();
  return (state ?? country) in ((state ? holidays.getStates(country) : holidays.getCountries()) ?? {});
}

/** Those that last for a whole day or more. An afternoon off leaves the day what it is. */
function publicHolidays(code: string, year: number): number[] {
  const [country, state] = code.split("-");
  return new (library())(country, state)
    .getHolidays(year)
    .filter(({ type }) => type === "public")
    .flatMap(({ date, start, end }) => {
      const days = Math.floor((end.getTime() - start.getTime()) / DAY_MILLISECONDS + 0.1);
      const first = Date.parse(date.slice(0, 10)) / DAY_MILLISECONDS;
      return Array.from({ length: days }, (_, later) => first + later);
    });
}

const holidaysByYear: Map<string, number[]> = new Map();

/** `day` counts from 1970. */
export function isHoliday(day: number, country: string): boolean {
  const year = new Date(day * DAY_MILLISECONDS).getUTCFullYear();
  const key = `${country} ${year}`;
  const holidays = holidaysByYear.get(key) ?? (country === "NL" ? dutchHolidays(year) : publicHolidays(country, year));
  holidaysByYear.set(key, holidays);
  return holidays.includes(day);
}

const kindsByCountry: Map<string, Map<number, number>> = new Map();

/** The weekday whose traffic a day has, with Monday for 0: its own, or Sunday on a holiday. */
export function kindOfDay(day: number, country: string): number {
  if (!kindsByCountry.has(country)) kindsByCountry.set(country, new Map());
  const kinds = kindsByCountry.get(country) as Map<number, number>;
  if (!kinds.has(day)) kinds.set(day, isHoliday(day, country) ? SUNDAY : weekdayOf(day));
  return kinds.get(day) as number;
}

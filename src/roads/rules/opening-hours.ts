/** The part of OpenStreetMap's `opening_hours` that road signs use: dates, weekdays, public holidays and clock times. */
import { isHoliday, weekdayOf } from "../../model/holidays.js";
import { DAY, HOUR, type Span } from "../../model/time.js";

/** Such as `Apr-Sep Mo-Fr 06:00-11:00`. */
interface Clause {
  /** As `YYYYMMDD`, or `MMDD` for every year. None means any date. */
  dates: [first: number, last: number][];
  /** Bit 0 is Monday, and bit 7 a public holiday. 0 means any day. */
  days: number;
  /** Clock seconds. An end past 24:00 runs on into the next day. */
  times: Span[];
  /** Whether it comes on top of the clauses before it, as after a comma, or replaces them on its days. */
  adds: boolean;
}

export type OpeningHours = Clause[];

const MONTHS: string[] = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const WEEKDAYS: string[] = ["mo", "tu", "we", "th", "fr", "sa", "su", "ph"];
const HOLIDAY: number = 1 << 7;
const FIRST_WITH_YEAR: number = 10_000;

const DAY_OF_MONTH: string = String.raw`(\d\d?)(?![\d:.])`;
const DATE: string = String.raw`(?:(\d{4}) ?)?(${MONTHS.join("|")})(?: ?${DAY_OF_MONTH})?`;
const DATES: RegExp = new RegExp(`^${DATE}(?:-(?:${DATE}|${DAY_OF_MONTH}))?`);
const DAYS: RegExp = new RegExp(`^(${WEEKDAYS.join("|")})(?:-(${WEEKDAYS.slice(0, 7).join("|")}))?`);
const TIMES: RegExp = /^([0-4]?\d)[:.]([0-5]\d)-([0-4]?\d)[:.]([0-5]\d)/;

/** Undefined for a text that it cannot read. */
export function parseOpeningHours(text: string): OpeningHours | undefined {
  let rest = text
    .toLowerCase()
    .replace(/\s+/g, " ")
    .replace(/ ?([-–,;]) ?/g, "$1")
    .replaceAll("–", "-")
    .replace("24/7", "00:00-24:00")
    .replace(/;$/, "")
    .trim();
  /** Reads a list with commas for as long as its items fit the pattern. */
  const list = (pattern: RegExp): RegExpExecArray[] => {
    const items: RegExpExecArray[] = [];
    for (let item = pattern.exec(rest); item; item = rest[0] === "," ? pattern.exec(rest.slice(1)) : null) {
      rest = rest.slice(item[0].length + Number(items.length > 0));
      items.push(item);
    }
    rest = rest.replace(/^:? ?/, "");
    return items;
  };
  const clauses: Clause[] = [];
  for (let separator = ";"; separator === ";" || separator === ","; [separator, rest] = [rest[0], rest.slice(1)]) {
    const [dates, days, times, off] = [DATES, DAYS, TIMES, /^(off|closed)/].map(list);
    if (dates.length + days.length + times.length === 0 || (off.length > 0 && times.length > 0)) return undefined;
    clauses.push({
      dates: dates.map(dateRangeOf),
      days: days.reduce((bits, [, first, last = first]) => bits | dayBits(first, last), 0),
      times: off.length > 0 ? [] : times.length > 0 ? times.map(timeSpanOf) : [[0, DAY]],
      // People write "07:00-09:00; 16:00-18:00" for both.
      adds: off.length === 0 && (separator === "," || dates.length + days.length === 0),
    });
    if (rest === "") return clauses;
  }
  return undefined;
}

function dateRangeOf([, year, month, day, lastYear, lastMonth, lastDay, onlyDay]: string[]): [number, number] {
  const number = (y: string | undefined, m: string, d: string): number =>
    FIRST_WITH_YEAR * Number(y ?? 0) + 100 * (MONTHS.indexOf(m) + 1) + Number(d);
  const first = number(year, month, day ?? "1");
  const last = number(year && (lastYear ?? year), lastMonth ?? month, (lastMonth ? lastDay : (onlyDay ?? day)) ?? "31");
  return [first, year && last < first ? last + FIRST_WITH_YEAR : last];
}

function dayBits(first: string, last: string): number {
  if (first === "ph") return HOLIDAY;
  let bits = 1 << WEEKDAYS.indexOf(last);
  for (let day = WEEKDAYS.indexOf(first); WEEKDAYS[day] !== last; day = (day + 1) % 7) bits |= 1 << day;
  return bits;
}

function timeSpanOf([, ...parts]: string[]): Span {
  const [from, to] = [0, 2].map((at) => HOUR * Number(parts[at]) + 60 * Number(parts[at + 1]));
  return [from, to > from ? to : to + DAY];
}

/** The clock times that begin on a day, which counts from 1970. */
export function timesOn(hours: OpeningHours, day: number, country: string): Span[] {
  const date = Number(new Date(1000 * DAY * day).toISOString().slice(0, 10).replaceAll("-", ""));
  const isInRange = ([first, last]: [number, number]): boolean => {
    const own = first < FIRST_WITH_YEAR ? date % FIRST_WITH_YEAR : date;
    return first <= last ? first <= own && own <= last : first <= own || own <= last;
  };
  const fitsDay = (days: number): boolean =>
    days === 0 || (days & (1 << weekdayOf(day))) > 0 || ((days & HOLIDAY) > 0 && isHoliday(day, country));
  const clauses = hours.filter(({ dates, days }) => fitsDay(days) && (dates.length === 0 || dates.some(isInRange)));
  const first = clauses.findLastIndex(({ adds }) => !adds);
  return clauses.slice(Math.max(0, first)).flatMap(({ times }) => times);
}

/** Dates as offices write them. */
import { type Wording, wording } from "../../model/language.js";
import { DAY } from "../../model/time.js";
import { EPOCHS } from "../tables/cell-styles.js";
import { CellError } from "../tables/cells.js";

const MONTHS: RegExp[] = "jan feb m(aa?r|rt) apr m(ei|ay) jun jul aug sep o[kc]t nov dec"
  .split(" ")
  .map((start) => new RegExp(`^${start}`, "i"));
const WEEKDAY: RegExp = /^(ma|di|wo|do|vr|za|zo|mon|tue|wed|thu|fri|sat|sun)\p{L}*\.?,?\s+(?=\w)(?!\d\d?,? \d{4})/iu;
const YEAR_FIRST: RegExp = /^(\d{4})[-/.]?(\d\d)[-/.]?(\d\d)(?!\d)/;
const NUMBERS: RegExp = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)(?![\d:])/;
const DAY_AND_NAME: RegExp = /^(\d\d?)[-\s](\p{L}{3,})\.?[-\s](\d{4}|\d\d)(?![\d:])/u;
const NAME_AND_DAY: RegExp = /^(\p{L}{3,})\.? (\d\d?),? (\d{4})/u;
/** A workbook's count of days, from 1982 to 2091. */
const SERIAL: RegExp = /^[3-6]\d{4}([.,]\d+)?$/;

/** Reads the dates of one file, which all have the day and the month in one order. */
export class DateReader {
  /** Set if that order had to be assumed. */
  readonly doubt: Wording | undefined;
  private readonly isMonthFirst: boolean;

  /** `wanted` is the date to plan. Where the texts allow both orders, the one that has this date is meant. */
  constructor(texts: string[], wanted: string | undefined) {
    const written = texts.flatMap((text) => {
      const match = NUMBERS.exec(text.replace(WEEKDAY, ""));
      return match ? [match] : [];
    });
    const has = (day: number, month: number): boolean =>
      written.some((match) => isoDate(match[4], match[month], match[day]) === wanted);
    const [isDayFirst, isMonthFirst] = [1, 3].map((part) => written.some((match) => Number(match[part]) > 12));
    const open =
      isDayFirst || isMonthFirst
        ? undefined
        : written.find((match) => match[2] === "/" && Number(match[1]) !== Number(match[3]));
    this.isMonthFirst = open ? wanted !== undefined && has(3, 1) && !has(1, 3) : isMonthFirst && !isDayFirst;
    const [en, nl] = this.isMonthFirst ? ["month", "maand"] : ["day", "dag"];
    this.doubt =
      open &&
      wording(
        `a date such as ${open[0]} is read with its ${en} first`,
        `een datum als ${open[0]} is gelezen met de ${nl} voorop`,
      );
  }

  /** The date that a text begins with, if it has one, and what follows it. */
  split(given: string): { date?: string; rest: string } {
    if (SERIAL.test(given)) {
      const moment = new Date(1000 * (EPOCHS.usual + Math.round(DAY * Number(given.replace(",", "."))))).toISOString();
      return { date: moment.slice(0, 10), rest: moment.slice(11, 19) };
    }
    const text = given.replace(WEEKDAY, "");
    const [whole, year, month, day] = this.partsOf(text) ?? [];
    if (whole === undefined) return { rest: given };
    const date = isoDate(year, month, day);
    if (date === undefined) throw notADate(given);
    return { date, rest: text.slice(whole.length).replace(/^[T,\s]+/, "") };
  }

  private partsOf(text: string): string[] | undefined {
    const monthOf = (name: string): string => String(1 + MONTHS.findIndex((month) => month.test(name)));
    const [iso, numbers, dayFirst, nameFirst] = [YEAR_FIRST, NUMBERS, DAY_AND_NAME, NAME_AND_DAY].map((pattern) =>
      pattern.exec(text),
    );
    if (iso && /^(19|20|21)/.test(iso[1]) && isoDate(iso[1], iso[2], iso[3])) return [...iso];
    // 08.30.00 is a time.
    if (numbers && (numbers[2] !== "." || numbers[4].length === 4))
      return [numbers[0], numbers[4], ...(this.isMonthFirst ? [numbers[1], numbers[3]] : [numbers[3], numbers[1]])];
    if (dayFirst && monthOf(dayFirst[2]) !== "0") return [dayFirst[0], dayFirst[3], monthOf(dayFirst[2]), dayFirst[1]];
    return nameFirst ? [nameFirst[0], nameFirst[3], monthOf(nameFirst[1]), nameFirst[2]] : undefined;
  }
}

function isoDate(year: string, month: string, day: string): string | undefined {
  const date = `${year.padStart(4, "20")}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  return !Number.isNaN(Date.parse(date)) && new Date(date).toISOString().startsWith(date) ? date : undefined;
}

export function notADate(text: string): CellError {
  return new CellError(
    wording(
      `"${text}" is not a date. Write it as 2026-12-22 or 22-12-2026`,
      `"${text}" is geen datum. Schrijf het als 22-12-2026`,
    ),
  );
}

export function daysBetween(from: string, to: string): number {
  return (Date.parse(to) - Date.parse(from)) / 1000 / DAY;
}

/** Times and windows as offices write them. What a number such as 8.50 means is decided for a sheet as a whole. */
import type { Meaning } from "../../model/column-meanings.js";
import { wording } from "../../model/language.js";
import { cellText, type ListRow } from "../../model/order-list.js";
import type { Window } from "../../model/problem.js";
import { DAY, HOUR } from "../../model/time.js";
import { CellError, formatTimeOfDay, notATime, parseTimeOfDay } from "../tables/cells.js";
import { DateReader, daysBetween, notADate } from "./dates.js";
import type { SheetReader } from "./sheet-reader.js";

/** What the clock shows, and on which date if the cell says so. */
interface Moment {
  seconds: number;
  date?: string;
}

/** A window as it stands in a row. `column` is where to report on it. */
export interface WrittenWindow {
  start?: Moment;
  end?: Moment;
  column: number;
}

/** The meanings of a window in one cell, and of its start and its end in two. */
export type WindowMeanings = [whole: Meaning | undefined, start: Meaning, end: Meaning];

const HAS_TIMES: RegExp = /window|shift|release|break_(start|end)|^date$/;
const HOURS_AND_PART: RegExp = /^(\d\d?)[.,](\d+)$/;
const TIME_IN_TEXT: RegExp = /\d+(?:[:.,uh]\d+){0,2}\s*(?:[ap]\.?m\b\.?|uur\b|[uh]\b)?/gi;
const ALL_DAY: RegExp = /^((de )?(ge)?hele dag|geen|vrij|altijd|all day|any ?time|any|none)$/i;
/** A window that ends before it starts runs through the night, if that makes it no longer than this. */
const LONGEST_NIGHT: number = 14 * HOUR;

export class TimeReader {
  private readonly sheet: SheetReader;
  private readonly dates: DateReader;
  /** Whether 8.50 is half past eight, and whether it might as well be the other. */
  private readonly decimals: { areHours: boolean; isDoubtful: boolean };

  constructor(sheet: SheetReader, wantedDate: string | undefined) {
    const { columns } = sheet.sheet;
    const texts = [...columns.keys()].flatMap((column) =>
      HAS_TIMES.test(columns[column].meaning) ? sheet.cellsIn(column).map(cellText) : [],
    );
    this.sheet = sheet;
    this.dates = new DateReader(texts, wantedDate);
    if (this.dates.doubt) sheet.remark("warning", this.dates.doubt);
    const split = texts.flatMap((text) => {
      const match = HOURS_AND_PART.exec(text);
      return match && !isShareOfDay(text) && Number(match[2]) > 0
        ? [{ isPadded: /^0\d/.test(text), part: match[2] }]
        : [];
    });
    const cannotBeMinutes = split.some(({ part }) => part.length > 2 || Number(part.padEnd(2, "0")) >= 60);
    const areQuarters = split.every(({ part, isPadded }) => /^(25|50?)$/.test(part) && !isPadded);
    this.decimals = {
      areHours: cannotBeMinutes || areQuarters,
      isDoubtful: cannotBeMinutes
        ? split.some(({ part }) => !/^(25|50?|75)$/.test(part))
        : areQuarters || split.some(({ part }) => part.length === 1),
    };
  }

  date(row: ListRow): string | undefined {
    return this.sheet.read(row, this.sheet.columnFor("date"), (text) => {
      const { date } = this.dates.split(text);
      if (date === undefined) throw notADate(text);
      return date;
    });
  }

  /** On the clock of `day`. */
  time(row: ListRow, meaning: Meaning, day: string | undefined): string | undefined {
    const moment = this.momentIn(row, this.sheet.columnFor(meaning));
    return moment && formatTimeOfDay(Math.max(0, secondsOn(moment, day)));
  }

  writtenWindows(row: ListRow, [whole, start, end]: WindowMeanings): WrittenWindow[] {
    const { sheet } = this;
    const [starts, ends] = [sheet.columnsFor(start), sheet.columnsFor(end)];
    const pairs = (starts.length > ends.length ? starts : ends).map((column, at) => ({
      start: this.momentIn(row, starts[at] ?? -1),
      end: this.momentIn(row, ends[at] ?? -1),
      column: ends[at] ?? column,
    }));
    const inOneCell = (whole ? sheet.columnsFor(whole) : []).flatMap(
      (column) => sheet.read(row, column, (text) => this.windowsIn(text, row, column)) ?? [],
    );
    return [...inOneCell, ...pairs.filter((pair) => pair.start ?? pair.end)];
  }

  /** On the clock of `day`. Undefined if there are none. */
  windows(row: ListRow, meanings: WindowMeanings, day: string | undefined): Window[] | undefined {
    const windows = this.writtenWindows(row, meanings).map(({ start, end, column }): Window => {
      const from = start ? secondsOn(start, day) : 0;
      let to = end ? secondsOn({ date: start?.date, ...end }, day) : Math.max(DAY, from);
      // A spreadsheet shows 24:00 as 0:00, and a date alone as its first moment.
      if (end?.seconds === 0 && (to <= from || !start?.seconds)) to = Math.max(to + DAY, from);
      if (to < from && end?.date === undefined && to + DAY - from <= LONGEST_NIGHT && to + DAY > from) {
        to += DAY;
        this.sheet.warnOnce(
          wording(
            "it ends before it starts, and is read as ending the next day",
            "het eindigt voor het begint, en is gelezen als eindigend op de volgende dag",
          ),
          row.number,
          column,
        );
      }
      const [opens, closes] = [from, to].map((seconds) => formatTimeOfDay(Math.max(0, seconds)));
      if (to < from)
        this.sheet.fail(
          column,
          wording(
            `${closes} is before the start, ${opens}. For the next day write 24:00 and later`,
            `${closes} ligt voor het begin, ${opens}. Schrijf 24:00 en later voor de volgende dag`,
          ),
        );
      return [opens, closes];
    });
    return windows.length > 0 ? windows : undefined;
  }

  private momentIn(row: ListRow, column: number): Moment | undefined {
    return this.sheet.read(row, column, (text) => {
      const { date, rest } = this.dates.split(text);
      return date === undefined
        ? { seconds: this.clockIn(text, row, column) }
        : { date, seconds: rest === "" ? 0 : this.clockIn(rest.replace(/(?<=:\d\d)\.0+$/, ""), row, column) };
    });
  }

  /** `8:00-12:00`, `8-12 en 13-17`, `voor 10:00` or `na 13 uur`, perhaps after a date. */
  private windowsIn(text: string, row: ListRow, column: number): WrittenWindow[] {
    const { date, rest } = this.dates.split(text);
    if (ALL_DAY.test(rest)) return [];
    const moments = (rest.match(TIME_IN_TEXT) ?? []).map((time) => ({
      ...(date && { date }),
      seconds: this.clockIn(time.trim(), row, column),
    }));
    const words = rest.replace(TIME_IN_TEXT, "#").toLowerCase().replace(/\s+/g, "");
    const [first] = moments;
    if (/^(voor|vóór|tot|uiterlijk|before|until|by|<=?|-)#$/.test(words)) return [{ end: first, column }];
    if (/^((na|vanaf|after|from|>=?)#|#-)$/.test(words)) return [{ start: first, column }];
    if (/^(om|at)?#$/.test(words) && !(date && first.seconds === 0)) {
      this.sheet.warnOnce(
        wording("one time alone is read as: exactly then", "één losse tijd is gelezen als: precies dan"),
        row.number,
        column,
      );
      return [{ start: first, end: first, column }];
    }
    if (!/^((van|from|tussen|between)?#([-–—]|tot|t\/m|to|en|and)#([,;/&+]|en|of|and|or)?)+$/.test(words))
      throw new CellError(
        wording(
          `"${text}" is not a window. Write it as 08:00-12:00`,
          `"${text}" is geen tijdvenster. Schrijf het als 08:00-12:00`,
        ),
      );
    return moments.flatMap((start, at) => (at % 2 === 0 ? { start, end: moments[at + 1], column } : []));
  }

  private clockIn(text: string, row: ListRow, column: number): number {
    if (isShareOfDay(text)) return 60 * Math.round((Number(text.replace(",", ".")) * DAY) / 60);
    const [, hours, part] = HOURS_AND_PART.exec(text) ?? [];
    if (hours !== undefined) return this.withDecimals(hours, part, row, column);
    const [, whole, suffix] = /^(\d\d?)\s*([ap]\.?m\.?|uur|[uh])?\.?$/i.exec(text) ?? [];
    const clock =
      whole === undefined
        ? text.replace(/^(\d\d?)(\d\d)$/, "$1:$2").replace(",", ":")
        : `${whole}:00${/m/i.test(suffix ?? "") ? suffix : ""}`;
    // A bare number past the next day's last hour is something else, such as minutes.
    if (/^\d+$/.test(text) && Number.parseInt(clock, 10) >= 48) throw notATime(text);
    try {
      return parseTimeOfDay(clock);
    } catch {
      throw notATime(text);
    }
  }

  private withDecimals(hours: string, part: string, row: ListRow, column: number): number {
    const { areHours, isDoubtful } = this.decimals;
    if (isDoubtful && Number(part) > 0) {
      const [en, nl] = areHours
        ? ["8.50 is read as 08:30", "8,50 is gelezen als 08:30"]
        : ["8.3 is read as 08:30", "8,3 is gelezen als 08:30"];
      this.sheet.warnOnce(
        wording(
          `a time such as ${en}. If that is wrong, write it as HH:MM`,
          `een tijd als ${nl}. Klopt dat niet, schrijf het dan als UU:MM`,
        ),
        row.number,
        column,
      );
    }
    const isMinutes = !areHours && part.length <= 2 && Number(part.padEnd(2, "0")) < 60;
    return HOUR * Number(hours) + 60 * Math.round(isMinutes ? Number(part.padEnd(2, "0")) : 60 * Number(`0.${part}`));
  }
}

/** A workbook's time whose cell has lost its format: 0.5 is noon. With two decimals it could be a time after midnight. */
function isShareOfDay(text: string): boolean {
  return /^0[.,](\d{3,}|5|25|75)$/.test(text);
}

function secondsOn({ seconds, date }: Moment, day: string | undefined): number {
  return seconds + (date && day ? DAY * daysBetween(day, date) : 0);
}

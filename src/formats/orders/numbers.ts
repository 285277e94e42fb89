/** Amounts and durations. Each column has its own decimal mark. */
import type { Meaning } from "../../model/column-meanings.js";
import { wording } from "../../model/language.js";
import { cellText, type ListRow } from "../../model/order-list.js";
import { HOUR } from "../../model/time.js";
import { CellError, type DecimalMark, parseNumber, parseTimeOfDay } from "../tables/cells.js";
import type { SheetReader } from "./sheet-reader.js";
import { unitIn } from "./units.js";

/** `1.250` or `1,250`: a thousand and more, or one and a quarter. */
const TWO_READINGS: RegExp = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const NUMBER_AND_UNIT: RegExp = /^(?:€|eur)?\s*(.*?\d)(?:,-)?\s*([\p{L}€][\p{L}\d³. ]*)?$/iu;
/** Among whole numbers that are typically this large, one with three decimals has thousands instead. */
const LARGE: number = 50;
const SECONDS: [unit: RegExp, seconds: number][] = [
  [/\b(s|sec|seconden|seconds?)\b/i, 1],
  [/\b(u|uur|uren|h|hrs?|hours?)\b/i, HOUR],
  [/\b(m|mins?|minuten|minuut|minutes?)\b/i, 60],
];

/** What a column's cells show of their notation. */
interface Notation {
  /** Set if some cell can be read in one way only. */
  decimalMark: DecimalMark;
  isLargeAndWhole: boolean;
}

export class NumberReader {
  /** Set once the coordinates have shown that the file puts this mark between thousands. */
  thousandsMark: string | undefined;
  private readonly sheet: SheetReader;
  private readonly units: Map<number, string> = new Map();
  private readonly notations: Map<number, Notation> = new Map();

  constructor(sheet: SheetReader) {
    this.sheet = sheet;
  }

  /** A number from 0 up, such as a cost. */
  plain(row: ListRow, meaning: Meaning, least: number = 0): number | undefined {
    const column = this.sheet.columnFor(meaning);
    return this.withUnit(row, column, (unit) => (/^(€|eur|euro|km|km\/[hu]|x)?$/i.test(unit) ? 1 : undefined), least);
  }

  /** In kilograms if its header or the cell says tonnes. A cell may name its unit, which must be the column's. */
  load(row: ListRow, column: number): number | undefined {
    const own = this.unitOf(column);
    const factor = unitIn(this.sheet.headerOf(column))?.factor ?? 1;
    return this.withUnit(row, column, (text) =>
      text === "" ? factor : unitIn(text)?.name === own ? unitIn(text)?.factor : undefined,
    );
  }

  /** That of its header, or else the first that one of its cells names. */
  unitOf(column: number): string {
    const inCells = (): string | undefined =>
      this.sheet
        .cellsIn(column)
        .map((cell) => unitIn(cellText(cell))?.name)
        .find(Boolean);
    if (!this.units.has(column)) this.units.set(column, unitIn(this.sheet.headerOf(column))?.name ?? inCells() ?? "");
    return this.units.get(column) as string;
  }

  /** In seconds. A bare number is in the unit that its header names, or else in `usualSeconds`. */
  duration(row: ListRow, meaning: Meaning, usualSeconds: number = 60): number | undefined {
    const column = this.sheet.columnFor(meaning);
    const secondsIn = (text: string): number | undefined =>
      SECONDS.find(([unit]) => unit.test(text.replaceAll("_", " ")))?.[1];
    const usual = secondsIn(this.sheet.headerOf(column)) ?? usualSeconds;
    const onClock = this.sheet.read(row, column, (text) =>
      /^\d+[:uh]\d\d/.test(text) ? parseTimeOfDay(text) : undefined,
    );
    return onClock ?? this.withUnit(row, column, (unit) => (unit === "" ? usual : secondsIn(unit)));
  }

  /** In metres. */
  length(row: ListRow, meaning: Meaning): number | undefined {
    const column = this.sheet.columnFor(meaning);
    const metersIn = (text: string): number | undefined =>
      /\bcm\b/i.test(text) ? 0.01 : /\bmm\b/i.test(text) ? 0.001 : /\bm(eters?|etres?)?\b/i.test(text) ? 1 : undefined;
    return this.withUnit(row, column, (unit) =>
      unit === "" ? (metersIn(this.sheet.headerOf(column)) ?? 1) : metersIn(unit),
    );
  }

  /** `factorOf` gives what the unit in a cell is worth, or undefined if it does not belong in this column. */
  private withUnit(
    row: ListRow,
    column: number,
    factorOf: (unit: string) => number | undefined,
    least: number = 0,
  ): number | undefined {
    return this.sheet.read(row, column, (text, isNumber) => {
      const [, digits = text, unit = ""] = /^[\d.+-]+e[+-]?\d+$/i.test(text) ? [] : (NUMBER_AND_UNIT.exec(text) ?? []);
      const value = isNumber ? Number(text) : this.parse(digits, row, column);
      const factor = factorOf(unit.trim().replace(/\.$/, ""));
      if (factor === undefined)
        throw new CellError(
          wording(
            `"${text}" is not in the unit of its column. Write only the number`,
            `"${text}" staat niet in de eenheid van de kolom. Schrijf alleen het getal`,
          ),
        );
      if (value < least)
        throw new CellError(
          wording(`${value} is too low: the least is ${least}`, `${value} is te laag: het minste is ${least}`),
        );
      return Number((value * factor).toPrecision(15));
    });
  }

  private parse(text: string, row: ListRow, column: number): number {
    const mark = TWO_READINGS.exec(text)?.[1];
    if (mark === undefined) return parseNumber(text, undefined);
    const { decimalMark, isLargeAndWhole } = this.notationOf(column);
    if (decimalMark === mark) return parseNumber(text, decimalMark);
    if (decimalMark === undefined) {
      if (!isLargeAndWhole && this.thousandsMark !== mark) return parseNumber(text, this.sheet.sheet.decimalMark);
      const example = `1${mark}250`;
      this.sheet.warnOnce(
        wording(`a number such as ${example} is read as 1250`, `een getal als ${example} is gelezen als 1250`),
        row.number,
        column,
      );
    }
    return Number(text.replace(mark, ""));
  }

  private notationOf(column: number): Notation {
    const known = this.notations.get(column);
    if (known) return known;
    const cells = this.sheet.cellsIn(column);
    const texts = cells.flatMap((cell) =>
      typeof cell === "string" ? (NUMBER_AND_UNIT.exec(cell.trim())?.[1] ?? []) : [],
    );
    const clear = texts.filter((text) => !TWO_READINGS.test(text));
    const marks = new Set(clear.flatMap((text) => decimalMarkIn(text) ?? []));
    const values = [...cells.filter((cell) => typeof cell === "number"), ...clear.map(Number)]
      .filter(Boolean)
      .sort((a, b) => a - b);
    const notation = {
      decimalMark: marks.size === 1 ? [...marks][0] : undefined,
      isLargeAndWhole: marks.size === 0 && values.every(Number.isInteger) && values[values.length >> 1] >= LARGE,
    };
    this.notations.set(column, notation);
    return notation;
  }
}

/** For a number that can be read in one way only. A mark that it has twice is that of the thousands. */
function decimalMarkIn(text: string): DecimalMark {
  const marks = text.replace(/[^.,]/g, "");
  const last = marks.at(-1) as DecimalMark;
  if (last === undefined) return undefined;
  return marks.at(-2) !== last ? last : last === "." ? "," : ".";
}

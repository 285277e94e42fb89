import { type Fault, throwIfFaults } from "../../model/errors.js";
import { FILE_LIMITS } from "../../model/limits.js";
import type { Cell } from "../../model/order-list.js";
import { keyMistake } from "../keys.js";
import { excerpt, LONGEST_MESSAGE } from "../refusals.js";
import { counted } from "../text-table.js";
import { CellError, type DecimalMark, parseNumber, parseTimeOfDay, textIn } from "./cells.js";

/** One row, read by column. Its methods throw a `CellError` that names the column. */
export class Row<Column extends string> {
  /** As a spreadsheet numbers it. */
  readonly number: number;
  private readonly cells: Cell[];
  private readonly header: Header<Column>;

  constructor(number: number, cells: Cell[], header: Header<Column>) {
    this.number = number;
    this.cells = cells;
    this.header = header;
  }

  has(column: Column): boolean {
    return this.header.indexOf.has(column);
  }

  /** Undefined where the cell is empty or the table has no such column. */
  text(column: Column): string | undefined {
    return this.read(column, (text) => text);
  }

  /** A text that the store will find something by. */
  key(column: Column): string | undefined {
    const text = this.text(column);
    const mistake = text && keyMistake(text);
    return mistake ? this.fail(column, mistake) : text;
  }

  /** The cell as `parse` reads it. Only a geometry needs more characters than the usual most. */
  read<T>(
    column: Column,
    parse: (text: string, decimalMark: DecimalMark) => T,
    mostCharacters: number = FILE_LIMITS.cellCharacters,
  ): T | undefined {
    const index = this.header.indexOf.get(column);
    if (index === undefined) return undefined;
    try {
      const cell = this.cells[index];
      const text = textIn(cell);
      if (text !== undefined && text.length > mostCharacters)
        throw new CellError(`has ${text.length} characters, and the most is ${mostCharacters}. Shorten it`);
      return text === undefined ? undefined : parse(text, typeof cell === "number" ? "." : this.header.decimalMark);
    } catch (error) {
      throw error instanceof CellError ? new CellError(error.message, column) : error;
    }
  }

  numeric(column: Column, least: number = -Infinity, most: number = Infinity): number | undefined {
    const value = this.read(column, parseNumber);
    if (value !== undefined && value < least) this.fail(column, `${value} is too low: the least is ${least}`);
    if (value !== undefined && value > most) this.fail(column, `${value} is too high: the most is ${most}`);
    return value;
  }

  time(column: Column): number | undefined {
    return this.read(column, parseTimeOfDay);
  }

  /** The meaning of a word, in any letter case. */
  choice<T>(column: Column, meanings: Record<string, T>): T | undefined {
    const word = this.text(column)?.toLowerCase();
    if (word === undefined || Object.hasOwn(meanings, word)) return word === undefined ? undefined : meanings[word];
    return this.fail(column, `"${this.text(column)}" is not known. Use one of: ${Object.keys(meanings).join(", ")}`);
  }

  missing(column: Column): never {
    return this.fail(column, "is empty. Fill it in, or remove the row");
  }

  fail(column: Column, message: string): never {
    throw new CellError(message, column);
  }
}

export interface Header<Column extends string> {
  cells: string[];
  indexOf: Map<Column, number>;
  decimalMark: DecimalMark;
}

const MOST_FAULTS: number = 200;

/** Gathers a file's bad rows, so that its user hears of all at once. With very many, it gives up early. */
export class RowFaults {
  private readonly faults: Fault[] = [];
  private readonly fileName: string;
  private readonly noun: string;

  constructor(fileName: string, noun: "row" | "feature") {
    this.fileName = fileName;
    this.noun = noun;
  }

  attempt(number: number, read: () => void): void {
    try {
      read();
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      this.faults.push({
        path: `${this.noun} ${number}${error.column ? `, ${error.column}` : ""}`,
        message: excerpt(error.message, LONGEST_MESSAGE),
      });
      if (this.faults.length === MOST_FAULTS) this.throwIfAny();
    }
  }

  throwIfAny(): void {
    const atLeast = this.faults.length === MOST_FAULTS ? "at least " : "";
    throwIfFaults(`${this.fileName} has ${atLeast}${counted(this.faults.length, `bad ${this.noun}`)}`, this.faults);
  }
}

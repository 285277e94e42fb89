/** The cells of one sheet of a workbook. */
import { InputError } from "../../model/errors.js";
import { FILE_LIMITS } from "../../model/limits.js";
import type { Cell } from "../../model/order-list.js";
import { excerpt, tooMany } from "../refusals.js";
import type { XmlHandler } from "../xml.js";
import { isBlank } from "./cells.js";

const WIDEST_MERGE: number = 7;
const MOST_MERGED_ROWS: number = 500_000;
const NO_CELLS: Cell[] = [];

/** A visible sheet. Every row has its place, and a cell of a merged range has the value of the whole. */
export interface Worksheet {
  name: string;
  /** Whether the workbook opens on it. */
  isActive: boolean;
  rows: Cell[][];
  /** The numbers of those that are hidden or filtered away. */
  hiddenRows: Set<number>;
}

export interface RawCell {
  column: number;
  type: string;
  style: number;
  text: string;
  formula?: string;
}

/** What a sheet needs of its workbook. */
export interface Book {
  fileName: string;
  valueOf(cell: RawCell): Cell;
  /** Told before room is made for so many more cells or rows. It throws if they are too many. */
  reserve(count: number): void;
  /** Told how many rows of the sheet hold something so far. It throws if they are too many. */
  checkFilledRows(count: number): void;
}

export function isTrue(attribute: string | undefined): boolean {
  return attribute === "1" || attribute === "true";
}

export class WorksheetReader implements XmlHandler {
  readonly rows: Cell[][] = [];
  readonly hiddenRows: Set<number> = new Set();
  private readonly book: Book;
  private readonly place: string;
  private cell: RawCell = { column: -1, type: "", style: 0, text: "" };
  private filledRows: number = 0;
  private mergedRows: number = 0;

  constructor(book: Book, name: string) {
    this.book = book;
    this.place = `The sheet ${excerpt(name)} of ${book.fileName}`;
  }

  beginsRecord(tag: string): boolean {
    return tag === "row";
  }

  open(tag: string, { r, t = "n", s, hidden, ref = "" }: Record<string, string>): void {
    if (tag === "row") {
      this.addRow(Number(r));
      if (isTrue(hidden)) this.hiddenRows.add(this.rows.length);
      this.cell.column = -1;
    } else if (tag === "c") {
      this.cell = { column: r ? columnOf(r) : this.cell.column + 1, type: t, style: Number(s ?? 0), text: "" };
      if (this.cell.column >= FILE_LIMITS.columns)
        throw tooMany(this.place, FILE_LIMITS.columns, "columns", "Save it again");
    } else if (tag === "mergeCell") this.spread(ref);
  }

  close(tag: string, text: string): void {
    const { cell, rows, book } = this;
    if (tag === "v" || tag === "t") cell.text += text;
    else if (tag === "f") cell.formula = text;
    else if (tag === "c" && rows.length > 0) this.put(rows.length - 1, cell.column, book.valueOf(cell));
    else if (tag === "row" && !isBlank(rows[rows.length - 1])) book.checkFilledRows(++this.filledRows);
  }

  /** A row without a number follows the last. */
  private addRow(number: number): void {
    const { rows } = this;
    const length = Math.max(rows.length + 1, Math.floor(number) || 0);
    if (length > FILE_LIMITS.sheetRows) throw tooMany(this.place, FILE_LIMITS.sheetRows, "rows", "Save it as CSV");
    this.book.reserve(length - rows.length);
    while (rows.length < length) rows.push(NO_CELLS);
  }

  private put(at: number, column: number, value: Cell): void {
    if (value === "") return;
    if (this.rows[at] === NO_CELLS) this.rows[at] = [];
    const row = this.rows[at];
    this.book.reserve(Math.max(0, column + 1 - row.length));
    while (row.length < column) row.push("");
    row[column] = value;
  }

  /** Gives every cell of a range such as `G3:G4` the value of its first. A title that spans a whole sheet is left as it is. */
  private spread(range: string): void {
    const [[left, top], [right, bottom = 0] = []] = range
      .split(":", 2)
      .map((corner) => [columnOf(corner), Number(/\d+/.exec(corner)?.[0])]);
    if (right === undefined || right - left >= WIDEST_MERGE) return;
    if (top < 1)
      throw new InputError(`${this.place} merges the cells ${excerpt(range)}, which do not exist. Save it again`);
    const [value = "", last] = [this.rows[top - 1]?.[left], Math.min(bottom, this.rows.length)];
    if (value === "" || !(top <= last)) return;
    this.mergedRows += last - top + 1;
    if (this.mergedRows > MOST_MERGED_ROWS)
      throw tooMany(this.place, MOST_MERGED_ROWS, "rows in merged cells", "Unmerge them");
    for (let at = top - 1; at < last; at++)
      for (let column = left; column <= right; column++) this.put(at, column, value);
  }
}

function columnOf(reference: string): number {
  return (
    [...(/^[A-Z]{1,3}/.exec(reference)?.[0] ?? "A")].reduce(
      (column, letter) => 26 * column + letter.charCodeAt(0) - 64,
      0,
    ) - 1
  );
}

import { InputError } from "../../model/errors.js";
import { FILE_LIMITS } from "../../model/limits.js";
import { BlankRun } from "../lines.js";
import { MEGABYTE, tooMany } from "../refusals.js";
import { isBlank } from "./cells.js";

const [QUOTE, RETURN, NEWLINE]: Buffer = Buffer.from('"\r\n');
const NO_CELLS: string[] = [];

/** Where in a cell the last byte was. A cell is `plain` while a quote could still open it, and `literal` from then on. */
type Place = "plain" | "literal" | "quoted" | "after a quote";

/**
 * Cuts text into rows as it streams by. A quote that neither opens nor closes a cell is part of its text, and blanks
 * before a cell are dropped unless tabs are the delimiter. A blank row has no cells.
 */
export class CsvRows {
  private readonly fileName: string;
  private readonly delimiter: number;
  private readonly trims: boolean;
  private readonly blanks: BlankRun;
  private rows: string[][] = [];
  private cells: string[] = [];
  private cell: string = "";
  private place: Place = "plain";
  private rowNumber: number = 1;
  /** Those of the open row in earlier pieces. */
  private rowBytes: number = 0;
  private endsInReturn: boolean = false;

  constructor(fileName: string, delimiter: string) {
    this.fileName = fileName;
    this.delimiter = delimiter.charCodeAt(0);
    this.trims = delimiter !== "\t";
    this.blanks = new BlankRun(fileName);
  }

  /** The rows that end in this piece. Cells are cut from bytes: one that was cut from the text would keep all of that alive. */
  take(piece: string): string[][] {
    const { delimiter } = this;
    const bytes = Buffer.from(piece);
    let [cellStart, rowStart] = [0, 0];
    const gatherUpTo = (end: number): void => {
      if (end > cellStart) this.cell += bytes.toString("utf8", cellStart, end);
      cellStart = end + 1;
    };
    for (let at = 0; at < bytes.length; at++) {
      const byte = bytes[at];
      if (this.place === "quoted") {
        at = bytes.indexOf(QUOTE, at);
        if (at < 0) break;
        gatherUpTo(at);
        this.place = "after a quote";
      } else if (byte === delimiter) {
        gatherUpTo(at);
        this.endCell();
      } else if (byte === NEWLINE || byte === RETURN) {
        gatherUpTo(at);
        const followsReturn = at === 0 ? this.endsInReturn : bytes[at - 1] === RETURN;
        if (byte === RETURN || !followsReturn) this.endRow(at - rowStart);
        rowStart = at + 1;
      } else if (this.place === "after a quote") {
        // Two quotes stand for one. Before any other text, the quotes around the cell were part of it after all.
        if (byte !== QUOTE) this.cell = `"${this.cell}"`;
        this.place = byte === QUOTE ? "quoted" : "literal";
      } else if (byte === QUOTE && this.place === "plain") {
        gatherUpTo(at);
        if (this.trims) this.cell = this.cell.trimStart();
        this.place = this.cell === "" ? "quoted" : "literal";
        if (this.place === "literal") cellStart = at;
      }
    }
    gatherUpTo(bytes.length);
    this.rowBytes += bytes.length - rowStart;
    if (this.rowBytes > FILE_LIMITS.recordBytes) throw this.tooMany(FILE_LIMITS.recordBytes / MEGABYTE, "MB");
    if (bytes.length > 0) this.endsInReturn = bytes[bytes.length - 1] === RETURN;
    return this.rows.splice(0);
  }

  /** The last row, if no line break follows it. */
  finish(): string[][] {
    if (this.place === "quoted")
      throw new InputError(`${this.fileName} is not valid CSV`, [
        { path: `row ${this.rowNumber}`, message: "a quote is opened and never closed. The file may be cut off" },
      ]);
    if (this.rowBytes > 0) this.endRow(0);
    return this.rows;
  }

  private endCell(): void {
    const cell = this.trims && this.place === "plain" ? this.cell.trimStart() : this.cell;
    if (this.cells.push(cell) > FILE_LIMITS.columns) throw this.tooMany(FILE_LIMITS.columns, "cells");
    this.cell = "";
    this.place = "plain";
  }

  private endRow(bytesInPiece: number): void {
    this.endCell();
    const holdsNothing = isBlank(this.cells);
    if (holdsNothing) this.blanks.add(this.rowBytes + bytesInPiece);
    else this.blanks.end();
    this.rows.push(holdsNothing ? NO_CELLS : this.cells);
    this.cells = [];
    this.rowBytes = 0;
    this.rowNumber++;
  }

  private tooMany(most: number, things: string): InputError {
    return tooMany(`Row ${this.rowNumber} of ${this.fileName}`, most, things, "Check its quotes and its line breaks");
  }
}

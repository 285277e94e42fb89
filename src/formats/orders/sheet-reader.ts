/** Reads the cells of one sheet by their meaning, and notes what is wrong or doubtful by the file's own headers. */
import type { Meaning } from "../../model/column-meanings.js";
import { joinWordings, type Wording, wording } from "../../model/language.js";
import { type Cell, cellText, type ListRow, type ListSheet, type Remark } from "../../model/order-list.js";
import { CellError, textIn } from "../tables/cells.js";

/** What people and formulas put in a cell that has no value. */
const NOTHING: RegExp = /^([-–—]+|n\.?v\.?t\.?|n\/a|null)$/i;
const ERROR_VALUE: RegExp = /^#(N\/A|N\/B|REF!|VERW!|VALUE!|WAARDE!|DIV\/0!|DEEL\/0!|NAME\?|NAAM\?|NUM!|GETAL!|#+)$/i;
const ROWS_NAMED: number = 8;
/** Of a cell that is no free text, but a number, a date or a list of windows. */
const LONGEST_VALUE: number = 4000;
const SAMPLED_CHARACTERS: number = 100;

export const YES_OR_NO: Record<string, boolean> = Object.fromEntries([
  ...["yes", "ja", "true", "waar", "y", "j", "x", "1"].map((word) => [word, true]),
  ...["no", "nee", "false", "onwaar", "n", "0"].map((word) => [word, false]),
]);

export class SheetReader {
  readonly sheet: ListSheet;
  readonly index: number;
  /** Those that are not left out. */
  readonly rows: ListRow[];
  private readonly remarks: Remark<Wording>[];
  /** Whether messages must say which sheet they are about. */
  private readonly isOneOfMany: boolean;
  /** By column and message. */
  private readonly repeated: Map<
    string,
    { level: Remark["level"]; column: number | undefined; message: Wording; rows: number[] }
  > = new Map();

  constructor(sheets: ListSheet[], index: number, remarks: Remark<Wording>[]) {
    this.sheet = sheets[index];
    this.index = index;
    this.rows = this.sheet.rows.filter(({ isLeftOut }) => !isLeftOut);
    this.remarks = remarks;
    this.isOneOfMany = sheets.length > 1;
  }

  columnsFor(...meanings: Meaning[]): number[] {
    return [...this.sheet.columns.keys()].filter((column) => meanings.includes(this.sheet.columns[column].meaning));
  }

  /** -1 if there is none. Every method takes that for a column of empty cells. */
  columnFor(meaning: Meaning): number {
    return this.sheet.columns.findIndex((column) => column.meaning === meaning);
  }

  headerOf(column: number): string {
    return this.sheet.columns[column]?.header ?? "";
  }

  /** Those that hold something, to tell a column's notation by. A long text is cut short. */
  cellsIn(column: number): Cell[] {
    return this.rows
      .map(({ cells }) => cells[column])
      .filter((cell) => cellText(cell) !== "")
      .map((cell) => (typeof cell === "string" ? cell.trim().slice(0, SAMPLED_CHARACTERS) : cell));
  }

  /** The cell as `parse` reads it, or undefined if it is empty. A `CellError` gets the column. */
  read<T>(
    row: ListRow,
    column: number,
    parse: (text: string, isNumber: boolean) => T,
    mostCharacters: number = LONGEST_VALUE,
  ): T | undefined {
    try {
      const cell = row.cells[column];
      const text = textIn(cell);
      if (text !== undefined && text.length > mostCharacters)
        throw new CellError(
          wording(
            `has ${text.length} characters, and the most is ${mostCharacters}. Shorten it`,
            `heeft ${text.length} tekens, en het maximum is ${mostCharacters}. Maak het korter`,
          ),
        );
      if (text !== undefined && ERROR_VALUE.test(text))
        throw new CellError(
          wording(
            `shows the error ${text}. Mend its formula, or empty it`,
            `toont de fout ${text}. Herstel de formule, of maak de cel leeg`,
          ),
        );
      return text === undefined || NOTHING.test(text) ? undefined : parse(text, typeof cell === "number");
    } catch (error) {
      throw error instanceof CellError ? new CellError(error.wording, String(column)) : error;
    }
  }

  text(row: ListRow, meaning: Meaning): string | undefined {
    return this.read(row, this.columnFor(meaning), (text) => text, Infinity);
  }

  /** Those of all columns with this meaning. */
  texts(row: ListRow, meaning: Meaning): string[] {
    return this.columnsFor(meaning).flatMap((column) => this.read(row, column, (text) => text, Infinity) ?? []);
  }

  /** The meaning of a word, in any letter case. */
  choice<T>(row: ListRow, meaning: Meaning, words: Record<string, T>): T | undefined {
    return this.read(row, this.columnFor(meaning), (text) => {
      if (Object.hasOwn(words, text.toLowerCase())) return words[text.toLowerCase()];
      const all = Object.keys(words);
      const examples = all
        .filter((word) =>
          all
            .filter((other) => words[other] === words[word] && other.length > 1)
            .slice(0, 2)
            .includes(word),
        )
        .join(", ");
      throw new CellError(
        wording(
          `"${text}" is not known. Use one of: ${examples}`,
          `"${text}" is onbekend. Gebruik een van: ${examples}`,
        ),
      );
    });
  }

  fail(column: number, message: Wording): never {
    throw new CellError(message, String(column));
  }

  /** Does the work for one row. If that fails, the row gets a fault and there is no result. */
  attempt<T>(row: ListRow, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof CellError)) throw error;
      this.remark("fault", error.wording, row.number, error.column === undefined ? undefined : Number(error.column));
      return undefined;
    }
  }

  remark(level: Remark["level"], message: Wording, row?: number, given?: number): void {
    const column = given !== undefined && given >= 0 ? given : undefined;
    const path = this.pathOf(row === undefined ? [] : [row], column);
    this.remarks.push({ level, sheet: this.index, row, column, path, message });
  }

  /** For what may hold for many rows: they get one warning together, when the sheet has been read. */
  warnOnce(message: Wording, row: number, column?: number, level: Remark["level"] = "warning"): void {
    const key = `${column} ${message.en}`;
    if (!this.repeated.get(key)?.rows.push(row)) this.repeated.set(key, { level, column, message, rows: [row] });
  }

  finish(): void {
    for (const { level, column, message, rows: all } of this.repeated.values()) {
      const rows = [...new Set(all)];
      this.remarks.push({
        level,
        sheet: this.index,
        row: rows.length === 1 ? rows[0] : undefined,
        column,
        path: this.pathOf(rows, column),
        message,
      });
    }
  }

  private pathOf(rows: number[], column: number | undefined): Wording {
    const [named, more] = [rows.slice(0, ROWS_NAMED).join(", "), rows.length - ROWS_NAMED];
    const many =
      more > 0
        ? wording(`rows ${named} and ${more} more`, `rijen ${named} en nog ${more}`)
        : wording(`rows ${named}`, `rijen ${named}`);
    return joinWordings(
      [
        ...(this.isOneOfMany ? [wording(`sheet ${this.sheet.name}`, `blad ${this.sheet.name}`)] : []),
        ...(rows.length === 0 ? [] : [rows.length === 1 ? wording(`row ${named}`, `rij ${named}`) : many]),
        ...(column === undefined
          ? []
          : [this.headerOf(column) || wording(`column ${column + 1}`, `kolom ${column + 1}`)]),
      ],
      ", ",
    );
  }
}

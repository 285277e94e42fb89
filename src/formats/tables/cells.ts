import { joinWordings, type Wording, wording } from "../../model/language.js";
import type { Cell } from "../../model/order-list.js";
import { formatClock, HOUR } from "../../model/time.js";

/** A cell that cannot be read. The table reader adds the file, the row and the column. */
export class CellError extends Error {
  readonly column?: string;

  readonly wording: Wording;

  constructor(message: string | Wording, column?: string) {
    const both = joinWordings([message]);
    // A file may have 50,000 of these, and their stack traces would take longer than reading it.
    const { stackTraceLimit } = Error;
    Error.stackTraceLimit = 0;
    super(both.en);
    Error.stackTraceLimit = stackTraceLimit;
    this.wording = both;
    this.column = column;
  }
}

/** Which mark a file puts before decimals, as far as it shows. */
export type DecimalMark = "." | "," | undefined;

const PLAIN_NUMBER: RegExp = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const GROUPED: Record<"." | ",", RegExp> = {
  ".": /^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$/,
  ",": /^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$/,
};

/** Reads `1234.5`, `1234,5`, `1.234,5`, `1,234.5` and `1 234,5`. Only `1.234` and `1,234` need the file's mark. */
export function parseNumber(cell: string, decimalMark: DecimalMark): number {
  if (decimalMark === "." && PLAIN_NUMBER.test(cell)) return finite(Number(cell), cell);
  let text = cell.replace(/(?<=\d)[\s'’](?=\d{3}(\D|$))/g, "").replace("\u2212", "-");
  for (const mark of [".", ","] as const) {
    if (!GROUPED[mark].test(text)) continue;
    const couldBeDecimal = text.replace(/[^.,]/g, "").length === 1;
    if (couldBeDecimal && mark !== decimalMark) {
      const [grouped, decimal] = [
        text.replace(mark, ""),
        text.replace(mark, decimalMark ?? (mark === "." ? "," : ".")),
      ];
      throw new CellError(
        wording(
          `"${cell}" could mean ${grouped} or ${decimal}. Write one of those`,
          `"${cell}" kan ${grouped} of ${decimal} zijn. Schrijf een van die twee`,
        ),
      );
    }
    if (!couldBeDecimal) text = text.replaceAll(mark, "");
  }
  text = text.replace(",", ".");
  if (!PLAIN_NUMBER.test(text)) throw new CellError(wording(`"${cell}" is not a number`, `"${cell}" is geen getal`));
  return finite(Number(text), cell);
}

function finite(value: number, cell: string): number {
  if (!Number.isFinite(value)) throw new CellError(wording(`"${cell}" is too large`, `"${cell}" is te groot`));
  return value;
}

/** Reads `8:00`, `08.00`, `8u30`, `08:00:30` and `8:00 PM` as clock seconds. */
export function parseTimeOfDay(cell: string): number {
  const match = /^(\d{1,3})[:.uh]([0-5]\d)(?:[:.]([0-5]\d))?\s*(?:([ap])\.?m\.?|uur|u)?$/i.exec(cell);
  if (!match || (match[4] && Number(match[1]) > 12)) throw notATime(cell);
  const [, hours, minutes, seconds = "0", half] = match;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  return hour * HOUR + Number(minutes) * 60 + Number(seconds);
}

export function notATime(cell: string): CellError {
  return new CellError(
    wording(
      `"${cell}" is not a time. Write it as HH:MM, such as 08:30`,
      `"${cell}" is geen tijd. Schrijf het als UU:MM, zoals 08:30`,
    ),
  );
}

/** A cell's text without what only guards it in a spreadsheet, or undefined if it is empty. Throws for one without a value. */
export function textIn(cell: Cell | undefined): string | undefined {
  if (typeof cell === "object")
    throw new CellError(
      wording(
        `holds the formula =${cell.formula} without its result. Open the file in a spreadsheet program, and save it again`,
        `bevat de formule =${cell.formula} zonder uitkomst. Open het bestand in een spreadsheetprogramma en sla het opnieuw op`,
      ),
    );
  const text = typeof cell === "number" ? String(cell) : cell?.trim();
  return text ? unguard(text) || undefined : undefined;
}

/** Old exports end in a Ctrl-Z. */
export function isBlank(cells: Cell[]): boolean {
  return cells.every((cell) => typeof cell === "string" && (cell.trim() === "" || cell === "\x1a"));
}

/** `HH:MM`, with seconds only where there are any. */
export function formatTimeOfDay(clockSeconds: number): string {
  return formatClock(clockSeconds).replace(/:00$/, "");
}

const FORMULA_START: RegExp = /^'*[=+\-@\t\r]/;

/** One line of CSV. A text that a spreadsheet would run as a formula gets an apostrophe, which `unguard` takes off. */
export function csvLine(cells: (string | number | undefined)[]): string {
  const written = cells.map((cell = "") => {
    if (typeof cell === "number") return String(cell);
    const text = FORMULA_START.test(cell) && !PLAIN_NUMBER.test(cell) ? `'${cell}` : cell;
    return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${written.join(",")}\n`;
}

/** Exports write `="007"` to keep a spreadsheet from dropping the zeros. */
function unguard(cell: string): string {
  if (cell.startsWith('="') && cell.endsWith('"')) return cell.slice(2, -1);
  return cell.startsWith("'") && FORMULA_START.test(cell) ? cell.slice(1) : cell;
}

/** Some programs write every number of a column as `12.0`, ids and house numbers too. */
export function withoutZeroDecimals(text: string | undefined): string | undefined {
  return text?.replace(/^(-?\d+)[.,]0*$/, "$1");
}

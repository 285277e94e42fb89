import { InputError } from "../../model/errors.js";
import { wording } from "../../model/language.js";
import { type Cell, cellText } from "../../model/order-list.js";
import { isWorkbook, type Source } from "../files.js";
import { giveWay } from "../give-way.js";
import { excerpt } from "../refusals.js";
import { CellError, isBlank } from "./cells.js";
import { openCsv } from "./csv.js";
import { type Header, Row, RowFaults } from "./row.js";

/** A kind of table: its columns, each with the other names that it goes by. */
export interface TableSpec<Column extends string> {
  columns: Record<Column, string[]>;
  /** A header needs all the columns of one of these lists. */
  needs: NoInfer<Column>[][];
  /** What one user's file calls a column, in place of its usual names. */
  renamed?: Partial<Record<NoInfer<Column>, string>>;
}

const MOST_ROWS_ABOVE_HEADER: number = 30;
const LONGEST_HEADER: number = 1000;

/** Letter case, spaces and punctuation play no part in a header. */
export function headerKey(name: string): string {
  return name
    .slice(0, LONGEST_HEADER)
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** By `headerKey`. */
export function columnsByHeader<Column extends string>({
  columns,
  renamed = {},
}: TableSpec<Column>): Map<string, Column> {
  const usual = Object.entries<string[]>(columns).flatMap(([column, others]) =>
    column in renamed ? [] : [column, ...others].map((name) => [name, column]),
  );
  const given = Object.entries(renamed).map(([column, name]) => [name as string, column]);
  return new Map([...usual, ...given].map(([name, column]) => [headerKey(name), column as Column]));
}

/**
 * Reads a table as people save them, and hands each row to `onRow`. Every bad row is gathered, and they are thrown
 * together at the end.
 */
export async function readTable<Column extends string>(
  source: Source,
  spec: TableSpec<Column>,
  onRow: (row: Row<Column>) => void,
): Promise<void> {
  const columnOf = columnsByHeader(spec);
  const open = (await isWorkbook(source)) ? (await import("./xlsx.js")).openWorkbook : openCsv;
  const { batches, decimalMark } = await open(
    source,
    (cells) => cells.filter((cell) => columnOf.has(headerKey(cell))).length,
  );
  const faults = new RowFaults(source.name, "row");
  const above: string[][] = [];
  let header: Header<Column> | undefined;
  let number = 0;

  for await (const batch of batches) {
    for (const cells of batch) {
      number++;
      if (isBlank(cells)) continue;
      await giveWay();
      if (!header) {
        const texts = cells.map((cell) => cellText(cell).slice(0, LONGEST_HEADER));
        const indexOf = indexColumns(texts, columnOf, source);
        if (spec.needs.some((needed) => needed.every((column) => indexOf.has(column))))
          header = { cells: texts, indexOf, decimalMark };
        else if (above.push(texts) > MOST_ROWS_ABOVE_HEADER) throw noHeader(source, spec, above, columnOf);
        continue;
      }
      const known = header;
      faults.attempt(number, () => onRow(rowUnder(known, number, cells)));
    }
  }
  if (!header) throw noHeader(source, spec, above, columnOf);
  faults.throwIfAny();
}

function indexColumns<Column extends string>(
  cells: string[],
  columnOf: Map<string, Column>,
  source: Source,
): Map<Column, number> {
  const indexOf = new Map<Column, number>();
  for (const [index, cell] of cells.entries()) {
    const column = columnOf.get(headerKey(cell));
    if (column === undefined) continue;
    const earlier = indexOf.get(column);
    if (earlier !== undefined)
      throw new InputError(
        `${source.name} has two columns for ${column}: "${excerpt(cells[earlier])}" and "${excerpt(cell)}". Remove or rename one`,
      );
    indexOf.set(column, index);
  }
  return indexOf;
}

function rowUnder<Column extends string>(header: Header<Column>, number: number, cells: Cell[]): Row<Column> {
  if (cells.length > header.cells.length && !isBlank(cells.slice(header.cells.length)))
    throw tooManyCells(cells.length, header.cells.length);
  return new Row(number, cells, header);
}

export function tooManyCells(cells: number, headers: number): CellError {
  return new CellError(
    wording(
      `has ${cells} cells under ${headers} headers. Put quotes around a value that holds the separator`,
      `heeft ${cells} cellen onder ${headers} koppen. Zet aanhalingstekens om een waarde met het scheidingsteken erin`,
    ),
  );
}

function noHeader<Column extends string>(
  source: Source,
  spec: TableSpec<Column>,
  rows: string[][],
  columnOf: Map<string, Column>,
): InputError {
  if (rows.length === 0) return new InputError(`${source.name} is empty`);
  const known = (cells: string[]): number => cells.filter((cell) => columnOf.has(headerKey(cell))).length;
  const likeliest = rows.reduce((a, b) => (known(b) > known(a) ? b : a));
  const needed = spec.needs.map((columns) => columns.join(", ")).join("; or ");
  return new InputError(
    `${source.name} needs a header with the columns ${needed}. It has: ${likeliest.join(", ").slice(0, 300)}`,
  );
}

import { InputError } from "../../model/errors.js";
import type { Cell } from "../../model/order-list.js";
import { piecesOf, readText, type Source } from "../files.js";
import type { DecimalMark } from "./cells.js";
import { CsvRows } from "./csv-rows.js";

/** A table's rows, before anything is known of its columns. */
export interface Sheet {
  decimalMark: DecimalMark;
  /** Rows in batches. Empty rows are among them, so that rows keep the numbers that a spreadsheet shows. */
  batches: AsyncIterable<Cell[][]> | Cell[][][];
}

const DELIMITERS: string[] = [",", ";", "\t", "|"];
const SAMPLE_CHARACTERS: number = 2 ** 16;

/** `recognises` tells how many of a line's cells are known headers: the delimiter that yields the most is the file's. */
export async function openCsv(source: Source, recognises: (cells: string[]) => number): Promise<Sheet> {
  const chunks = readText(source);
  let sample = "";
  for (let next = await chunks.next(); !next.done; next = await chunks.next()) {
    sample += next.value;
    if (sample.length >= SAMPLE_CHARACTERS) break;
  }
  if (sample.includes("\0")) {
    await chunks.return(undefined);
    throw new InputError(`${source.name} is neither text nor xlsx. Save it as CSV or xlsx`);
  }
  const lines = sample.slice(0, SAMPLE_CHARACTERS).split(/\r\n?|\n/, 200);
  const known = DELIMITERS.map((mark) => Math.max(...lines.map((line) => recognises(line.split(mark)))));
  // Without a known header, it is the mark that the first line has most of.
  const scores = known.some(Boolean) ? known : DELIMITERS.map((mark) => lines[0].split(mark).length);
  const delimiter = DELIMITERS[scores.indexOf(Math.max(...scores))];
  return {
    decimalMark: decimalMarkOf(lines, delimiter),
    batches: parseRows(new CsvRows(source.name, delimiter), sample, chunks),
  };
}

/** Between commas the mark is a point. Otherwise it takes a number that can be read in one way only, or else a semicolon. */
function decimalMarkOf(lines: string[], delimiter: string): DecimalMark {
  const cells = lines.flatMap((line) => line.split(delimiter)).map((cell) => cell.trim());
  if (delimiter === ",") return ".";
  if (cells.some((cell) => /^-?(\d+,(\d{1,2}|\d{4,})|(0|\d{4,}),\d+)$/.test(cell))) return ",";
  // Two decimals could be a time such as 08.30, which says nothing about numbers. One point could be a slip.
  if (cells.filter((cell) => /^-?(\d+\.(\d|\d{4,})|(0|\d{4,})\.\d+)$/.test(cell)).length > 1) return ".";
  return delimiter === ";" ? "," : undefined;
}

async function* parseRows(rows: CsvRows, sample: string, rest: AsyncGenerator<string>): AsyncGenerator<string[][]> {
  try {
    for (const pieces of [piecesOf(sample), rest]) for await (const piece of pieces) yield rows.take(piece);
    yield rows.finish();
  } finally {
    await rest.return(undefined);
  }
}

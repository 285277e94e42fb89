import { InputError } from "../../model/errors.js";
import { piecesOf } from "../files.js";
import { forEachLine } from "../lines.js";
import { excerpt, LONGEST_MESSAGE, tooMany } from "../refusals.js";

export interface Line {
  number: number;
  text: string;
  /** Counted in advance, so that a list that is too long is refused before it is read. */
  words: number;
}

/** An error quotes at most this much of a line: a row of a matrix may be very long. */
const QUOTED_CHARACTERS: number = 60;
const MOST_LINES: number = 1e6;

function wordsIn(text: string): number {
  const gap = /\s+/g;
  let count = 1;
  while (gap.test(text)) count++;
  return count;
}

export function wordsOn(lines: Line[]): number {
  return lines.reduce((count, { words }) => count + words, 0);
}

/** The lines of a benchmark file that are not blank, and errors that point at them. */
export class BenchmarkText {
  readonly name: string;
  readonly lines: Line[] = [];

  private constructor(name: string) {
    this.name = name;
  }

  static async of(whole: string, name: string): Promise<BenchmarkText> {
    const file = new BenchmarkText(name);
    await forEachLine(piecesOf(whole), name, (line, number) => {
      // DOS editors end a file with Ctrl-Z.
      const text = line.replace("\x1a", "").trim();
      if (text !== "" && file.lines.push({ number, text, words: wordsIn(text) }) > MOST_LINES)
        throw tooMany(name, MOST_LINES, "lines", "Put more numbers of a matrix on each, or keep fewer orders");
    });
    return file;
  }

  fail(message: string, line?: Line): never {
    throw new InputError(`${this.name} is not a valid benchmark file`, [
      { path: line ? `line ${line.number}` : "", message: excerpt(message, LONGEST_MESSAGE) },
    ]);
  }

  /** The numbers on a line. With `count`, there must be exactly that many. */
  numbers(line: Line, count?: number): number[] {
    const words = line.text.split(/\s+/, count && count + 1);
    const values = words.map(Number);
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) {
      const found = words[bad].slice(0, QUOTED_CHARACTERS);
      this.fail(
        `expected only numbers, found "${found}". Put blanks between numbers, and a point before decimals`,
        line,
      );
    }
    if (count !== undefined && line.words !== count)
      this.fail(`expected ${count} ${count === 1 ? "number" : "numbers"}, found ${line.words}`, line);
    return values;
  }

  /** Refuses a line on which one of these amounts, times or distances is below zero. */
  checkNotNegative(values: number[], line: Line): void {
    const negative = values.find((value) => value < 0);
    if (negative !== undefined) this.fail(`expected a number of 0 or more, found ${negative}`, line);
  }

  window(opens: number, closes: number, line: Line): [number, number] {
    if (closes < opens) this.fail(`the due date ${closes} is before the ready time ${opens}`, line);
    return [opens, closes];
  }
}

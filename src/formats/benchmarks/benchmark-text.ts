import { InputError } from "../../model/errors.js";

export interface Line {
  number: number;
  text: string;
}

/** An error quotes at most this much of a line: a row of a matrix may be very long. */
const QUOTED_CHARACTERS: number = 60;

/** The lines of a benchmark file that are not blank, and errors that point at them. */
export class BenchmarkText {
  readonly name: string;
  readonly lines: Line[];

  constructor(text: string, name: string) {
    this.name = name;
    this.lines = text
      .split(/\r\n?|\n/)
      // DOS editors end a file with Ctrl-Z.
      .map((line, index) => ({ number: index + 1, text: line.replace("\x1a", "").trim() }))
      .filter((line) => line.text !== "");
  }

  fail(message: string, line?: Line): never {
    throw new InputError(`${this.name} is not a valid benchmark file`, [
      { path: line ? `line ${line.number}` : "", message },
    ]);
  }

  /** The numbers on a line. With `count`, there must be exactly that many. */
  numbers(line: Line, count?: number): number[] {
    const words = line.text.split(/\s+/);
    const values = words.map(Number);
    const bad = values.findIndex((value) => !Number.isFinite(value));
    if (bad >= 0) {
      const found = words[bad].slice(0, QUOTED_CHARACTERS);
      this.fail(
        `expected only numbers, found "${found}". Put blanks between numbers, and a point before decimals`,
        line,
      );
    }
    if (count !== undefined && values.length !== count)
      this.fail(`expected ${count} ${count === 1 ? "number" : "numbers"}, found ${values.length}`, line);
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

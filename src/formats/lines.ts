/** Text as lines, with limits on what holds nothing or never ends. */
import { FILE_LIMITS } from "../model/limits.js";
import { MEGABYTE, tooMany } from "./refusals.js";

const LONGEST_LINE: number = 1e6;
const MOST_BLANK_CHARACTERS: number = 64 * MEGABYTE;

/** Counts the blank lines that follow each other. A spreadsheet may save all of its empty rows, and no more than those. */
export class BlankRun {
  private readonly fileName: string;
  private lines: number = 0;
  private characters: number = 0;

  constructor(fileName: string) {
    this.fileName = fileName;
  }

  add(characters: number): void {
    this.characters += characters;
    if (++this.lines > FILE_LIMITS.sheetRows)
      throw tooMany(this.fileName, FILE_LIMITS.sheetRows, "empty lines in a row", "Remove them");
    if (this.characters > MOST_BLANK_CHARACTERS)
      throw tooMany(this.fileName, MOST_BLANK_CHARACTERS / MEGABYTE, "MB of empty lines in a row", "Remove them");
  }

  end(): void {
    this.lines = 0;
    this.characters = 0;
  }
}

/** Hands out the lines that are not blank, numbered from 1. */
export async function forEachLine(
  pieces: AsyncIterable<string>,
  fileName: string,
  onLine: (line: string, number: number) => void,
): Promise<void> {
  const blanks = new BlankRun(fileName);
  let [line, number, endsInReturn] = ["", 1, false];
  const endLine = (): void => {
    if (line.trim() === "") blanks.add(line.length);
    else {
      blanks.end();
      onLine(line, number);
    }
    line = "";
    number++;
  };
  for await (const piece of pieces) {
    const parts = piece.slice(Number(endsInReturn && piece.startsWith("\n"))).split(/\r\n?|\n/);
    endsInReturn = piece.endsWith("\r");
    for (const [at, part] of parts.entries()) {
      if (at > 0) endLine();
      line += part;
      if (line.length > LONGEST_LINE)
        throw tooMany(`Line ${number} of ${fileName}`, LONGEST_LINE, "characters", "Check its line breaks");
    }
  }
  endLine();
}

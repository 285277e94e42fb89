import { parse } from "csv-parse/sync";
import { expect, test } from "vitest";
import { piecesOf } from "../../src/formats/files.js";
import { forEachLine } from "../../src/formats/lines.js";
import { CsvRows } from "../../src/formats/tables/csv-rows.js";
import { forSeeds, times } from "../support/generate.js";

const PARTS = ["a", "b c", "é", "🚚", " ", "\u00a0", "\t", ",", ",", ";", '"', '"', '""', "\n", "\r\n", "\r"];

function outcomeOf(read) {
  try {
    return read().map((cells) => (cells.join("").trim() === "" ? [] : cells));
  } catch (error) {
    return /quote/i.test(error.message) ? "an open quote" : error;
  }
}

/** An empty last line is a row to one reader, and none to the other. */
const withoutBlankEnd = (rows) =>
  Array.isArray(rows) ? rows.slice(0, rows.findLastIndex(({ length }) => length) + 1) : rows;

test("any text gives the rows that csv-parse gives, wherever it is cut into pieces", () =>
  forSeeds(2000, ({ between, pick }) => {
    const pieces = times(between(1, 8), () => times(between(0, 5), () => pick(PARTS)).join(""));
    const delimiter = pick([",", ";", "\t"]);
    const rows = new CsvRows("a.csv", delimiter);
    const options = {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      relax_column_count: true,
      relax_quotes: true,
      ltrim: delimiter !== "\t",
    };
    const own = outcomeOf(() => [...pieces.flatMap((piece) => rows.take(piece)), ...rows.finish()]);
    expect(withoutBlankEnd(own), JSON.stringify(pieces)).toEqual(
      withoutBlankEnd(outcomeOf(() => parse(pieces.join(""), options))),
    );
  }));

test("neither a character nor a line break is cut in two between pieces", async () => {
  for (const start of ["", "a", "aa", "aaa"]) {
    const [text, lines, cells] = [start + "🚚\r\n".repeat(10_000), [], []];
    await forEachLine(piecesOf(text), "a.txt", (_, number) => lines.push(number));
    const rows = new CsvRows("a.csv", ",");
    for await (const piece of piecesOf(text)) cells.push(...rows.take(piece).flat());
    expect([lines.at(-1), cells.join("")]).toEqual([10_000, text.replaceAll("\r\n", "")]);
  }
});

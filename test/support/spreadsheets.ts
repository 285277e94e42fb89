/** One table, in each of the forms that an office saves it in. */
import { gzipSync } from "node:zlib";
import { workbookOf } from "../../src/formats/reports/workbook.js";

const isClock = (cell) => /^\d\d:\d\d$/.test(cell);

function csv(rows, { delimiter = ",", decimal = ".", newline = "\n", clock = (text) => text } = {}) {
  const written = (cell) => {
    const text = typeof cell === "number" ? String(cell).replace(".", decimal) : isClock(cell) ? clock(cell) : cell;
    return text.includes(delimiter) ? `"${text}"` : text;
  };
  return rows.map((row) => row.map(written).join(delimiter) + newline).join("");
}

function xlsx(rows, clock = (text) => text, before = []) {
  return Buffer.from(
    workbookOf([
      ...before,
      { name: "Blad1", rows: rows.map((row) => row.map((cell) => (isClock(cell) ? clock(cell) : cell))) },
    ]),
  );
}

const timeCell = (text) => ({ clockSeconds: 3600 * text.slice(0, 2) + 60 * text.slice(3) });
const DUTCH = { delimiter: ";", decimal: ",", newline: "\r\n" };

/** Each takes the rows, with the header first, and the same header in Dutch. */
export const FORMS = {
  "a clean file": (rows) => csv(rows),
  "semicolons and decimal commas": (rows) => csv(rows, DUTCH),
  tabs: (rows) => csv(rows, { delimiter: "\t" }),
  "a byte-order mark": (rows) => `\ufeff${csv(rows)}`,
  "UTF-16": (rows) => Buffer.from(`\ufeff${csv(rows, { ...DUTCH, delimiter: "\t" })}`, "utf16le"),
  "UTF-16, big-endian": (rows) => Buffer.from(`\ufeff${csv(rows)}`, "utf16le").swap16(),
  "Windows-1252": (rows) => Buffer.from(csv(rows, DUTCH), "latin1"),
  "a title above the header": (rows) => csv([["Planning week 51"], [], ...rows], DUTCH),
  "empty rows": (rows) =>
    csv(
      rows.flatMap((row) => [row, row.map(() => ""), []]),
      DUTCH,
    ),
  "headers in capitals": ([header, ...rows]) => csv([header.map((name) => name.toUpperCase()), ...rows]),
  "Dutch headers": ([, ...rows], dutch) => csv([dutch, ...rows], DUTCH),
  "8:00": (rows) => csv(rows, { clock: (text) => text.replace(/^0/, "") }),
  "08.00": (rows) => csv(rows, { ...DUTCH, clock: (text) => text.replace(":", ".") }),
  gzip: (rows) => gzipSync(csv(rows)),
  xlsx: (rows) => xlsx(rows),
  "xlsx with time cells": (rows) => xlsx(rows, timeCell),
  "xlsx with a cover sheet, a title and Dutch headers": ([, ...rows], dutch) =>
    xlsx([["Planning"], [], dutch, ...rows], timeCell, [{ name: "Info", rows: [["Week 51"]] }]),
};

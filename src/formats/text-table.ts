import { type Language, translatorTo } from "../model/language.js";

/** Control characters in users' text would move the cursor or recolour a terminal. */
export function printable(text: string): string {
  return text.replace(/\p{Cc}/gu, " ");
}

/** Rows in columns. A column whose index is in `rightAligned` lines up on the right. */
export function textTable(rows: string[][], rightAligned: number[] = [], indent: string = ""): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => (row[column] ?? "").length)));
  const pad = (cell: string, column: number): string =>
    rightAligned.includes(column) ? cell.padStart(widths[column]) : cell.padEnd(widths[column]);
  return rows.map((row) => `${(indent + row.map(printable).map(pad).join("  ")).trimEnd()}\n`).join("");
}

/** `1 link`, `2,500 links`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

/** `7 h 05` or `12 min`. */
export function formatDuration(seconds: number): string {
  const minutes = Math.round(seconds / 60);
  return minutes < 60 ? `${minutes} min` : `${Math.floor(minutes / 60)} h ${String(minutes % 60).padStart(2, "0")}`;
}

export function formatKilometres(meters: number): string {
  return (meters / 1000).toFixed(1);
}

/** `7 u 05` in Dutch. */
export function localDuration(seconds: number, language: Language): string {
  return formatDuration(seconds).replace("h", translatorTo(language)("h", "u"));
}

/** `12,5 km` in Dutch. */
export function localDistance(meters: number, language: Language): string {
  return `${formatKilometres(meters).replace(".", translatorTo(language)(".", ","))} km`;
}

/** Dates with a time of day, as exports and spreadsheets write them. */
import { parseInstant } from "../../model/time.js";
import { isWorkbook, readText, type Source } from "../files.js";
import { CellError } from "../tables/cells.js";

/** How to read 02/09/2025. */
export type SlashOrder = "day first" | "month first";

const WITH_SLASHES: RegExp = /\b(\d\d?)\/(\d\d?)\/(\d{4})\b/g;
const MONTHS: number = 12;
/** A file that has no such date in its first part of this size is not read on. */
const SAMPLE_CHARACTERS: number = 2 ** 18;
const DATE_CHARACTERS: number = "31/12/2026".length;

function orderShownBy(first: string, second: string): SlashOrder | undefined {
  return Number(first) > MONTHS ? "day first" : Number(second) > MONTHS ? "month first" : undefined;
}

/** The order that all the dates of a text file agree on, if any of them shows one. */
export async function slashOrderOf(source: Source): Promise<SlashOrder | undefined> {
  if (await isWorkbook(source)) return undefined;
  const orders = new Set<SlashOrder | undefined>();
  let [unfinished, characters] = ["", 0];
  const look = (lines: string): void => {
    for (const [, first, second] of lines.matchAll(WITH_SLASHES)) orders.add(orderShownBy(first, second));
  };
  for await (const text of readText({ ...source, onProgress: undefined })) {
    // A date that is cut in two may look like another, so the digits and slashes at the end wait for the next piece.
    const joined = unfinished + text;
    unfinished = /[\d/]*$/.exec(joined.slice(-DATE_CHARACTERS - 1))?.[0] ?? "";
    look(joined.slice(0, joined.length - unfinished.length));
    characters += text.length;
    const isSettled =
      orders.size === 0 ? characters >= SAMPLE_CHARACTERS : orders.has("day first") && orders.has("month first");
    if (isSettled) return undefined;
  }
  look(unfinished);
  orders.delete(undefined);
  return orders.size === 1 ? [...orders][0] : undefined;
}

/** A file mostly lists all its sites for one moment, and then for the next. */
let latest: { text: string; timeZone: string; usualOrder?: SlashOrder; time: number } | undefined;

/** Seconds since 1970. With dashes or dots, the day comes before the month. */
export function parseMoment(text: string, timeZone: string, usualOrder?: SlashOrder): number {
  if (latest?.text === text && latest.timeZone === timeZone && latest.usualOrder === usualOrder) return latest.time;
  const iso = text
    .replace(WITH_SLASHES, (whole, first: string, second: string, year: string) => {
      const order = Number(first) === Number(second) ? "day first" : (orderShownBy(first, second) ?? usualOrder);
      if (!order) return whole;
      return order === "day first" ? `${year}-${second}-${first}` : `${year}-${first}-${second}`;
    })
    .replace(/^(\d\d?)[-.](\d\d?)[-.](\d{4})\b/, "$3-$2-$1")
    .replace(/^(\d{4})[-/](\d\d?)[-/](\d\d?)[T ]+(\d\d?)[:.]/, (_, year: string, ...parts: string[]) => {
      const [month, day, hour] = parts.slice(0, 3).map((part) => part.padStart(2, "0"));
      return `${year}-${month}-${day}T${hour}:`;
    });
  const time = /T\d/.test(iso) ? parseInstant(iso, timeZone) : undefined;
  if (time === undefined)
    throw new CellError(`"${text}" is not a date and time, or could be read in two ways. Write it as 2026-12-17 08:00`);
  latest = { text, timeZone, usualOrder, time };
  return time;
}

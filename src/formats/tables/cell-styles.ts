/** What a workbook shows for a number, as far as that changes what the number means. */
import type { Cell } from "../../model/order-list.js";
import { DAY, formatClock } from "../../model/time.js";

/** A number stands for so many digits, with zeros in front. */
export type Style = "time" | "twoDecimals" | "plain" | number;

/** Excel counts days from these moments, in seconds since 1970. */
export const EPOCHS: Record<"usual" | "mac", number> = {
  usual: Date.UTC(1899, 11, 30) / 1000,
  mac: Date.UTC(1904, 0, 1) / 1000,
};
/** A number of days below this is a time of day, or a time on a following day. */
const FIRST_DATE: number = 60;

/** Formats 14 to 22 and 45 to 47 are built in for dates and times, and 2 for two decimals (ECMA-376, 18.8.30). */
export function styleOf(id: number, code: string = ""): Style {
  const letters = code.replace(/"[^"]*"|\\.|\[(?![hms]+\])[^\]]*\]/gi, "");
  if ((id >= 14 && id <= 22) || (id >= 45 && id <= 47) || /[hmsdy]/i.test(letters.replace(/general/i, "")))
    return "time";
  if (/^00+$/.test(letters)) return letters.length;
  return id === 2 || /^0+\.00$/.test(letters) ? "twoDecimals" : "plain";
}

/** The number itself, or the text that a CSV file would hold for it. */
export function shown(stored: number, style: Style | undefined, epoch: number): Cell {
  const value = Number(stored.toPrecision(15));
  if (style === "time") {
    const seconds = Math.round(value * DAY);
    return value < FIRST_DATE || value > 1e6
      ? formatClock(seconds)
      : new Date(1000 * (epoch + seconds)).toISOString().slice(0, 19);
  }
  if (typeof style === "number" && Number.isInteger(value) && value >= 0) return String(value).padStart(style, "0");
  // A time typed as 08.30 is the number 8.3, shown with two decimals.
  return style === "twoDecimals" && Number(value.toFixed(2)) === value && value < 100 ? value.toFixed(2) : value;
}

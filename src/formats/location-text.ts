import { looksLikeDegrees } from "../model/coordinates.js";
import { InputError } from "../model/errors.js";
import type { Location } from "../model/problem.js";
import type { Time } from "../model/time.js";

/** Reads `x,y`, `lon,lat` or `junction:ID`. Two numbers that look like degrees are taken as such. */
export function parseLocation(text: string, field: string, crs: string): Location {
  if (text.startsWith("junction:")) return { junction: text.slice("junction:".length) };
  const numbers = text.split(",").map((part) => (part.trim() === "" ? Number.NaN : Number(part)));
  if (numbers.length !== 2 || !numbers.every(Number.isFinite)) {
    throw new InputError("A location is not valid", [
      { path: field, message: `"${text}" is no location. Write x,y or lon,lat or junction:ID` },
    ]);
  }
  const [first, second] = numbers;
  return looksLikeDegrees(first, second, crs) ? { lon: first, lat: second } : { x: first, y: second };
}

/** A number of seconds where the text is one; otherwise the text, to be checked as a clock time. */
export function parseTime(text: string | undefined): Time | undefined {
  return text !== undefined && /^\d+(\.\d+)?$/.test(text) ? Number(text) : text;
}

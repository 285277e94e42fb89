import { type Command, InvalidArgumentError, Option } from "commander";
import { sourceOf } from "../formats/files.js";
import type { NetworkFileOptions } from "../formats/network/read-links.js";
import { LANGUAGES } from "../model/language.js";
import type { Locale } from "../model/locale.js";
import { dateSchema } from "../model/problem-schema.js";

export function numberFrom(least: number, most: number = Infinity): (text: string) => number {
  return (text) => {
    const value = text.trim() === "" ? Number.NaN : Number(text);
    if (Number.isFinite(value) && value >= least && value <= most) return value;
    throw new InvalidArgumentError(`Give a number from ${least}${most < Infinity ? ` to ${most}` : " up"}.`);
  };
}

export function wholeFrom(least: number, most: number = Infinity): (text: string) => number {
  return (text) => {
    const value = numberFrom(least, most)(text);
    if (Number.isSafeInteger(value)) return value;
    throw new InvalidArgumentError("Give a whole number.");
  };
}

/** For a flag that may be given more than once. */
export function repeated(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

export function languageOption(subject: string): Option {
  return new Option("--language <language>", `${subject} (default: en)`).choices(LANGUAGES);
}

export function date(text: string): string {
  if (dateSchema.safeParse(text).success) return text;
  throw new InvalidArgumentError("Give a date as YYYY-MM-DD.");
}

export interface MappingFlags extends Partial<Locale> {
  columns?: string;
  values?: string;
  speedLimits?: string;
}

export function withMapping(command: Command): Command {
  return command
    .option("--columns <pairs>", "the network file's names for Spits' columns, such as id=LINK_NR,oneway=DIR")
    .option("--values <pairs>", "its values for Spits' values, such as road_class:snelweg=motorway,oneway:J=1")
    .option("--speed-limits <file>", "NWB's separate file of speed limits")
    .option("--crs <system>", "the network's coordinate system, such as EPSG:25832 (default: by where it lies)")
    .option("--time-zone <name>", "its clock, such as Europe/Berlin (default: by where it lies)")
    .option("--country <code>", "for its holidays and speed limits, such as DE or DE-BY (default: by where it lies)");
}

export function mappingOf({ columns, values, speedLimits, crs, timeZone, country }: MappingFlags): NetworkFileOptions {
  const limits = speedLimits === undefined ? undefined : sourceOf(speedLimits);
  return { columns, values, speedLimits: limits, crs, timeZone, country };
}

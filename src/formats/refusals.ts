/** The refusals that all readers share. */
import { getHeapSpaceStatistics, getHeapStatistics } from "node:v8";
import { InputError, TooLargeError } from "../model/errors.js";
import { sum } from "../util/arrays.js";

export const MEGABYTE: number = 2 ** 20;
/** Of the message on one row, which may quote a cell. */
export const LONGEST_MESSAGE: number = 600;

export function damaged(fileName: string, cause: string): InputError {
  return new InputError(`${fileName} is damaged (${excerpt(cause)}). Copy or download it again`);
}

/** As in "a.csv has more than 500 columns. Remove some". `place` is a file, or a part of one. */
export function tooMany(place: string, most: number, things: string, cure: string): TooLargeError {
  return new TooLargeError(`${place} has more than ${most.toLocaleString("en")} ${things}. ${cure}`);
}

/** For a message that quotes a file. A long text keeps its start and its end. */
export function excerpt(text: string, most: number = 200): string {
  return text.length > most ? `${text.slice(0, most / 2)}...${text.slice(-most / 2)}` : text;
}

/** The most repetitive real files, NDW's, unpack to about 50 times their size. Deflate can reach 1,000. */
const MOST_EXPANSION: number = 500;
const HARMLESS_BYTES: number = 32 * MEGABYTE;

/** Refuses a zip bomb. */
export function checkExpansion(fileName: string, packedBytes: number, unpackedBytes: number): void {
  if (unpackedBytes > Math.max(HARMLESS_BYTES, MOST_EXPANSION * packedBytes))
    throw new TooLargeError(
      `${fileName} unpacks to more than ${MOST_EXPANSION} times its size, as no real data does. Check what it holds`,
    );
}

const FULLEST_HEAP: number = 0.85;
/** The part of V8's stated limit that is for new objects only. */
const YOUNG_BYTES: number = 48 * MEGABYTE;

/** For as long as a file is being read. A heap that runs full would end the whole process. */
export function checkMemory(fileName: string): void {
  const limit = getHeapStatistics().heap_size_limit - YOUNG_BYTES;
  const used = sum(
    getHeapSpaceStatistics().map((space) => (space.space_name === "new_space" ? 0 : space.space_used_size)),
  );
  if (used > FULLEST_HEAP * limit)
    throw new TooLargeError(
      `${fileName} needs more than the ${Math.round(limit / MEGABYTE)} MB of memory that Spits has. Split it, or raise --max-old-space-size in NODE_OPTIONS`,
    );
}

import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createReadStream, createWriteStream } from "node:fs";
import { access, constants, rename, rm, stat } from "node:fs/promises";
import { dirname, extname, join } from "node:path";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { codeOf, InputError, messageOf, TooLargeError } from "../model/errors.js";
import { giveWay } from "./give-way.js";
import { checkExpansion, checkMemory } from "./refusals.js";

export { inScratchFolder, sweepScratchFolders } from "./scratch.js";

/** A file to read, and what to call it in messages: an upload has another name than the copy that is read. */
export interface Source {
  path: string;
  name: string;
  /** The most that it may hold once unpacked, if that is less than for any file. */
  mostBytes?: number;
  /** Told the share of the file that has been read. */
  onProgress?(share: number): void;
  /** Told the size of a large JSON file before that is parsed. It throws if there is no room for it. */
  admit?(size: JsonSize): void;
}

/** The `cells` of matrices are not among the `values`. */
export type JsonSize = Record<"characters" | "values" | "cells", number>;

export function sourceOf(path: string): Source {
  return { path, name: path };
}

/** In lower case, without a dot, and looking through `.gz`. */
export function extensionOf(name: string): string {
  return extname(name.toLowerCase().replace(/\.gz$/, "")).slice(1);
}

const FILE_FAULTS: Record<string, string> = {
  ENOENT: "there is no such file or folder. Check the path",
  ENOTDIR: "there is no such folder. Check the path",
  EISDIR: "it is a folder. Name a file",
  EACCES: "permission is denied",
  ENAMETOOLONG: "the name is too long. Shorten it",
  ENOSPC: "the disk is full",
  Z_BUF_ERROR: "the compressed data is cut off. Copy or download the file again",
  Z_DATA_ERROR: "the compressed data is damaged. Copy or download the file again",
};

/** An error from the file system or from unpacking as an `InputError` that names the file; any other unchanged. */
export function fileError(error: unknown, verb: "read" | "write", name: string): unknown {
  const fault = FILE_FAULTS[codeOf(error) ?? ""];
  return fault ? new InputError(`Cannot ${verb} ${name}: ${fault}`) : error;
}

export const MOST_UNPACKED_BYTES: number = 8 * 2 ** 30;

/** The bytes of a file, unpacked if it is gzipped, whatever its name says. It may also be a pipe. */
export async function* readBytes({
  path,
  name,
  mostBytes = MOST_UNPACKED_BYTES,
  onProgress,
}: Source): AsyncGenerator<Buffer> {
  const file = createReadStream(path, { highWaterMark: 2 ** 18 });
  try {
    const [{ size }] = await Promise.all([stat(path), once(file, "readable")]);
    const start: Buffer | null = file.read();
    if (start) file.unshift(start);
    const isGzipped = start?.[0] === 0x1f && start[1] === 0x8b;
    const bytes = isGzipped ? file.pipe(createGunzip({ chunkSize: 2 ** 18 })) : file;
    if (isGzipped) file.on("error", (error) => bytes.destroy(error));
    let count = 0;
    for await (const chunk of start ? bytes : []) {
      count += (chunk as Buffer).length;
      if (count > mostBytes) throw new TooLargeError(`${name} is larger than the limit of ${mostBytes / 2 ** 20} MB`);
      if ("bytesWritten" in bytes) checkExpansion(name, bytes.bytesWritten, count);
      // A small file is not to blame for a full heap.
      if (count > 2 ** 20) checkMemory(name);
      yield chunk as Buffer;
      if (size > 0) onProgress?.(file.bytesRead / size);
    }
  } catch (error) {
    throw fileError(error, "read", name);
  } finally {
    file.destroy();
  }
}

/** The first bytes of a file, by which its format shows. */
export async function readStart({ path, name }: Source): Promise<Buffer> {
  for await (const chunk of readBytes({ path, name })) return chunk;
  return Buffer.alloc(0);
}

/** An xlsx file is a zip whose first entry gives it away. A pipe cannot be looked into, and is taken for text. */
export async function isWorkbook(source: Source): Promise<boolean> {
  const isFile = (await stat(source.path).catch(() => undefined))?.isFile() ?? false;
  const start = isFile ? (await readStart(source)).toString("latin1", 0, 64) : "";
  return start.startsWith("PK") && /^(\[Content_Types\]|xl\/|_rels\/|docProps\/)/.test(start.slice(30));
}

/** The two bytes of an accented letter in UTF-8, such as "Ã©", which no text in Windows-1252 holds. */
const UTF8_ACCENT: RegExp = /\xc3[\x80-\xbf]/;

/** The text of a file in UTF-8, UTF-16 or, if it is neither, Windows-1252. */
export async function* readText(source: Source): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let isAsciiSoFar = true;
  const decode = (chunk?: Buffer): string => {
    decoder ??= new TextDecoder(encodingOf(chunk), { fatal: true });
    try {
      const text = decoder.decode(chunk, { stream: chunk !== undefined });
      isAsciiSoFar &&= text.length === chunk?.length;
      return text;
    } catch (error) {
      if (!isAsciiSoFar || !chunk || UTF8_ACCENT.test(chunk.toString("latin1")))
        throw new InputError(`${source.name} is not text in one encoding (${messageOf(error)}). Save it as UTF-8`);
      decoder = new TextDecoder("windows-1252");
      return decoder.decode(chunk, { stream: true });
    }
  };
  for await (const chunk of readBytes(source)) yield* piecesOf(decode(chunk));
  yield decode();
}

const PIECE_CHARACTERS: number = 2 ** 14;

/** A text in short pieces of whole characters, with a pause for other work between them. */
export async function* piecesOf(text: string): AsyncGenerator<string> {
  for (let from = 0, to = 0; from < text.length; from = to) {
    to += PIECE_CHARACTERS;
    if ((text.codePointAt(to - 1) ?? 0) > 0xffff) to++;
    yield text.slice(from, to);
    await giveWay();
  }
}

/** UTF-16 shows by its byte-order mark, or by the zero bytes of its first character. */
function encodingOf(start: Buffer | undefined): string {
  const [first, second] = start ?? [];
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return "utf-16le";
  return (first === 0xfe && second === 0xff) || (first === 0 && second > 0) ? "utf-16be" : "utf-8";
}

/** The longest text that V8 can hold, with room to spare. */
const MOST_CHARACTERS: number = 500e6;

/** Enough of a text to tell its format. */
const START_CHARACTERS: number = 2 ** 16;

/** A long text whose start `isWanted` turns down is not read on: only that start is returned. */
export async function readWholeText(source: Source, isWanted?: (start: string) => boolean): Promise<string> {
  let text = "";
  for await (const chunk of readText(source)) {
    const wasShort = text.length < START_CHARACTERS;
    text += chunk;
    if (wasShort && text.length >= START_CHARACTERS && isWanted?.(text) === false) break;
    if (text.length > MOST_CHARACTERS) throw new InputError(`${source.name} is larger than the limit of 500 MB`);
  }
  return text;
}

/** Lets a command fail before it starts a database. */
export async function checkReadable(path: string): Promise<void> {
  await access(path, constants.R_OK).catch((error: unknown) => Promise.reject(fileError(error, "read", path)));
}

/** Lets a command fail before its work rather than after. */
export async function checkWritable(path: string): Promise<void> {
  await access(dirname(path), constants.W_OK).catch((error: unknown) =>
    Promise.reject(fileError(error, "write", path)),
  );
}

/** Writes beside the target and renames at the end, so a reader sees the old file or the whole new one. */
export async function writeText(
  path: string,
  parts: Uint8Array | Iterable<string> | AsyncIterable<string>,
  { isPrivate = false }: { isPrivate?: boolean } = {},
): Promise<void> {
  // The target's name is no part of this one: that may be as long as a name can be.
  const unfinished = join(dirname(path), `.spits-${randomUUID()}`);
  try {
    const text = Readable.from(parts instanceof Uint8Array || typeof parts === "string" ? [parts] : inBlocks(parts));
    const file = createWriteStream(unfinished, isPrivate ? { mode: 0o600, flush: true } : {});
    await (path.toLowerCase().endsWith(".gz") ? pipeline(text, createGzip(), file) : pipeline(text, file));
    await rename(unfinished, path);
  } catch (error) {
    await rm(unfinished, { force: true });
    throw fileError(error, "write", path);
  }
}

/** Joins lines into blocks: a stream spends more on each write than on its bytes. */
export async function* inBlocks(parts: Iterable<string> | AsyncIterable<string>): AsyncGenerator<string> {
  let block = "";
  for await (const part of parts) {
    block += part;
    if (block.length < 2 ** 16) continue;
    yield block;
    block = "";
  }
  yield block;
}

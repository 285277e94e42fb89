/** A zip file, read one entry at a time. A workbook is one too. */
import { createWriteStream } from "node:fs";
import { open, stat, truncate } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { promisify } from "node:util";
import { crc32 } from "node:zlib";
import yauzl from "yauzl";
import { InputError, messageOf } from "../model/errors.js";
import { FILE_LIMITS } from "../model/limits.js";
import { inScratchFolder, readBytes, type Source } from "./files.js";
import { checkExpansion, excerpt, tooMany } from "./refusals.js";

export type ZipEntry = yauzl.Entry;

export interface Zip {
  entries: ZipEntry[];
  /** Throws at the end if they are not the bytes that were packed. */
  bytesOf(entry: ZipEntry): AsyncGenerator<Buffer>;
}

/** What to call the file, and the cure, if it is damaged. */
const WORDS = { zip: "Copy or download it again", xlsx: "Save it again" } as const;

/** The record that ends a zip. Its last two bytes give the length of a comment that follows. */
const END_RECORD: { sign: string; bytes: number } = { sign: "PK\x05\x06", bytes: 22 };

export async function inZip<T>(source: Source, kind: keyof typeof WORDS, work: (zip: Zip) => Promise<T>): Promise<T> {
  const notWhole = (cause: unknown): InputError =>
    new InputError(`${source.name} is not a whole ${kind} file (${excerpt(messageOf(cause))}). ${WORDS[kind]}`);
  const refuse = (cause: unknown): Promise<never> => Promise.reject(notWhole(cause));
  return asPlainZip(source, async (path) => {
    const file = await promisify<string, yauzl.Options, yauzl.ZipFile>(yauzl.open)(path, {
      autoClose: false,
      lazyEntries: true,
    }).catch(refuse);
    try {
      if (file.entryCount > FILE_LIMITS.zipEntries)
        throw tooMany(source.name, FILE_LIMITS.zipEntries, "files in it", "Split it");
      const entries = await entriesOf(file).catch(refuse);
      const unpacked = entries.reduce((bytes, entry) => bytes + entry.uncompressedSize, 0);
      checkExpansion(source.name, (await stat(source.path)).size, unpacked);
      return await work({ entries, bytesOf: (entry) => bytesOf(file, entry, notWhole) });
    } finally {
      file.close();
    }
  });
}

/** A zip is read from its end. One that is gzipped, or has stray bytes behind it as a web server may add, is copied first. */
async function asPlainZip<T>(source: Source, work: (path: string) => Promise<T>): Promise<T> {
  const { isZip, strayBytes } = await lookAt(source.path);
  if (isZip && strayBytes === 0) return work(source.path);
  return inScratchFolder(async (folder) => {
    const path = join(folder, "copy.zip");
    await pipeline(readBytes(source), createWriteStream(path));
    await truncate(path, (await stat(path)).size - (await lookAt(path)).strayBytes);
    return work(path);
  });
}

async function lookAt(path: string): Promise<{ isZip: boolean; strayBytes: number }> {
  const file = await open(path);
  try {
    const { size } = await file.stat();
    const read = async (from: number, length: number): Promise<Buffer> =>
      (await file.read(Buffer.alloc(length), 0, length, from)).buffer;
    const length = Math.min(size, 2 ** 16 + END_RECORD.bytes);
    const tail = await read(size - length, length);
    const end = tail.lastIndexOf(END_RECORD.sign) + END_RECORD.bytes;
    const hasEnd = end >= END_RECORD.bytes && end <= length;
    return {
      isZip: (await read(0, 2)).toString() === "PK",
      strayBytes: hasEnd ? Math.max(0, length - end - tail.readUInt16LE(end - 2)) : 0,
    };
  } finally {
    await file.close();
  }
}

function entriesOf(file: yauzl.ZipFile): Promise<ZipEntry[]> {
  const entries: ZipEntry[] = [];
  return new Promise((resolve, reject) => {
    file.on("entry", (entry: ZipEntry) => {
      if (!entry.fileName.startsWith("__MACOSX/")) entries.push(entry);
      file.readEntry();
    });
    file.on("end", () => resolve(entries)).on("error", reject);
    file.readEntry();
  });
}

/** yauzl holds an entry to its stated size, but not to its checksum. */
async function* bytesOf(
  file: yauzl.ZipFile,
  entry: ZipEntry,
  notWhole: (cause: unknown) => InputError,
): AsyncGenerator<Buffer> {
  let checksum = 0;
  try {
    for await (const chunk of await promisify<ZipEntry, NodeJS.ReadableStream>(file.openReadStream.bind(file))(entry)) {
      checksum = crc32(chunk, checksum);
      yield chunk as Buffer;
    }
  } catch (error) {
    throw notWhole(error);
  }
  if (checksum !== entry.crc32) throw notWhole(`${entry.fileName} has the wrong checksum`);
}

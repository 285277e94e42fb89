/** Plain data with large typed arrays, as a file that reads straight into shared memory. It is for caches on one machine. */
import { type FileHandle, mkdir, open, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { crc32 } from "node:zlib";
import { unfinishedBeside } from "./files.js";

const ARRAY_TYPES = { Float64Array, Float32Array, Int32Array, Uint16Array, Uint8Array } as const;

/** Stands in the file's JSON for an array. The arrays' bytes follow that JSON, in the same order. */
interface Placeholder {
  array: keyof typeof ARRAY_TYPES | "buffer";
  byteLength: number;
}

/** The file begins with the length of its JSON and the checksum of all that follows. */
const PREFIX_BYTES: number = 8;

/** A reader finds the earlier file or the whole new one. */
export async function writeArrayFile(path: string, value: unknown): Promise<void> {
  const arrays: Uint8Array[] = [];
  const json = JSON.stringify(value, (_, part: unknown) => {
    const view = part instanceof SharedArrayBuffer ? new Uint8Array(part) : part;
    if (!ArrayBuffer.isView(view)) return part;
    arrays.push(new Uint8Array(view.buffer, view.byteOffset, view.byteLength));
    return { array: view === part ? view.constructor.name : "buffer", byteLength: view.byteLength };
  });
  const parts = [Buffer.from(json), ...arrays];
  const prefix = Buffer.alloc(PREFIX_BYTES);
  prefix.writeUInt32LE(parts[0].length, 0);
  prefix.writeUInt32LE(checksumOf(parts), 4);
  const unfinished = unfinishedBeside(path);
  await mkdir(dirname(path), { recursive: true });
  try {
    await writeFile(unfinished, [prefix, ...parts]);
    await rename(unfinished, path);
  } finally {
    await rm(unfinished, { force: true });
  }
}

/** Throws if the file is missing, cut short or changed. */
export async function readArrayFile(path: string): Promise<unknown> {
  const file = await open(path);
  try {
    let left = (await file.stat()).size;
    const room = (byteLength: number): Uint8Array => {
      left -= byteLength;
      if (!(left >= 0)) throw new Error(`${path} is cut short`);
      return new Uint8Array(new SharedArrayBuffer(byteLength));
    };
    const prefix = Buffer.from((await fill(file, room(PREFIX_BYTES))).buffer);
    const parts = [await fill(file, room(prefix.readUInt32LE(0)))];
    const value: unknown = JSON.parse(
      Buffer.from(parts[0].buffer).toString(),
      (_, part: Partial<Placeholder> | null) => {
        if (part?.array === undefined || part.byteLength === undefined) return part;
        const { buffer } = parts[parts.push(room(part.byteLength)) - 1];
        return part.array === "buffer" ? buffer : new ARRAY_TYPES[part.array](buffer as ArrayBuffer);
      },
    );
    for (const part of parts.slice(1)) await fill(file, part);
    if (checksumOf(parts) !== prefix.readUInt32LE(4)) throw new Error(`${path} is damaged`);
    return value;
  } finally {
    await file.close();
  }
}

async function fill(file: FileHandle, bytes: Uint8Array): Promise<Uint8Array> {
  for (let at = 0, count = 1; at < bytes.length && count > 0; at += count)
    count = (await file.read(bytes, at, bytes.length - at)).bytesRead;
  return bytes;
}

function checksumOf(parts: Uint8Array[]): number {
  return parts.reduce((checksum, part) => (part.length > 0 ? crc32(part, checksum) : checksum), 0);
}

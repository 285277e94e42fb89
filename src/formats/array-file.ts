/** Plain data with large typed arrays, as a file that reads straight into shared memory. It is for caches on one machine. */
import { randomUUID } from "node:crypto";
import { type FileHandle, mkdir, open, rename, rm, writeFile } from "node:fs/promises";
import { dirname } from "node:path";
import { crc32 } from "node:zlib";
import { messageOf } from "../model/errors.js";
import { damaged } from "./refusals.js";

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
  const unfinished = `${path}.${randomUUID()}`;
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
      if (!(left >= 0 && byteLength >= 0)) throw damaged(path, "it is cut short");
      return new Uint8Array(new SharedArrayBuffer(byteLength));
    };
    const prefix = Buffer.from((await fill(file, room(PREFIX_BYTES))).buffer);
    const parts = [await fill(file, room(prefix.readUInt32LE(0)))];
    const value = parsed(path, Buffer.from(parts[0].buffer).toString(), (_, part) => {
      if (part?.array === undefined || part.byteLength === undefined) return part;
      if (!isPlaceholder(part)) throw damaged(path, "an array has no known type or length");
      const { buffer } = parts[parts.push(room(part.byteLength)) - 1];
      return part.array === "buffer" ? buffer : new ARRAY_TYPES[part.array](buffer as ArrayBuffer);
    });
    for (const part of parts.slice(1)) await fill(file, part);
    if (left > 0 || checksumOf(parts) !== prefix.readUInt32LE(4)) throw damaged(path, "its checksum is wrong");
    return value;
  } finally {
    await file.close();
  }
}

function parsed(
  path: string,
  json: string,
  revive: (key: string, part: Partial<Placeholder> | null) => unknown,
): unknown {
  try {
    return JSON.parse(json, revive);
  } catch (error) {
    throw error instanceof SyntaxError ? damaged(path, messageOf(error)) : error;
  }
}

function isPlaceholder(part: Partial<Placeholder>): part is Placeholder {
  const type = Object.entries({ ...ARRAY_TYPES, buffer: Uint8Array }).find(([name]) => name === part.array)?.[1];
  return type !== undefined && typeof part.byteLength === "number" && part.byteLength % type.BYTES_PER_ELEMENT === 0;
}

async function fill(file: FileHandle, bytes: Uint8Array): Promise<Uint8Array> {
  for (let at = 0, count = 1; at < bytes.length && count > 0; at += count)
    count = (await file.read(bytes, at, bytes.length - at)).bytesRead;
  return bytes;
}

function checksumOf(parts: Uint8Array[]): number {
  return parts.reduce((checksum, part) => (part.length > 0 ? crc32(part, checksum) : checksum), 0);
}

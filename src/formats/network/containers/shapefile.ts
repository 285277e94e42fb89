import { isUtf8 } from "node:buffer";
import { readdir, readFile } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "../../../model/errors.js";
import type { Source } from "../../files.js";
import { ByteReader } from "./byte-reader.js";
import type { FeatureSink } from "./container.js";

const POLYLINE_TYPES: number[] = [3, 13, 23];
const POINT_TYPES: number[] = [1, 11, 21];
const DELETED: number = 0x2a;

/** Reads a `.shp` with the `.dbf` and any `.prj` beside it. */
export async function readShapefile(source: Source, sink: FeatureSink): Promise<void> {
  const [table, system] = await Promise.all([sibling(source, "dbf"), sibling(source, "prj")]);
  if (!table)
    throw new InputError(
      `${source.name} needs its .dbf file beside it. Give a zip of the whole shapefile, or keep its files together`,
    );
  if (system) sink.declareSystem(await readFile(system.path, "utf8"));
  const shapes = new ByteReader(source);
  try {
    await shapes.take(100);
    for await (const attributes of dbfRecords(table)) {
      const shape = await shapes.take(2 * (await shapes.take(8)).readInt32BE(4));
      if (attributes) sink.add(attributes, sink.wantsPoints && isPoint(shape) ? [pointOf(shape)] : linesOf(shape));
    }
    if (!(await shapes.isAtEnd()))
      throw new InputError(`${source.name} has more shapes than ${table.name} has rows. They are not of one shapefile`);
  } catch (error) {
    throw error instanceof RangeError ? new InputError(`${source.name} is damaged. Copy or download it again`) : error;
  } finally {
    await shapes.close();
  }
}

/** A table on its own, such as one of speed limits. */
export async function readDbf(source: Source, sink: FeatureSink): Promise<void> {
  for await (const attributes of dbfRecords(source)) if (attributes) sink.add(attributes, []);
}

async function sibling({ path, name }: Source, extension: string): Promise<Source | undefined> {
  const swap = (file: string): string => file.replace(/\.shp(\.gz)?$/i, `.${extension}`);
  const wanted = swap(basename(path)).toLowerCase();
  const found = (await readdir(dirname(path))).find(
    (file) => file !== basename(path) && file.toLowerCase().replace(/\.gz$/, "") === wanted,
  );
  return found === undefined ? undefined : { path: join(dirname(path), found), name: swap(name) };
}

function isPoint(shape: Buffer): boolean {
  return POINT_TYPES.includes(shape.readInt32LE(0));
}

function pointOf(shape: Buffer): number[] {
  return [shape.readDoubleLE(4), shape.readDoubleLE(12)];
}

function linesOf(shape: Buffer): number[][] {
  if (!POLYLINE_TYPES.includes(shape.readInt32LE(0))) return [];
  const [parts, points] = [shape.readInt32LE(36), shape.readInt32LE(40)];
  const startOf = (part: number): number =>
    44 + 4 * parts + 16 * (part < parts ? shape.readInt32LE(44 + 4 * part) : points);
  return Array.from({ length: parts }, (_, part) => {
    const line: number[] = [];
    for (let at = startOf(part); at < startOf(part + 1); at += 8) line.push(shape.readDoubleLE(at));
    return line;
  });
}

/** Undefined for a deleted row. Text is UTF-8 where it can be read as that, and otherwise Windows-1252. */
async function* dbfRecords(source: Source): AsyncGenerator<Record<string, string> | undefined> {
  const reader = new ByteReader(source);
  const legacy = new TextDecoder("windows-1252");
  try {
    const header = await reader.take(32);
    const descriptors = await reader.take(header.readUInt16LE(8) - 32);
    const fields: { name: string; start: number; end: number }[] = [];
    for (let at = 0, start = 1; at + 32 <= descriptors.length && descriptors[at] !== 0x0d; at += 32) {
      fields.push({
        name: descriptors.toString("latin1", at, at + 11).split("\0")[0],
        start,
        end: start + descriptors[at + 16],
      });
      start += descriptors[at + 16];
    }
    for (let left = header.readUInt32LE(4); left > 0; left--) {
      const record = await reader.take(header.readUInt16LE(10));
      const isUnicode = isUtf8(record);
      const attributes: Record<string, string> = {};
      for (const { name, start, end } of fields) {
        const text = (
          isUnicode ? record.toString("utf8", start, end) : legacy.decode(record.subarray(start, end), { stream: true })
        ).trim();
        // Asterisks fill a number that has no value.
        attributes[name] = /^\*+$/.test(text) ? "" : text.replaceAll("\0", "");
      }
      yield record[0] === DELETED ? undefined : attributes;
    }
  } finally {
    await reader.close();
  }
}

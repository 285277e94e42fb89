import { isUtf8 } from "node:buffer";
import { readdir } from "node:fs/promises";
import { basename, dirname, join } from "node:path";
import { InputError } from "../../../model/errors.js";
import { FILE_LIMITS } from "../../../model/limits.js";
import { readStart, type Source } from "../../files.js";
import { damaged, MEGABYTE, tooMany } from "../../refusals.js";
import { CellError } from "../../tables/cells.js";
import { ByteReader } from "./byte-reader.js";
import { checkPointCount, type FeatureSink } from "./container.js";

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
  if (system) sink.declareSystem((await readStart(system)).toString());
  const shapes = new ByteReader(source);
  try {
    await shapes.take(100);
    for await (const attributes of dbfRecords(table)) {
      const length = 2 * (await shapes.take(8)).readInt32BE(4);
      if (length > FILE_LIMITS.recordBytes)
        throw tooMany(
          `A shape in ${source.name}`,
          FILE_LIMITS.recordBytes / MEGABYTE,
          "MB",
          "Simplify it, or copy the file again",
        );
      if (length < 4) throw damaged(source.name, "a shape has no type");
      const shape = await shapes.take(length);
      if (attributes)
        sink.add(attributes, () => (sink.wantsPoints && isPoint(shape) ? [pointOf(shape)] : linesOf(shape)));
    }
    if (!(await shapes.isAtEnd()))
      throw new InputError(`${source.name} has more shapes than ${table.name} has rows. They are not of one shapefile`);
  } finally {
    await shapes.close();
  }
}

/** A table on its own, such as one of speed limits. */
export async function readDbf(source: Source, sink: FeatureSink): Promise<void> {
  for await (const attributes of dbfRecords(source)) if (attributes) sink.add(attributes, () => []);
}

async function sibling({ path, name }: Source, extension: string): Promise<Source | undefined> {
  const swap = (file: string): string => file.replace(/\.shp(\.gz)?$/i, `.${extension}`);
  const wanted = swap(basename(path)).toLowerCase();
  const found = (await readdir(dirname(path))).find(
    (file) => file !== basename(path) && file.toLowerCase().replace(/\.gz$/, "") === wanted,
  );
  return found === undefined
    ? undefined
    : {
        path: join(dirname(path), found),
        name: swap(name) === name ? `the .${extension} file of ${name}` : swap(name),
      };
}

function isPoint(shape: Buffer): boolean {
  return POINT_TYPES.includes(shape.readInt32LE(0));
}

function checkShape(isWhole: boolean): void {
  if (!isWhole) throw new CellError("its shape is damaged. Draw it again, or remove it");
}

function pointOf(shape: Buffer): number[] {
  checkShape(shape.length >= 20);
  return [shape.readDoubleLE(4), shape.readDoubleLE(12)];
}

function linesOf(shape: Buffer): number[][] {
  if (!POLYLINE_TYPES.includes(shape.readInt32LE(0))) return [];
  checkShape(shape.length >= 44);
  const [parts, points] = [shape.readUInt32LE(36), shape.readUInt32LE(40)];
  checkShape(44 + 4 * parts + 16 * points <= shape.length);
  checkPointCount(Math.max(parts, points));
  const startOf = (part: number): number =>
    44 + 4 * parts + 16 * (part < parts ? shape.readUInt32LE(44 + 4 * part) : points);
  return Array.from({ length: parts }, (_, part) => {
    checkShape(startOf(part) <= startOf(part + 1) && startOf(part + 1) <= startOf(parts));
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
    const recordBytes = header.readUInt16LE(10);
    if (recordBytes < (fields.at(-1)?.end ?? 1)) throw damaged(source.name, "its columns are wider than its rows");
    for (let left = header.readUInt32LE(4); left > 0; left--) {
      const record = await reader.take(recordBytes);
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

import { createWriteStream } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import sqlite from "node-sqlite3-wasm";
import { InputError, messageOf } from "../../../model/errors.js";
import { inScratchFolder, readBytes, type Source } from "../../files.js";
import { alongArcs } from "../arcs.js";
import type { FeatureSink } from "./container.js";

interface Layer {
  name: string;
  geometry: string;
  type: string;
  code: number;
  definition: string;
}

const LAYERS: string =
  "SELECT table_name AS name, column_name AS geometry, geometry_type_name AS type, organization_coordsys_id AS code, definition " +
  "FROM gpkg_geometry_columns JOIN gpkg_spatial_ref_sys USING (srs_id)";
/** By bits 1 to 3 of a geometry's flags. */
const ENVELOPE_BYTES: number[] = [0, 32, 48, 48, 64];

/** Reads the one layer of lines, or among several the one named wegvakken. For points it prefers BAG's verblijfsobject. */
export function readGeoPackage(source: Source, sink: FeatureSink): Promise<void> {
  // SQLite locks by making a folder beside the file, and the user's own folder may be read-only: so it reads a copy.
  return inScratchFolder(async (folder) => {
    const path = join(folder, "copy.gpkg");
    await pipeline(readBytes(source), createWriteStream(path));
    await prepareCopy(path, source);
    const database = new sqlite.Database(path, { readOnly: true });
    try {
      readLayer(database, chooseLayer(database.all(LAYERS) as unknown as Layer[], source, sink), sink);
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(
        `${source.name} is not a whole GeoPackage (${messageOf(error)}). If it is cut off, copy it again`,
      );
    } finally {
      database.close();
    }
  });
}

/** SQLite reads zeros where a page is cut off, so the size is held against the header's (sqlite.org/fileformat). */
async function prepareCopy(path: string, source: Source): Promise<void> {
  const file = await open(path, "r+");
  try {
    const { buffer: header } = await file.read(Buffer.alloc(32), 0, 32, 0);
    const pageBytes = header.readUInt16BE(16) === 1 ? 2 ** 16 : header.readUInt16BE(16);
    if ((await file.stat()).size < pageBytes * header.readUInt32BE(28)) {
      throw new InputError(`${source.name} is cut off. Copy or download it again`);
    }
    // This build has no write-ahead log, and a file that was closed properly has nothing in one.
    await file.write(Buffer.from([1, 1]), 0, 2, 18);
  } finally {
    await file.close();
  }
}

function chooseLayer(layers: Layer[], source: Source, { wantsPoints }: FeatureSink): Layer {
  const points = layers.filter(({ type }) => wantsPoints && /^(POINT|GEOMETRY)$/i.test(type));
  const addresses = points.find(({ name }) => /verblijfsobject|adres|address/i.test(name));
  if (addresses || (points.length === 1 && layers.length === 1)) return addresses ?? points[0];
  const lines = layers.filter(({ type }) => /LINESTRING|CURVE|^GEOMETRY$/i.test(type));
  const layer = lines.length === 1 ? lines[0] : lines.find(({ name }) => /wegvakken/i.test(name));
  if (layer) return layer;
  const found = layers.map(({ name }) => name).join(", ") || "none";
  throw new InputError(
    `${source.name} needs exactly one layer of ${wantsPoints ? "addresses" : "lines"}. Its layers: ${found}. Save that in a file of its own`,
  );
}

function readLayer(database: sqlite.Database, { name, geometry, code, definition }: Layer, sink: FeatureSink): void {
  if (code > 0) sink.declareSystem(definition.includes("[") ? definition : `EPSG:${code}`);
  const rows = database.prepare(`SELECT * FROM "${name.replaceAll('"', '""')}"`);
  try {
    for (const { [geometry]: blob, ...attributes } of rows.iterate()) {
      const lines: number[][] = [];
      if (blob instanceof Uint8Array)
        readWkb(new DataView(blob.buffer, blob.byteOffset, blob.length), 8 + ENVELOPE_BYTES[(blob[3] >> 1) & 7], lines);
      sink.add(attributes, sink.wantsPoints || lines[0]?.length !== 2 ? lines : []);
    }
  } finally {
    rows.finalize();
  }
}

/** The types of well-known binary that hold other geometries: multi-lines, collections, compound curves and multi-curves. */
const COLLECTIONS: number[] = [5, 7, 9, 11];
const [POINT, LINE, CIRCULAR_STRING]: number[] = [1, 2, 8];

/** Adds the lines of the well-known binary at `start`, and returns where it ends, or -1 after a geometry of another kind. */
function readWkb(view: DataView, start: number, lines: number[][]): number {
  const isLittle = view.getUint8(start) === 1;
  const type = view.getUint32(start + 1, isLittle);
  const count = view.getUint32(start + 5, isLittle);
  let at = start + 9;
  if (COLLECTIONS.includes(type % 1000)) {
    for (let part = 0; part < count && at >= 0; part++) at = readWkb(view, at, lines);
    return at;
  }
  if (type % 1000 === POINT && lines.length === 0)
    lines.push([5, 13].map((offset) => view.getFloat64(start + offset, isLittle)));
  if (type % 1000 !== LINE && type % 1000 !== CIRCULAR_STRING) return -1;
  const pointBytes = 8 * [2, 3, 3, 4][Math.floor(type / 1000)];
  const line: number[] = [];
  for (let point = 0; point < count; point++, at += pointBytes)
    line.push(view.getFloat64(at, isLittle), view.getFloat64(at + 8, isLittle));
  lines.push(type % 1000 === LINE ? line : alongArcs(line));
  return at;
}

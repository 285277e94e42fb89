import { createWriteStream } from "node:fs";
import { open } from "node:fs/promises";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import sqlite from "node-sqlite3-wasm";
import { InputError } from "../../../model/errors.js";
import { inScratchFolder, readBytes, type Source } from "../../files.js";
import { damaged, excerpt } from "../../refusals.js";
import type { FeatureSink } from "./container.js";
import { linesOfGeometry } from "./wkb.js";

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
/** Only WITH lets a query call itself. */
const ENDLESS_VIEWS: string =
  "SELECT 1 FROM sqlite_master WHERE type = 'view' AND upper(sql) GLOB '*[^A-Z_]WITH[^A-Z_]*'";

/** Reads the one layer of lines, or among several the one named wegvakken. For points it prefers BAG's verblijfsobject. */
export function readGeoPackage(source: Source, sink: FeatureSink): Promise<void> {
  // SQLite locks by making a folder beside the file, and the user's own folder may be read-only: so it reads a copy.
  return inScratchFolder(async (folder) => {
    const path = join(folder, "copy.gpkg");
    await pipeline(readBytes(source), createWriteStream(path));
    const fileBytes = await prepareCopy(path, source);
    let database: sqlite.Database | undefined;
    try {
      database = new sqlite.Database(path, { readOnly: true });
      readLayer(database, chooseLayer(layersOf(database, source), source, sink), sink, source, fileBytes);
    } catch (error) {
      if (!(error instanceof sqlite.SQLite3Error)) throw error;
      throw new InputError(
        `${source.name} is not a whole GeoPackage (${excerpt(error.message)}). If it is cut off, copy it again`,
      );
    } finally {
      database?.close();
    }
  });
}

/** SQLite reads zeros where a page is cut off, so the size is held against the header's (sqlite.org/fileformat). Returns that size. */
async function prepareCopy(path: string, source: Source): Promise<number> {
  const file = await open(path, "r+");
  try {
    const { buffer: header } = await file.read(Buffer.alloc(32), 0, 32, 0);
    const pageBytes = header.readUInt16BE(16) === 1 ? 2 ** 16 : header.readUInt16BE(16);
    const { size } = await file.stat();
    if (size < pageBytes * header.readUInt32BE(28)) {
      throw new InputError(`${source.name} is cut off. Copy or download it again`);
    }
    // This build has no write-ahead log, and a file that was closed properly has nothing in one.
    await file.write(Buffer.from([1, 1]), 0, 2, 18);
    return size;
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
  const found = excerpt(layers.map(({ name }) => name).join(", "), 1000) || "none";
  throw new InputError(
    `${source.name} needs exactly one layer of ${wantsPoints ? "addresses" : "lines"}. Its layers: ${found}. Save that in a file of its own`,
  );
}

function layersOf(database: sqlite.Database, source: Source): Layer[] {
  if (database.get(ENDLESS_VIEWS))
    throw new InputError(
      `${source.name} has a view with WITH in it, which may never end. Save the layer in a file of its own`,
    );
  return database.all(LAYERS).map(({ name, geometry, type, code, definition }) => {
    if (typeof name !== "string" || typeof geometry !== "string") throw damaged(source.name, "a layer has no name");
    return { name, geometry, type: String(type), code: Number(code), definition: String(definition) };
  });
}

/** A row takes several bytes. More rows than bytes come from a view that multiplies them, or from pages that form a loop. */
function readLayer(
  database: sqlite.Database,
  layer: Layer,
  sink: FeatureSink,
  source: Source,
  fileBytes: number,
): void {
  const { name, geometry, code, definition } = layer;
  if (code > 0) sink.declareSystem(definition.includes("[") ? definition : `EPSG:${code}`);
  const rows = database.prepare(`SELECT * FROM "${name.replaceAll('"', '""')}"`);
  let count = 0;
  try {
    for (const { [geometry]: blob, ...attributes } of rows.iterate()) {
      if (++count > fileBytes) throw damaged(source.name, "a layer has more rows than the file can hold");
      sink.add(attributes, () => {
        const lines = blob instanceof Uint8Array ? linesOfGeometry(blob) : [];
        return sink.wantsPoints || lines[0]?.length !== 2 ? lines : [];
      });
    }
  } finally {
    rows.finalize();
  }
}

/** Opens a packed file, damages what is inside, and packs it again with the right lengths and checksums. */
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { crc32, deflateSync, gunzipSync, gzipSync, inflateSync } from "node:zlib";
import { unzipSync, zipSync } from "fflate";
import sqlite from "node-sqlite3-wasm";
import { PbfReader, PbfWriter } from "pbf";
import type { Random } from "../../src/util/random.js";
import { type Damage, damageBytes, EXTREME_TEXTS } from "./bytes.js";
import { damageJson, damageXml } from "./markup.js";

/** The share of the cases in which a packing is damaged itself. */
const RAW_SHARE: number = 0.25;

/** `folder` is for files on the way. */
export function corrupted(bytes: Buffer, random: Random, folder: string): Buffer {
  const start = bytes.toString("latin1", 0, 20);
  const inner: Damage = (content) => corrupted(content, random, folder);
  if (!random.chance(RAW_SHARE)) {
    if (start.startsWith("\x1f\x8b")) return gzipSync(inner(gunzipSync(bytes), random));
    if (start.startsWith("PK")) return insideZip(bytes, random, inner);
    if (start.includes("OSMHeader")) return insidePbf(bytes, random);
    if (start.startsWith("SQLite")) return insideGeoPackage(bytes, random, join(folder, "database"));
    if (start.startsWith("<")) return onceOrMore(damageXml, bytes, random);
    if (start.startsWith("{")) return onceOrMore(damageJson, bytes, random);
    if (start[8] === "{") return insideArrayFile(bytes, random);
  }
  return onceOrMore(damageBytes, bytes, random);
}

function onceOrMore(damage: Damage, bytes: Buffer, random: Random): Buffer {
  const damaged = damage(bytes, random);
  // Where a damage finds nothing to work on, the raw bytes get it.
  if (damaged.equals(bytes) && bytes.length > 0) return onceOrMore(damageBytes, bytes, random);
  return random.chance(0.3) ? onceOrMore(damage, damaged, random) : damaged;
}

function insideZip(bytes: Buffer, random: Random, damage: Damage): Buffer {
  const entries: Record<string, Uint8Array> = unzipSync(bytes);
  // A workbook's theme and properties are never read.
  const name = random.pick(Object.keys(entries).filter((each) => !/theme|docProps|^_rels|Content_Types/.test(each)));
  if (random.chance(0.05)) delete entries[name];
  else entries[name] = damage(Buffer.from(entries[name]), random);
  return Buffer.from(zipSync(entries, { level: random.pick([0, 1] as const), mtime: "2020-01-01" }));
}

type Field = [number: number, value: number | Buffer];

function fieldsOf(message: Buffer): Field[] {
  const fields: Field[] = [];
  new PbfReader(message).readFields((number, _, reader) => {
    fields.push([number, reader.type === 0 ? reader.readVarint() : Buffer.from(reader.readBytes())]);
  }, undefined);
  return fields;
}

function messageOf(fields: Field[]): Buffer {
  const writer = new PbfWriter();
  for (const [number, value] of fields)
    if (typeof value === "number") writer.writeVarintField(number, value);
    else writer.writeBytesField(number, value);
  return Buffer.from(writer.finish());
}

/** Goes down `depth` messages: from a block to a group, and on to an element. */
function insideMessage(message: Buffer, random: Random, depth: number): Buffer {
  const fields = fieldsOf(message);
  const at = random.below(fields.length);
  const [number, value] = fields[at];
  const isStringTable = depth === 2 && number === 1;
  if (typeof value !== "number" && value.length > 0 && depth > 0 && random.chance(0.85))
    fields[at] = [number, insideMessage(value, random, isStringTable ? 0 : depth - 1)];
  else {
    const choices: Field[][] = [
      [],
      [fields[at], fields[at]],
      [[1 + random.below(20), value]],
      [[number, random.pick([0, 2 ** 31, 2 ** 53])]],
      [[number, Buffer.from(random.pick(EXTREME_TEXTS))]],
      [[number, typeof value === "number" ? value + 10 : onceOrMore(damageBytes, value, random)]],
      [fields[at], [random.pick([17, 19, 20]), random.pick([0, 2 ** 31, 2 ** 53])]],
    ];
    fields.splice(at, 1, ...random.pick(choices));
  }
  return messageOf(fields);
}

/** The file has a header block, and then one of data. */
function insidePbf(bytes: Buffer, random: Random): Buffer {
  const blobAfter = (at: number): number => at + 4 + bytes.readUInt32BE(at);
  const second = blobAfter(0) + Number(new Map(fieldsOf(bytes.subarray(4, blobAfter(0)))).get(3));
  const block = inflateSync(new Map(fieldsOf(bytes.subarray(blobAfter(second)))).get(3) as Buffer);
  const damaged = random.chance(0.4) ? onceOrMore(damageBytes, block, random) : insideMessage(block, random, 2);
  const blob = messageOf(
    random.chance(0.2)
      ? [[1, damaged]]
      : [
          [2, damaged.length],
          [3, deflateSync(damaged)],
        ],
  );
  const header = messageOf([
    [1, Buffer.from("OSMData")],
    [3, blob.length],
  ]);
  return Buffer.concat([bytes.subarray(0, second), Buffer.of(0, 0, 0, header.length), header, blob]);
}

/** Changes one value of a table. A geometry may also be nested in collections. */
function insideGeoPackage(bytes: Buffer, random: Random, path: string): Buffer {
  writeFileSync(path, bytes);
  const database = new sqlite.Database(path);
  database.exec("PRAGMA synchronous = OFF");
  const table = random.pick(["wegvakken", "wegvakken", "wegvakken", "gpkg_geometry_columns", "gpkg_spatial_ref_sys"]);
  const row = database.get(`SELECT * FROM ${table}`) as Record<string, unknown>;
  const column = "geom" in row && random.chance(0.7) ? "geom" : random.pick(Object.keys(row));
  let value: sqlite.JSValue = random.pick([null, 2n ** 62n, -1, Buffer.of(1), random.pick(EXTREME_TEXTS)]);
  if (column === "geom" && random.chance(0.9)) {
    const geometry = Buffer.from(row.geom as Uint8Array);
    const collections = Buffer.alloc(9 * random.pick([1, 50_000]), Buffer.of(1, 7, 0, 0, 0, 1, 0, 0, 0));
    value = random.chance(0.1)
      ? Buffer.concat([geometry.subarray(0, 8), collections, geometry.subarray(8)])
      : onceOrMore(damageBytes, geometry, random);
  }
  database.run(`UPDATE ${table} SET ${column} = ? WHERE rowid = 1`, [value]);
  database.close();
  return readFileSync(path);
}

function insideArrayFile(bytes: Buffer, random: Random): Buffer {
  const end = 8 + bytes.readUInt32LE(0);
  const json = onceOrMore(damageJson, bytes.subarray(8, end), random);
  const body = Buffer.concat([json, bytes.subarray(end)]);
  return Buffer.concat([Buffer.from(Uint32Array.of(json.length, crc32(body)).buffer), body]);
}

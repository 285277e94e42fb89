import { inflateSync } from "node:zlib";
import { PbfReader } from "pbf";
import { InputError, messageOf } from "../../../model/errors.js";
import type { Source } from "../../files.js";
import { readXml } from "../../xml.js";
import { ByteReader } from "./byte-reader.js";

export type Tags = Map<string, string>;

/** Takes the elements of an OpenStreetMap file. What has no handler is not decoded. */
export interface OsmSink {
  node?(id: number, lon: number, lat: number): void;
  way?(id: number, nodes: number[], tags: Tags): void;
  relation?(tags: Tags): void;
}

export async function readOsmXml(source: Source, sink: OsmSink): Promise<void> {
  let element = { id: 0, nodes: [] as number[], tags: new Map() as Tags, isDeleted: false };
  await readXml(source, {
    open(name: string, { id, lon, lat, ref, k, v, action, visible }: Record<string, string>): void {
      if (name === "nd") element.nodes.push(Number(ref));
      else if (name === "tag") element.tags.set(k, v);
      else if (name !== "member")
        element = { id: Number(id), nodes: [], tags: new Map(), isDeleted: action === "delete" || visible === "false" };
      if (name === "node" && !element.isDeleted) sink.node?.(element.id, Number(lon), Number(lat));
    },
    close(name: string): void {
      if (name === "way" && !element.isDeleted) sink.way?.(element.id, element.nodes, element.tags);
      if (name === "relation" && !element.isDeleted) sink.relation?.(element.tags);
    },
  });
}

/** The format's own limits. */
const MOST_HEADER_BYTES: number = 2 ** 16;
const MOST_BLOCK_BYTES: number = 2 ** 25;

/** The field numbers are those of fileformat.proto and osmformat.proto. */
export async function readOsmPbf(source: Source, sink: OsmSink): Promise<void> {
  const reader = new ByteReader(source);
  try {
    while (!(await reader.isAtEnd())) {
      const length = (await reader.take(4)).readUInt32BE();
      const header = fieldsOf(await reader.take(length <= MOST_HEADER_BYTES ? length : -1));
      const size = header.number(3) ?? -1;
      const blob = fieldsOf(await reader.take(size <= MOST_BLOCK_BYTES ? size : -1));
      if (Buffer.from(header.bytes(1)[0]).toString() !== "OSMData") continue;
      const [[raw], [zipped]] = [blob.bytes(1), blob.bytes(3)];
      if (!raw && !zipped)
        throw new InputError(`${source.name} is compressed in a way that Spits does not read. Save it with zlib`);
      readBlock(raw ?? inflateSync(zipped, { maxOutputLength: MOST_BLOCK_BYTES }), sink);
    }
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(`${source.name} is damaged (${messageOf(error)}). Copy or download it again`);
  } finally {
    await reader.close();
  }
}

function readBlock(bytes: Uint8Array, sink: OsmSink): void {
  const block = fieldsOf(bytes);
  const strings = fieldsOf(block.bytes(1)[0])
    .bytes(1)
    .map((text) => Buffer.from(text.buffer, text.byteOffset, text.length).toString());
  const degrees = (offsetField: number, steps: number): number =>
    ((block.number(offsetField) ?? 0) + (block.number(17) ?? 100) * steps) / 1e9;
  const tagsOf = (element: Fields): Tags => {
    const values = element.packed(3);
    return new Map(element.packed(2).map((key, at) => [strings[key], strings[values[at]]]));
  };
  for (const group of block.bytes(2).map(fieldsOf)) {
    for (const dense of sink.node ? group.bytes(2).map(fieldsOf) : []) {
      const [ids, lats, lons] = [1, 8, 9].map((field) => dense.deltas(field));
      for (const [at, id] of ids.entries()) sink.node?.(id, degrees(20, lons[at]), degrees(19, lats[at]));
    }
    for (const node of sink.node ? group.bytes(1).map(fieldsOf) : []) {
      const [id, lat, lon] = [1, 8, 9].map((field) => unzigzag(node.number(field) ?? 0));
      sink.node?.(id, degrees(20, lon), degrees(19, lat));
    }
    for (const way of sink.way ? group.bytes(3).map(fieldsOf) : [])
      sink.way?.(way.number(1) ?? 0, way.deltas(8), tagsOf(way));
    for (const relation of sink.relation ? group.bytes(4).map(fieldsOf) : []) sink.relation?.(tagsOf(relation));
  }
}

function unzigzag(value: number): number {
  return value % 2 === 1 ? -(value + 1) / 2 : value / 2;
}

function fieldsOf(bytes: Uint8Array): Fields {
  return new Fields(bytes);
}

/** A protocol buffers message, by field number. */
class Fields {
  private readonly reader: PbfReader;
  private readonly numbers: number[] = [];
  /** Per field, where the length of each of its values stands. */
  private readonly positions: number[][] = [];

  constructor(bytes: Uint8Array) {
    this.reader = new PbfReader(bytes);
    this.reader.readFields((field, _, reader) => {
      if (reader.type === 0) this.numbers[field] = reader.readVarint(true);
      if (reader.type !== 2) return;
      this.positions[field] ??= [];
      this.positions[field].push(reader.pos);
    }, undefined);
  }

  number(field: number): number | undefined {
    return this.numbers[field];
  }

  bytes(field: number): Uint8Array[] {
    return (this.positions[field] ?? []).map((position) => this.at(position).readBytes());
  }

  packed(field: number): number[] {
    return this.positions[field] ? this.at(this.positions[field][0]).readPackedVarint() : [];
  }

  /** A packed list of signed differences, summed up. */
  deltas(field: number): number[] {
    let value = 0;
    return this.packed(field).map((delta) => {
      value += unzigzag(delta);
      return value;
    });
  }

  private at(position: number): PbfReader {
    this.reader.pos = position;
    this.reader.type = 2;
    return this.reader;
  }
}

import { inflateSync } from "node:zlib";
import { PbfReader } from "pbf";
import { InputError, messageOf } from "../../../model/errors.js";
import type { Source } from "../../files.js";
import { readXml } from "../../xml.js";
import { ByteReader } from "./byte-reader.js";

export type Tags = Map<string, string>;

export interface Member {
  type: "node" | "way" | "relation";
  ref: number;
  role: string;
}

/** Takes the elements of an OpenStreetMap file. What has no handler is not decoded. */
export interface OsmSink {
  /** A node may come more than once, where ways carry their nodes' positions. */
  node?(id: number, lon: number, lat: number, tags?: Tags): void;
  way?(id: number, nodes: number[], tags: Tags): void;
  relation?(id: number, members: Member[], tags: Tags): void;
}

const MEMBER_TYPES: Member["type"][] = ["node", "way", "relation"];

/** Also as Overpass writes it, with a position in each `nd` and a `bounds` in each way. */
export async function readOsmXml(source: Source, sink: OsmSink): Promise<void> {
  let own: Record<string, string> = {};
  let [nodes, members, tags]: [number[], Member[], Tags] = [[], [], new Map()];
  await readXml(source, {
    open(name: string, attributes: Record<string, string>): void {
      const { ref, lon, lat, type, role, k, v } = attributes;
      if (name === "tag") tags.set(k, v);
      else if (name === "member") members.push({ type: type as Member["type"], ref: Number(ref), role });
      else if (name === "nd" && ref !== undefined) {
        nodes.push(Number(ref));
        if (lon !== undefined) sink.node?.(Number(ref), Number(lon), Number(lat));
      } else if (name === "nd" && lon !== undefined && members.length === 0) {
        nodes.push(nodeIdAt(Number(lon), Number(lat)));
        sink.node?.(nodes[nodes.length - 1], Number(lon), Number(lat));
      } else if (MEMBER_TYPES.includes(name as Member["type"]))
        [own, nodes, members, tags] = [attributes, [], [], new Map()];
    },
    close(name: string): void {
      if (own.action === "delete" || own.visible === "false") return;
      if (name === "node" && own.lon !== undefined)
        sink.node?.(Number(own.id), Number(own.lon), Number(own.lat), tags.size > 0 ? tags : undefined);
      else if (name === "way") sink.way?.(Number(own.id), nodes, tags);
      else if (name === "relation") sink.relation?.(Number(own.id), members, tags);
    },
  });
}

/** For a node that comes without an id. Negative, as the ids of new nodes are, and the same within about 30 cm. */
function nodeIdAt(lon: number, lat: number): number {
  return -(Math.round((lon + 180) * 3e5) * 6e7 + Math.round((lat + 90) * 3e5));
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
      // Each node's keys and values follow in turn, up to a 0.
      const pairs = dense.packed(10);
      for (let at = 0, pair = 0; at < ids.length; at++, pair++) {
        let tags: Tags | undefined;
        for (; pairs[pair] > 0; pair += 2)
          tags = (tags ?? new Map()).set(strings[pairs[pair]], strings[pairs[pair + 1]]);
        sink.node?.(ids[at], degrees(20, lons[at]), degrees(19, lats[at]), tags);
      }
    }
    for (const node of sink.node ? group.bytes(1).map(fieldsOf) : []) {
      const [id, lat, lon] = [1, 8, 9].map((field) => unzigzag(node.number(field) ?? 0));
      sink.node?.(id, degrees(20, lon), degrees(19, lat), tagsOf(node));
    }
    for (const way of sink.way ? group.bytes(3).map(fieldsOf) : [])
      sink.way?.(way.number(1) ?? 0, way.deltas(8), tagsOf(way));
    for (const relation of sink.relation ? group.bytes(4).map(fieldsOf) : []) {
      const [roles, types] = [relation.packed(8), relation.packed(10)];
      const members = relation
        .deltas(9)
        .map((ref, at) => ({ type: MEMBER_TYPES[types[at]], ref, role: strings[roles[at]] }));
      sink.relation?.(relation.number(1) ?? 0, members, tagsOf(relation));
    }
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

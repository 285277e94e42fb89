/** The field numbers are those of fileformat.proto and osmformat.proto. */
import { inflateSync } from "node:zlib";
import { InputError, messageOf } from "../../../model/errors.js";
import { FILE_LIMITS } from "../../../model/limits.js";
import type { Source } from "../../files.js";
import { checkExpansion, checkMemory, damaged } from "../../refusals.js";
import { ByteReader } from "./byte-reader.js";
import { checkedSink, MEMBER_TYPES, type OsmSink, type Tags } from "./osm.js";
import { Fields, ProtobufError, unzigzag } from "./protobuf.js";

/** The format's own limits. */
const MOST_HEADER_BYTES: number = 2 ** 16;
const MOST_BLOCK_BYTES: number = 2 ** 25;

export async function readOsmPbf(source: Source, sink: OsmSink): Promise<void> {
  const [reader, checked] = [new ByteReader(source), checkedSink(source, sink)];
  let [packedBytes, unpackedBytes] = [0, 0];
  try {
    while (!(await reader.isAtEnd())) {
      const length = (await reader.take(4)).readUInt32BE();
      const header = new Fields(await reader.take(length <= MOST_HEADER_BYTES ? length : -1));
      const size = header.number(3) ?? -1;
      const blob = new Fields(await reader.take(size <= MOST_BLOCK_BYTES ? size : -1));
      const type = Buffer.from(header.bytes(1)[0] ?? []).toString();
      if (type === "OSMHeader") continue;
      // The format allows other types, but nothing writes them. To pass over one could lose a part of the map.
      if (type !== "OSMData") throw new ProtobufError(`a block is of the unknown type "${type}"`);
      const block = unpacked(blob, source);
      packedBytes += size;
      unpackedBytes += block.length;
      checkExpansion(source.name, packedBytes, unpackedBytes);
      checkMemory(source.name);
      readBlock(new Fields(block), checked);
    }
  } catch (error) {
    throw error instanceof ProtobufError ? damaged(source.name, error.message) : error;
  } finally {
    await reader.close();
  }
}

function unpacked(blob: Fields, source: Source): Uint8Array {
  const [[raw], [zipped]] = [blob.bytes(1), blob.bytes(3)];
  if (!raw && !zipped)
    throw new InputError(`${source.name} is compressed in a way that Spits does not read. Save it with zlib`);
  try {
    return raw ?? inflateSync(zipped, { maxOutputLength: MOST_BLOCK_BYTES });
  } catch (error) {
    throw damaged(source.name, messageOf(error));
  }
}

function fail(cause: string): never {
  throw new ProtobufError(cause);
}

function checkEqualLengths(first: number[], ...others: number[][]): void {
  if (others.some(({ length }) => length !== first.length)) fail("the lists of an element differ in length");
}

function stringsOf(block: Fields): string[] {
  const [table] = block.messages(1);
  return (table ?? fail("a block has no table of texts")).bytes(1).map((bytes) => {
    const text = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
    return text.length <= FILE_LIMITS.tagCharacters
      ? text
      : fail(`a text is longer than ${FILE_LIMITS.tagCharacters} characters`);
  });
}

function readBlock(block: Fields, sink: OsmSink): void {
  const strings = stringsOf(block);
  const stringAt = (index: number): string => strings[index] ?? fail("an element names a text that its block lacks");
  const degrees = (offsetField: number, steps: number): number =>
    ((block.number(offsetField) ?? 0) + (block.number(17) ?? 100) * steps) / 1e9;
  const numberOf = (element: Fields, field: number): number =>
    element.number(field) ?? fail("an element lacks its id or its place");
  const tagsOf = (element: Fields): Tags => {
    const [keys, values] = [element.packed(2), element.packed(3)];
    checkEqualLengths(keys, values);
    return new Map(keys.map((key, at) => [stringAt(key), stringAt(values[at])]));
  };
  for (const group of block.messages(2)) {
    for (const dense of sink.node ? group.messages(2) : []) {
      const [ids, lats, lons] = [1, 8, 9].map((field) => dense.deltas(field));
      checkEqualLengths(ids, lats, lons);
      // Each node's keys and values follow in turn, up to a 0.
      const pairs = dense.packed(10);
      for (let at = 0, pair = 0; at < ids.length; at++, pair++) {
        let tags: Tags | undefined;
        for (; pairs[pair] > 0; pair += 2)
          tags = (tags ?? new Map()).set(stringAt(pairs[pair]), stringAt(pairs[pair + 1]));
        sink.node?.(ids[at], degrees(20, lons[at]), degrees(19, lats[at]), tags);
      }
    }
    for (const node of sink.node ? group.messages(1) : []) {
      const [id, lat, lon] = [1, 8, 9].map((field) => unzigzag(numberOf(node, field)));
      sink.node?.(id, degrees(20, lon), degrees(19, lat), tagsOf(node));
    }
    for (const way of sink.way ? group.messages(3) : []) sink.way?.(numberOf(way, 1), way.deltas(8), tagsOf(way));
    for (const relation of sink.relation ? group.messages(4) : []) {
      const [roles, refs, types] = [relation.packed(8), relation.deltas(9), relation.packed(10)];
      checkEqualLengths(roles, refs, types);
      if (refs.length > FILE_LIMITS.linePoints) fail(`a relation has more than ${FILE_LIMITS.linePoints} members`);
      const members = refs.map((ref, at) => ({
        type: MEMBER_TYPES[types[at]] ?? fail("a member is of no known type"),
        ref,
        role: stringAt(roles[at]),
      }));
      sink.relation?.(numberOf(relation, 1), members, tagsOf(relation));
    }
  }
}

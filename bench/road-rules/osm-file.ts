/** Reads an OpenStreetMap file whole, as plainly as it can be done. It shares no code with Spits. */
import { readFileSync } from "node:fs";
import { gunzipSync, inflateSync } from "node:zlib";
import { PbfReader } from "pbf";

export type Tags = Record<string, string | undefined>;

export interface OsmMap {
  nodes: Map<number, { lon: number; lat: number; tags: Tags }>;
  ways: Map<number, { nodes: number[]; tags: Tags }>;
  relations: { members: { type: string; ref: number; role: string }[]; tags: Tags }[];
}

export function readOsmFile(path: string): OsmMap {
  const map: OsmMap = { nodes: new Map(), ways: new Map(), relations: [] };
  const bytes = readFileSync(path);
  if (path.endsWith(".pbf")) readPbf(bytes, map);
  else readXml((path.endsWith(".gz") ? gunzipSync(bytes) : bytes).toString(), map);
  return map;
}

function readXml(text: string, map: OsmMap): void {
  const attributesIn = (source: string): Record<string, string> =>
    Object.fromEntries(
      [...source.matchAll(/(\w+)=(["'])(.*?)\2/g)].map(([, name, , value]) => [name, value.replaceAll("&gt;", ">")]),
    );
  for (const [, kind, head, body = ""] of text.matchAll(/<(node|way|relation)\b([^>]*?)(?:\/>|>(.*?)<\/\1>)/gs)) {
    const children = (name: string): Record<string, string>[] =>
      [...body.matchAll(new RegExp(`<${name} [^>]*>`, "g"))].map(([element]) => attributesIn(element));
    const { id, lon, lat } = attributesIn(head);
    const tags = Object.fromEntries(children("tag").map(({ k, v }) => [k, v]));
    if (kind === "node") map.nodes.set(Number(id), { lon: Number(lon), lat: Number(lat), tags });
    else if (kind === "way") map.ways.set(Number(id), { nodes: children("nd").map(({ ref }) => Number(ref)), tags });
    else
      map.relations.push({
        members: children("member").map(({ type, ref, role }) => ({ type, ref: Number(ref), role })),
        tags,
      });
  }
}

/** A message's values by field number: numbers as they are, and anything else as its bytes. */
function message(bytes: Uint8Array): (field: number) => Uint8Array[] & number[] {
  const fields: Record<number, (Uint8Array | number)[]> = {};
  new PbfReader(bytes).readFields((field, _, reader) => {
    fields[field] ??= [];
    fields[field].push(reader.type === 0 ? reader.readVarint() : reader.readBytes());
  }, undefined);
  return (field) => (fields[field] ?? []) as Uint8Array[] & number[];
}

function numbersIn([bytes = new Uint8Array(0)]: Uint8Array[], areDeltas: boolean = false): number[] {
  const [reader, numbers] = [new PbfReader(bytes), [] as number[]];
  while (reader.pos < bytes.length)
    numbers.push(areDeltas ? (numbers.at(-1) ?? 0) + reader.readSVarint() : reader.readVarint());
  return numbers;
}

/** Only dense nodes at the usual granularity, which is what every common tool writes. */
function readPbf(file: Buffer, map: OsmMap): void {
  for (let at = 0; at < file.length; ) {
    const headerEnd = at + 4 + file.readUInt32BE(at);
    const header = message(file.subarray(at + 4, headerEnd));
    at = headerEnd + header(3)[0];
    if (Buffer.from(header(1)[0]).toString() !== "OSMData") continue;
    const block = message(inflateSync(message(file.subarray(headerEnd, at))(3)[0]));
    const texts = message(block(1)[0])(1).map((text: Uint8Array) => Buffer.from(text).toString());
    const tagsOf = (element: ReturnType<typeof message>): Tags =>
      Object.fromEntries(numbersIn(element(2)).map((key, pair) => [texts[key], texts[numbersIn(element(3))[pair]]]));
    for (const group of block(2).map(message)) {
      for (const dense of group(2).map(message)) {
        const [ids, lats, lons] = [1, 8, 9].map((field) => numbersIn(dense(field), true));
        const pairs = numbersIn(dense(10)).reverse();
        for (const [index, id] of ids.entries()) {
          const tags: Tags = {};
          for (let key = pairs.pop(); key; key = pairs.pop()) tags[texts[key]] = texts[pairs.pop() ?? 0];
          map.nodes.set(id, { lon: lons[index] / 1e7, lat: lats[index] / 1e7, tags });
        }
      }
      for (const way of group(3).map(message))
        map.ways.set(way(1)[0], { nodes: numbersIn(way(8), true), tags: tagsOf(way) });
      for (const relation of group(4).map(message)) {
        const [roles, types] = [numbersIn(relation(8)), numbersIn(relation(10))];
        const members = numbersIn(relation(9), true).map((ref, index) => ({
          type: ["node", "way", "relation"][types[index]],
          ref,
          role: texts[roles[index]],
        }));
        map.relations.push({ members, tags: tagsOf(relation) });
      }
    }
  }
}

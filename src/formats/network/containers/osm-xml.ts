import { FILE_LIMITS } from "../../../model/limits.js";
import type { Source } from "../../files.js";
import { damaged } from "../../refusals.js";
import { readXml } from "../../xml.js";
import { numberIn } from "./container.js";
import { checkedSink, checkWayLength, MEMBER_TYPES, type Member, type OsmSink, type Tags } from "./osm.js";

const RECORDS: string[] = [...MEMBER_TYPES, "changeset"];

/** Also as Overpass writes it, with a position in each `nd` and a `bounds` in each way. */
export async function readOsmXml(source: Source, given: OsmSink): Promise<void> {
  const sink = checkedSink(source, given);
  let own: Record<string, string> = {};
  let [nodes, members, tags]: [number[], Member[], Tags] = [[], [], new Map()];
  const fail = (cause: string): never => {
    throw damaged(source.name, `${cause}${own.id === undefined ? "" : `, at the element with the id ${own.id}`}`);
  };
  const idIn = (text: string | undefined): number =>
    Number.isInteger(numberIn(text)) ? Number(text) : fail("an id is missing or is no whole number");
  const tagText = (text: string | undefined): string =>
    text !== undefined && text.length <= FILE_LIMITS.tagCharacters
      ? text
      : fail("a tag's key or value is missing or too long");
  await readXml(source, {
    beginsRecord: (name) => RECORDS.includes(name),
    open(name: string, attributes: Record<string, string>): void {
      const { ref, lon, lat, type, role = "", k, v } = attributes;
      if (name === "tag") tags.set(tagText(k), tagText(v));
      else if (name === "member") members.push({ type: type as Member["type"], ref: Number(ref), role });
      else if (name === "nd" && ref !== undefined) {
        nodes.push(idIn(ref));
        checkWayLength(source, Number(own.id), nodes);
        if (lon !== undefined) sink.node?.(Number(ref), numberIn(lon), numberIn(lat));
      } else if (name === "nd" && lon !== undefined && members.length === 0) {
        nodes.push(nodeIdAt(Number(lon), Number(lat)));
        sink.node?.(nodes[nodes.length - 1], numberIn(lon), numberIn(lat));
      } else if (RECORDS.includes(name)) [own, nodes, members, tags] = [attributes, [], [], new Map()];
    },
    close(name: string): void {
      if (own.action === "delete" || own.visible === "false") return;
      if (name === "node" && own.lon !== undefined)
        sink.node?.(Number(own.id), numberIn(own.lon), numberIn(own.lat), tags.size > 0 ? tags : undefined);
      else if (name === "way") sink.way?.(idIn(own.id), nodes, tags);
      else if (name === "relation") sink.relation?.(Number(own.id), members, tags);
    },
  });
}

/** For a node that comes without an id. Negative, as the ids of new nodes are, and the same within about 30 cm. */
function nodeIdAt(lon: number, lat: number): number {
  return -(Math.round((lon + 180) * 3e5) * 6e7 + Math.round((lat + 90) * 3e5));
}

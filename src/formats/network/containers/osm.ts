/** What OpenStreetMap's two formats share. */
import { InputError } from "../../../model/errors.js";
import { FILE_LIMITS } from "../../../model/limits.js";
import type { Source } from "../../files.js";
import { tooMany } from "../../refusals.js";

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

export const MEMBER_TYPES: Member["type"][] = ["node", "way", "relation"];

/** Passes on only nodes that lie on the globe, and ways of a bounded length. */
export function checkedSink(source: Source, { node, way, relation }: OsmSink): OsmSink {
  return {
    node:
      node &&
      ((id, lon, lat, tags) => {
        if (!(Math.abs(lon) <= 180 && Math.abs(lat) <= 90))
          throw new InputError(`${source.name}: node ${id} lies at ${lon}, ${lat}, which are no degrees. Correct it`);
        node(id, lon, lat, tags);
      }),
    way:
      way &&
      ((id, nodes, tags) => {
        checkWayLength(source, id, nodes);
        way(id, nodes, tags);
      }),
    relation,
  };
}

export function checkWayLength({ name }: Source, id: number, nodes: number[]): void {
  if (nodes.length > FILE_LIMITS.linePoints)
    throw tooMany(`Way ${id} of ${name}`, FILE_LIMITS.linePoints, "nodes", "Split it");
}

import type { AddressEntry } from "../../addresses/list-builder.js";
import { floorIndex } from "../../util/arrays.js";
import type { Source } from "../files.js";
import type { Tags } from "../network/containers/osm.js";
import { readOsmPbf } from "../network/containers/osm-pbf.js";
import { readOsmXml } from "../network/containers/osm-xml.js";
import type { Format } from "../network/format.js";
import { isTown } from "../network/osm/places.js";
import { detached } from "../xml.js";
import { houseNumbersIn } from "./house-number.js";

type Unplaced = Omit<AddressEntry, "x" | "y">;

/** Nothing is delivered to these. */
const NO_STREET: RegExp = /^(motorway|cycleway|path|bridleway|steps|platform|bus_stop|construction|proposed)/;

/** Houses from nodes and from the outlines of buildings, streets from named ways, and towns from places. All in degrees. */
export async function readOsmAddresses(
  source: Source,
  format: Format,
  add: (entry: AddressEntry) => void,
): Promise<void> {
  const read = format === "OSM PBF" ? readOsmPbf : readOsmXml;
  /** Each lies midway between two of its nodes: opposite corners of a building, or the middle of a street. */
  const ways: { entries: Unplaced[]; nodes: number[] }[] = [];
  await read(source, {
    way: (_, nodes, tags) => {
      if (nodes.length === 0) return;
      const [houses, middle] = [housesOf(tags), (nodes.length - 1) / 2];
      if (houses.length > 0) ways.push({ entries: houses, nodes: [nodes[0], nodes[Math.ceil(middle)]] });
      else if (tags.has("name") && !NO_STREET.test(tags.get("highway") ?? "path"))
        ways.push({
          entries: [{ street: textOf(tags, "name") }],
          nodes: [nodes[Math.floor(middle)], nodes[Math.ceil(middle)]],
        });
    },
  });
  const wanted = Float64Array.from(ways.flatMap(({ nodes }) => nodes)).sort();
  const points = new Float64Array(2 * wanted.length).fill(Number.NaN);
  await read(source, {
    node: (id, x, y, tags) => {
      const at = floorIndex(wanted, id);
      if (wanted[at] === id) points.set([x, y], 2 * at);
      if (!tags) return;
      for (const house of housesOf(tags)) add({ ...house, x, y });
      if (isTown(tags)) add({ town: textOf(tags, "name"), x, y });
    },
  });
  for (const { entries, nodes } of ways) {
    const [from, to] = nodes.map((node) => 2 * floorIndex(wanted, node));
    const [x, y] = [0, 1].map((axis) => (points[from + axis] + points[to + axis]) / 2);
    if (Number.isFinite(x + y)) for (const entry of entries) add({ ...entry, x, y });
  }
}

function textOf(tags: Tags, ...keys: string[]): string | undefined {
  const text = keys.map((key) => tags.get(key)?.trim()).find(Boolean);
  return text && detached(text);
}

function housesOf(tags: Tags): Unplaced[] {
  const numbers = tags.get("addr:housenumber");
  if (numbers === undefined) return [];
  const street = textOf(tags, "addr:street", "addr:place");
  const [postcode, town] = [textOf(tags, "addr:postcode"), textOf(tags, "addr:city", "addr:town", "addr:village")];
  if ((street ?? postcode) === undefined) return [];
  return houseNumbersIn(detached(numbers)).map((number) => ({ ...number, street, postcode, town }));
}

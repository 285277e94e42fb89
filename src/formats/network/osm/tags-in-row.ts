import { FILE_LIMITS } from "../../../model/limits.js";
import { CellError } from "../../tables/cells.js";
import type { Row } from "../../tables/row.js";
import type { Tags } from "../containers/osm.js";
import type { Column } from "../dialects/columns.js";
import { TAG_COLUMNS } from "./way-tags.js";

/** `"key"=>"value"`, as GDAL and PostgreSQL write the tags that have no column. */
const PAIR: RegExp = /"((?:[^"\\]|\\.)*)"\s*=>\s*"((?:[^"\\]|\\.)*)"/g;

/** The tags of a way in a file of lines, such as Geofabrik's shapefiles or what `ogr2ogr` writes. */
export function tagsInRow(row: Row<Column>): Tags {
  const tags = otherTagsIn(row.text("other_tags") ?? "");
  const named: [string, string | undefined][] = [
    ...["name", "ref", ...TAG_COLUMNS].map((key): [string, string | undefined] => [key, row.text(key as Column)]),
    ["maxspeed", row.text("max_speed_kmh")],
    ["highway", row.text("highway") ?? row.text("fclass") ?? tags.get("highway") ?? row.text("type")],
  ];
  for (const [key, value] of named) if (value !== undefined) tags.set(key, value);
  for (const [key, value] of tags)
    if (value.length > FILE_LIMITS.tagCharacters)
      throw new CellError(`the tag ${key} has more than ${FILE_LIMITS.tagCharacters} characters. Shorten it`);
  return tags;
}

function otherTagsIn(text: string): Tags {
  const pairs = [...text.matchAll(text.startsWith("{") ? new RegExp(PAIR.source.replace("=>", ":"), "g") : PAIR)];
  return new Map(pairs.map(([, key, value]) => [key, value.replace(/\\(.)/g, "$1")]));
}

import type { Tags } from "../containers/osm.js";

const TOWNS: string[] = ["city", "town", "village", "hamlet"];

export function isTown(tags: Tags): boolean {
  return TOWNS.includes(tags.get("place") ?? "") && tags.has("name");
}

/** Whether a file that has an element with these tags is worth reading for its addresses. */
export function namesPlace(tags: Tags): boolean {
  return tags.has("addr:housenumber") || isTown(tags);
}

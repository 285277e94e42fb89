import { isRoadClass, type Link, type RoadClass } from "../../../roads/link.js";
import type { Reading } from "./columns.js";

export const NOT_FOR_LORRIES: string[] = [
  "footway",
  "cycleway",
  "path",
  "pedestrian",
  "steps",
  "bridleway",
  "track",
  "busway",
];

export const IGNORED_IN_OSM: string =
  "turn restrictions, barriers, ferries, limits on weight, height and width, and rules that hold only at some times";

/** From the most to the least specific: the first that a way has decides. */
const ACCESS_TAGS: string[] = ["hgv", "motorcar", "motor_vehicle", "vehicle", "access"];
const NO_ACCESS: string[] = [
  "no",
  "private",
  "agricultural",
  "forestry",
  "emergency",
  "psv",
  "bus",
  "military",
  "permit",
];
const ONEWAY: Map<string, Link["oneway"]> = new Map(
  Object.entries({
    yes: 1,
    true: 1,
    "1": 1,
    f: 1,
    "-1": -1,
    reverse: -1,
    t: -1,
    no: 0,
    false: 0,
    "0": 0,
    b: 0,
    alternating: 0,
  } as const),
);
const NAMED_SPEEDS_KMH: Map<string, number> = new Map([
  ["walk", 10],
  ["nl:urban", 50],
  ["nl:rural", 80],
  ["nl:trunk", 100],
  ["nl:motorway", 130],
  ["nl:zone30", 30],
  ["nl:zone60", 60],
]);

/** A way by its tags, for a lorry. Also reads the letters of Geofabrik's shapefiles: F, T and B. */
export function readOsmTags(id: string, tag: (key: string) => string | undefined): Reading {
  const highway = tag("highway") ?? "";
  if (!isRoadClass(highway)) return { skip: `of the class ${highway || "none"}` };
  if (tag("area") === "yes") return { skip: "an area" };
  const access = ACCESS_TAGS.map(tag).find((value) => value !== undefined);
  if (access?.split(";").every((value) => NO_ACCESS.includes(value.trim()))) return { skip: "closed to lorries" };
  const oneway = (tag("oneway:hgv") ?? tag("oneway:motor_vehicle") ?? tag("oneway"))?.toLowerCase();
  if (oneway === "reversible") return { skip: "a lane whose direction changes" };
  const impliesOneway = highway === "motorway" || ["roundabout", "circular"].includes(tag("junction") ?? "");
  const roadClass: RoadClass = tag("motorroad") === "yes" && !/^motorway|_link$/.test(highway) ? "trunk" : highway;
  const [limit, forLorries] = [tag("maxspeed") ?? tag("maxspeed:forward"), tag("maxspeed:hgv")].map(parseMaxSpeed);
  return {
    id,
    roadClass,
    oneway: ONEWAY.get(oneway ?? "") ?? (impliesOneway ? 1 : 0),
    // A lorry's general limit of 80 says nothing about the road, and would hide that it is a fast one.
    maxSpeedKmh: forLorries !== undefined && forLorries < Math.min(80, limit ?? 80) ? forLorries : limit,
    name: tag("name") ?? tag("ref"),
  };
}

/** `50`, `30 mph`, `NL:urban`, or the lowest of `100;120`. */
function parseMaxSpeed(text: string | undefined): number | undefined {
  const speeds = (text ?? "")
    .toLowerCase()
    .split(";")
    .map(
      (part) =>
        NAMED_SPEEDS_KMH.get(part.trim()) ??
        Math.round(Number.parseFloat(part) * (part.includes("mph") ? 1.609344 : 1)),
    )
    .filter((speed) => speed > 0 && speed <= 300);
  return speeds.length > 0 ? Math.min(...speeds) : undefined;
}

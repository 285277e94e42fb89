import type { Direction, LinkSketch } from "../../../roads/link.js";
import { isRoadClass, type RoadClass } from "../../../roads/road-class.js";
import type { RoadRule } from "../../../roads/rules/road-rule.js";
import { formatRules } from "../../../roads/rules/rule-text.js";
import type { Tags } from "../containers/osm.js";
import {
  isClosed,
  type Lane,
  LIMIT_KEYS,
  lanesOf,
  MODES,
  mergedRules,
  openingRules,
  type Presumed,
} from "./access-tags.js";
import type { OnUnread } from "./conditions.js";
import { parseDuration, parseMaxSpeed } from "./measures.js";
import { Access } from "./statements.js";

/** What the links of one way have in common. */
export interface Way extends Omit<LinkSketch, "geometry"> {
  /** For a ferry: the time of the whole crossing if that is known, and the usual wait before it. */
  ferry?: { crossingSeconds?: number; waitSeconds: number };
}

type Reading = Omit<Way, "id" | "name" | "roadNumber"> | { skip: string };

const STEMS: string[] = ["access", ...MODES.lorry, "oneway", "maxspeed", ...Object.keys(LIMIT_KEYS)];
const OTHER_KEYS: string[] = [
  "highway",
  "area",
  "junction",
  "motorroad",
  "service",
  "route",
  "ferry",
  "duration",
  "interval",
  "opening_hours",
];
const READ_KEY: RegExp = new RegExp(`^(${STEMS.join("|")})(:|$)|^(${OTHER_KEYS.join("|")})$`);

/** The tags that a file of lines may have as columns. */
export const TAG_COLUMNS: string[] = [
  ...OTHER_KEYS,
  ...[...STEMS, "oneway:hgv", "oneway:motor_vehicle", "maxspeed:hgv", "maxweight:hgv", "maxweightrating:hgv"].flatMap(
    (stem) => ["", ":forward", ":backward", ":conditional"].map((suffix) => stem + suffix),
  ),
];

/** For a ferry that does not say how often it sails. */
const USUAL_WAIT_SECONDS: number = 600;
const LONGEST_WAIT_SECONDS: number = 3600;
/** A lorry's general limit says nothing about one road. */
const LORRY_LIMIT_KMH: number = 80;

/** Reads ways by their tags. A country has only some thousands of distinct sets of those, so each is worked out once. */
export class WayReader {
  private readonly readings: Map<string, Reading> = new Map();
  private readonly onUnread: OnUnread;

  constructor(onUnread: OnUnread) {
    this.onUnread = onUnread;
  }

  read(id: string, tags: Tags): Way | { skip: string } {
    let key = "";
    for (const [name, value] of tags) if (READ_KEY.test(name)) key += `${name}=${value}\n`;
    const reading = this.readings.get(key) ?? readWay(tags, this.onUnread);
    this.readings.set(key, reading);
    if ("skip" in reading) return reading;
    const { roadClass, oneway, maxSpeedKmh, roadRules, ferry } = reading;
    const roadNumber = tags.get("ref");
    return { id, roadClass, oneway, maxSpeedKmh, roadRules, ferry, roadNumber, name: tags.get("name") ?? roadNumber };
  }
}

export function isRoadOrFerry(tags: Tags): boolean {
  return tags.has("highway") || tags.get("route") === "ferry";
}

function readWay(tags: Tags, onUnread: OnUnread): Reading {
  const highway = tags.get("highway") ?? "";
  const roadClass = classOf(tags, highway);
  if (!roadClass) return { skip: `of the class ${highway || "none"}` };
  if (tags.get("area") === "yes") return { skip: "an area" };
  if (tags.get("oneway")?.toLowerCase() === "reversible") return { skip: "a lane whose direction changes" };
  const all = lanesOf(tags, presumedFor(tags, highway, roadClass), onUnread);
  const directions = [...new Set(all.filter((lane) => !isClosed(lane)).map(({ direction }) => direction))];
  if (directions.length === 0) return { skip: whyClosed(highway, roadClass) };

  const lanes = all.filter(({ direction }) => directions.includes(direction));
  const limits = directions.map((direction) => generalLimit(tags, direction));
  const maxSpeedKmh = limits.includes(undefined) ? undefined : Math.max(...(limits as number[]));
  for (const lane of lanes) lane.rules.push(...speedRules(tags, lane, maxSpeedKmh));
  return {
    roadClass,
    oneway: directions.length === 2 ? 0 : directions[0] === "forward" ? 1 : -1,
    maxSpeedKmh,
    roadRules: formatRules([...mergedRules(lanes), ...(roadClass === "ferry" ? openingRules(tags, onUnread) : [])]),
    ferry: roadClass === "ferry" ? ferryOf(tags) : undefined,
  };
}

function classOf(tags: Tags, highway: string): RoadClass | undefined {
  if (tags.get("route") === "ferry" && !isRoadClass(highway)) return "ferry";
  if (highway === "pedestrian") return "living_street";
  if (!isRoadClass(highway)) return undefined;
  return tags.get("motorroad") === "yes" && !/^motorway|_link$/.test(highway) ? "trunk" : highway;
}

function presumedFor(tags: Tags, highway: string, roadClass: RoadClass): Presumed {
  const isOneway = highway === "motorway" || ["roundabout", "circular"].includes(tags.get("junction") ?? "");
  if (highway === "pedestrian") return { access: Access.closed, isOneway, isForOthers: true, best: Access.destination };
  const isForOthers =
    roadClass === "ferry" ? !isRoadClass(tags.get("ferry") ?? "") : tags.get("service") === "emergency_access";
  return { access: isForOthers ? Access.closed : Access.open, isOneway, isForOthers };
}

function whyClosed(highway: string, roadClass: RoadClass): string {
  if (roadClass === "ferry") return "a ferry that takes no cars";
  return highway === "pedestrian" ? "of the class pedestrian" : "closed to vans and lorries";
}

function generalLimit(tags: Tags, direction: Direction): number | undefined {
  return parseMaxSpeed(tags.get(`maxspeed:${direction}`)) ?? parseMaxSpeed(tags.get("maxspeed"));
}

/** A limit for one direction or for lorries, where that is below the link's own. */
function speedRules(tags: Tags, { vehicleClass, direction }: Lane, linkKmh: number = Infinity): RoadRule[] {
  const forLorries = parseMaxSpeed(tags.get(`maxspeed:hgv:${direction}`) ?? tags.get("maxspeed:hgv")) ?? Infinity;
  const own = vehicleClass === "lorry" && forLorries < LORRY_LIMIT_KMH ? forLorries : Infinity;
  const amount = Math.min(own, generalLimit(tags, direction) ?? Infinity);
  return amount < linkKmh ? [{ effect: "max", amount }] : [];
}

/** On average, a vehicle waits for half the time between two sailings. For a rare one, it is planned to be in time. */
function ferryOf(tags: Tags): Way["ferry"] {
  const interval = parseDuration(tags.get("interval"));
  return {
    crossingSeconds: parseDuration(tags.get("duration")),
    waitSeconds: interval === undefined ? USUAL_WAIT_SECONDS : Math.min(LONGEST_WAIT_SECONDS, Math.ceil(interval / 2)),
  };
}

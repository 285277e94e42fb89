/** What OpenStreetMap's tags mean for one vehicle at one moment, by docs/road-rules.md. It shares no code with Spits. */
import type { Tags } from "./osm-file.js";

export interface Driver {
  class: "van" | "lorry";
  heightMeters: number;
  widthMeters: number;
  lengthMeters: number;
  weightKg: number;
  axleLoadKg: number;
  /** On the clock, on a working day. */
  hour: number;
  /** The country's limit for a road without a sign, where that is low enough to matter. */
  generalKmh?: number;
}

export type Verdict = "open" | "destination" | "closed";

const OFF_PEAK_KMH: Record<string, number> = {
  motorway: 80,
  motorway_link: 50,
  trunk: 75,
  trunk_link: 45,
  primary: 55,
  primary_link: 40,
  secondary: 45,
  secondary_link: 35,
  tertiary: 35,
  tertiary_link: 30,
  unclassified: 30,
  road: 30,
  residential: 20,
  service: 15,
  living_street: 10,
  pedestrian: 10,
};
const OPEN_BARRIERS: string[] = [
  "gate",
  "lift_gate",
  "swing_gate",
  "sliding_gate",
  "entrance",
  "cattle_grid",
  "toll_booth",
  "height_restrictor",
  "kerb",
];

/** The most specific first. */
function modesOf(driver: Driver): string[] {
  return [...(driver.class === "lorry" ? ["hgv"] : []), "motorcar", "motor_vehicle", "vehicle"];
}

/** A tag's value at this hour and weight. It knows the conditions `HH:MM-HH:MM` and `weight>T`. */
export function tagValue(tags: Tags, key: string, { hour, weightKg }: Driver): string | undefined {
  const [value, condition = ""] = tags[`${key}:conditional`]?.split(" @ ") ?? [];
  const [, from, to] = /(\d\d):00-(\d\d):00/.exec(condition) ?? [];
  const [, tonnes] = /weight>([\d.]+)/.exec(condition) ?? [];
  const holds = from ? Number(from) <= hour && hour < Number(to) : weightKg > 1000 * Number(tonnes);
  return holds ? value : tags[key];
}

function accessBy(tags: Tags, driver: Driver, suffixes: string[], keys: string[]): Verdict | undefined {
  const value = keys.flatMap((key) => suffixes.flatMap((suffix) => tagValue(tags, key + suffix, driver) ?? []))[0];
  if (value === undefined) return undefined;
  if (["destination", "delivery", "customers"].includes(value)) return "destination";
  return ["no", "private", "agricultural", "forestry", "permit", "emergency", "psv"].includes(value)
    ? "closed"
    : "open";
}

function isTooLarge(tags: Tags, driver: Driver): boolean {
  const sizes: [string, number][] = [
    ["maxheight", driver.heightMeters],
    ["maxheight:physical", driver.heightMeters],
    ["maxwidth", driver.widthMeters],
    ["maxwidth:physical", driver.widthMeters],
    ["maxlength", driver.lengthMeters],
    ["maxweight", driver.weightKg / 1000],
    ["maxaxleload", driver.axleLoadKg / 1000],
  ];
  return sizes.some(([key, size]) => size > Number.parseFloat(tags[key] ?? ""));
}

export function onWay(tags: Tags, isForward: boolean, driver: Driver): Verdict {
  const { highway = "", junction, service, area } = tags;
  if (!(highway in OFF_PEAK_KMH) || area === "yes" || isTooLarge(tags, driver)) return "closed";
  const implied = highway === "motorway" || junction === "roundabout" || junction === "circular" ? "yes" : "no";
  const oneway =
    [...modesOf(driver).map((mode) => `oneway:${mode}`), "oneway"].flatMap((key) => tags[key] ?? [])[0] ?? implied;
  if (oneway === "reversible" || (isForward ? ["-1"] : ["yes", "true", "1"]).includes(oneway)) return "closed";
  const suffixes = [isForward ? ":forward" : ":backward", ""];
  const [own, general] = [modesOf(driver), ["access"]].map((keys) => accessBy(tags, driver, suffixes, keys));
  if (highway !== "pedestrian" && service !== "emergency_access") return own ?? general ?? "open";
  const verdict = own ?? (general === "destination" ? general : "closed");
  return highway === "pedestrian" && verdict === "open" ? "destination" : verdict;
}

export function throughNode(tags: Tags, driver: Driver): Verdict {
  if (isTooLarge(tags, driver)) return "closed";
  if (tags.barrier === undefined) return "open";
  const usual =
    OPEN_BARRIERS.includes(tags.barrier) && tags.locked !== "yes" && tags.kerb !== "raised" ? "open" : "closed";
  return accessBy(tags, driver, [""], [...modesOf(driver), "access"]) ?? usual;
}

/** `no`, `only`, or undefined if a relation asks nothing of this driver now. */
export function turnOrder(tags: Tags, driver: Driver): string | undefined {
  const isExempt = tags.except?.split(";").includes(driver.class === "lorry" ? "hgv" : "motorcar");
  const isOffHours =
    driver.hour < Number.parseInt(tags.hour_on ?? "", 10) || driver.hour >= Number.parseInt(tags.hour_off ?? "", 10);
  if (tags.type !== "restriction" || isExempt || isOffHours) return undefined;
  return (
    (driver.class === "lorry" ? tags["restriction:hgv"] : undefined) ?? tagValue(tags, "restriction", driver)
  )?.split("_")[0];
}

export function speedKmh(tags: Tags, isForward: boolean, { generalKmh = Infinity }: Driver): number {
  const roadClass = tags.motorroad === "yes" && !/^motorway|_link$/.test(tags.highway ?? "") ? "trunk" : tags.highway;
  const limit = Number(tags[isForward ? "maxspeed:forward" : "maxspeed:backward"] ?? tags.maxspeed) || generalKmh;
  return Math.min(limit, OFF_PEAK_KMH[roadClass ?? ""]);
}

/** By Vincenty's inverse formula on the WGS84 ellipsoid. */
export function geodesic(a: { lon: number; lat: number }, b: { lon: number; lat: number }): number {
  const { sin, cos, atan, atan2, tan, hypot } = Math;
  const [major, f, radians] = [6_378_137, 1 / 298.257223563, Math.PI / 180];
  const [u1, u2] = [a, b].map(({ lat }) => atan((1 - f) * tan(lat * radians)));
  const apart = (b.lon - a.lon) * radians;
  for (let [lambda, turn] = [apart, 0]; ; turn++) {
    const sinSigma = hypot(cos(u2) * sin(lambda), cos(u1) * sin(u2) - sin(u1) * cos(u2) * cos(lambda));
    if (sinSigma === 0) return 0;
    const cosSigma = sin(u1) * sin(u2) + cos(u1) * cos(u2) * cos(lambda);
    const [sigma, sinAlpha] = [atan2(sinSigma, cosSigma), (cos(u1) * cos(u2) * sin(lambda)) / sinSigma];
    const cosAlpha2 = 1 - sinAlpha ** 2;
    const middle = cosSigma - (2 * sin(u1) * sin(u2)) / cosAlpha2;
    const c = (f / 16) * cosAlpha2 * (4 + f * (4 - 3 * cosAlpha2));
    lambda = apart + (1 - c) * f * sinAlpha * (sigma + c * sinSigma * (middle + c * cosSigma * (2 * middle ** 2 - 1)));
    if (turn < 6) continue;
    const u = cosAlpha2 * (1 / (1 - f) ** 2 - 1);
    const [first, second] = [1 + u / 4 - (3 * u * u) / 64, u / 4 - (u * u) / 8];
    return (
      major * (1 - f) * first * (sigma - second * sinSigma * (middle + (second / 4) * cosSigma * (2 * middle ** 2 - 1)))
    );
  }
}

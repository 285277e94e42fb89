import { generalLimitKmh, type LimitZone } from "./general-limits.js";

export const ROAD_CLASSES = [
  "motorway",
  "motorway_link",
  "trunk",
  "trunk_link",
  "primary",
  "primary_link",
  "secondary",
  "secondary_link",
  "tertiary",
  "tertiary_link",
  "unclassified",
  "residential",
  "living_street",
  "service",
  "road",
  "ferry",
] as const;
/** OpenStreetMap's names. `road` is a road of unknown class, and `ferry` a car ferry. */
export type RoadClass = (typeof ROAD_CLASSES)[number];

type Speeds = [limit: number, offPeak: number];

/** The usual Dutch limit, and what a lorry averages off-peak with its junctions and bends. */
const DUTCH_SPEEDS_KMH: Record<RoadClass, Speeds> = {
  motorway: [100, 80],
  motorway_link: [70, 50],
  trunk: [100, 75],
  trunk_link: [70, 45],
  primary: [80, 55],
  primary_link: [50, 40],
  secondary: [60, 45],
  secondary_link: [50, 35],
  tertiary: [50, 35],
  tertiary_link: [50, 30],
  unclassified: [60, 30],
  residential: [30, 20],
  living_street: [15, 10],
  service: [30, 15],
  road: [50, 30],
  ferry: [20, 12],
};

/** Which of a country's general limits an unsigned road of a class is taken to have. */
const ZONE_OF_CLASS: Partial<Record<RoadClass, LimitZone>> = {
  motorway: "motorway",
  trunk: "trunk",
  primary: "rural",
  secondary: "rural",
  tertiary: "urban",
  unclassified: "urban",
  residential: "urban",
  road: "urban",
};

/** For a link that gives neither. The off-peak speed may be above the limit, which then lowers it. */
export function usualSpeedsKmh(roadClass: RoadClass, country: string): Speeds {
  const zone = ZONE_OF_CLASS[roadClass];
  if (!zone || country.startsWith("NL")) return DUTCH_SPEEDS_KMH[roadClass];
  return [generalLimitKmh(country, zone), DUTCH_SPEEDS_KMH[roadClass][1]];
}

export function isRoadClass(name: string): name is RoadClass {
  return Object.hasOwn(DUTCH_SPEEDS_KMH, name);
}

/** Stopping is forbidden on motorways and expressways, and on their ramps. Nothing is delivered from a ferry. */
export function allowsStopping(roadClass: RoadClass): boolean {
  return !roadClass.startsWith("motorway") && !roadClass.startsWith("trunk") && roadClass !== "ferry";
}

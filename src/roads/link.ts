import type { Point } from "../model/coordinates.js";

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
] as const;
/** OpenStreetMap's names. `road` is a road of unknown class. */
export type RoadClass = (typeof ROAD_CLASSES)[number];

/** The usual Dutch limit, and what a lorry averages off-peak with its junctions and bends. */
const CLASS_SPEEDS_KMH: Record<RoadClass, [limit: number, offPeak: number]> = {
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
};

export type Direction = "forward" | "backward";

/** A stretch of road between two junctions. */
export interface Link {
  id: string;
  from: string;
  to: string;
  roadClass: RoadClass;
  /** 1: only along the geometry. -1: only against it. 0: both ways. */
  oneway: -1 | 0 | 1;
  maxSpeedKmh: number;
  /** Off-peak. */
  speedKmh: number;
  lengthMeters: number;
  name: string;
  /** x, y, x, y... in RD, from `from` to `to`. */
  geometry: number[];
}

/** A link with the places of its junctions, which are part of what is stored. */
export interface PlacedLink extends Link {
  fromPoint: Point;
  toPoint: Point;
}

/** What a file may leave out. */
export type LinkSketch = Pick<Link, "id" | "geometry"> & Partial<Link>;

export function isRoadClass(name: string): name is RoadClass {
  return Object.hasOwn(CLASS_SPEEDS_KMH, name);
}

/** Stopping is forbidden on motorways and expressways, and on their ramps. */
export function allowsStopping(roadClass: RoadClass): boolean {
  return !roadClass.startsWith("motorway") && !roadClass.startsWith("trunk");
}

export function directionsOf({ oneway }: Pick<Link, "oneway">): Direction[] {
  return oneway === 0 ? ["forward", "backward"] : [oneway === 1 ? "forward" : "backward"];
}

export function lengthOf(geometry: ArrayLike<number>): number {
  let meters = 0;
  for (let at = 2; at < geometry.length; at += 2) {
    meters += Math.sqrt((geometry[at] - geometry[at - 2]) ** 2 + (geometry[at + 1] - geometry[at - 1]) ** 2);
  }
  return meters;
}

/** Without ids, ends that agree to the centimetre are one junction. */
export function junctionIdAt(x: number, y: number): string {
  return `${Math.round(x * 100) / 100}_${Math.round(y * 100) / 100}`;
}

export function completeLink(sketch: LinkSketch): Link {
  const { id, geometry, roadClass = "road" } = sketch;
  const [limit, offPeak] = CLASS_SPEEDS_KMH[roadClass];
  const maxSpeedKmh = sketch.maxSpeedKmh ?? Math.max(limit, sketch.speedKmh ?? 0);
  return {
    id,
    from: sketch.from ?? junctionIdAt(geometry[0], geometry[1]),
    to: sketch.to ?? junctionIdAt(geometry[geometry.length - 2], geometry[geometry.length - 1]),
    roadClass,
    oneway: sketch.oneway ?? 0,
    maxSpeedKmh,
    speedKmh: sketch.speedKmh ?? Math.min(offPeak, maxSpeedKmh),
    lengthMeters: sketch.lengthMeters ?? lengthOf(geometry),
    name: sketch.name ?? "",
    geometry,
  };
}

export function pointsOf(geometry: ArrayLike<number>): Point[] {
  const points: Point[] = [];
  for (let at = 0; at < geometry.length; at += 2) points.push({ x: geometry[at], y: geometry[at + 1] });
  return points;
}

/** False for a link that is far shorter than the straight line between its junctions. Rounding is not. */
export function isToScale({ lengthMeters, fromPoint, toPoint }: PlacedLink): boolean {
  return lengthMeters + 5 >= 0.95 * Math.hypot(toPoint.x - fromPoint.x, toPoint.y - fromPoint.y);
}

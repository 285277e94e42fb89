import type { Point } from "../model/coordinates.js";
import { type RoadClass, usualSpeedsKmh } from "./road-class.js";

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
  /** As the signs have it, such as `A12`. Most links have none. */
  roadNumber?: string;
  /** What holds beside `oneway` and the limit, as `rules/rule-text.ts` writes it. It is empty on most links. */
  roadRules: string;
  /** x, y, x, y... from `from` to `to`. */
  geometry: number[];
}

/** A link with the places of its junctions, which are part of what is stored. */
export interface PlacedLink extends Link {
  fromPoint: Point;
  toPoint: Point;
}

/** What a file may leave out. */
export type LinkSketch = Pick<Link, "id" | "geometry"> & Partial<Link>;

export function directionsOf({ oneway }: Pick<Link, "oneway">): Direction[] {
  return oneway === 0 ? ["forward", "backward"] : [oneway === 1 ? "forward" : "backward"];
}

export function oppositeOf(direction: Direction): Direction {
  return direction === "forward" ? "backward" : "forward";
}

/** A link in one direction. */
export interface DirectedLink {
  linkId: string;
  direction: Direction;
}

/** As plans name it: the link's id, then `+` along its geometry or `-` against it. */
export function labelOf({ linkId, direction }: DirectedLink): string {
  return linkId + (direction === "forward" ? "+" : "-");
}

export function directedLinkIn(label: string): DirectedLink {
  return { linkId: label.slice(0, -1), direction: label.endsWith("-") ? "backward" : "forward" };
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

export function completeLink(sketch: LinkSketch, country: string = "NL"): Link {
  const { id, geometry, roadClass = "road" } = sketch;
  const [limit, offPeak] = usualSpeedsKmh(roadClass, country);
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
    roadNumber: sketch.roadNumber,
    roadRules: sketch.roadRules ?? "",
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

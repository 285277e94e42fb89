import type { Point } from "../model/coordinates.js";
import { lengthOf, pointsOf } from "./link.js";

/** The point of a line that is nearest to another point. */
export interface Projection extends Point {
  distanceMeters: number;
  /** How far along the line it lies, from 0 to 1. */
  fraction: number;
  /** The line's compass bearing there, in degrees. */
  bearing: number;
}

export function project(line: ArrayLike<number>, { x, y }: Point): Projection {
  let nearest: Projection = { x: line[0], y: line[1], distanceMeters: Infinity, fraction: 0, bearing: 0 };
  const length = lengthOf(line);
  let along = 0;
  for (let at = 2; at < line.length; at += 2) {
    const [east, north] = [line[at] - line[at - 2], line[at + 1] - line[at - 1]];
    const meters = Math.sqrt(east ** 2 + north ** 2);
    const ahead =
      meters === 0 ? 0 : ((x - line[at - 2]) * east + (y - line[at - 1]) * north) / (east ** 2 + north ** 2);
    const share = Math.max(0, Math.min(1, ahead));
    const point = { x: line[at - 2] + share * east, y: line[at - 1] + share * north };
    const distanceMeters = Math.hypot(x - point.x, y - point.y);
    if (distanceMeters < nearest.distanceMeters) {
      const fraction = length === 0 ? 0 : (along + share * meters) / length;
      nearest = { x: point.x, y: point.y, distanceMeters, fraction, bearing: bearingOf(east, north) };
    }
    along += meters;
  }
  return nearest;
}

export function angleBetween(a: number, b: number): number {
  const turn = Math.abs(a - b) % 360;
  return Math.min(turn, 360 - turn);
}

export function pointAlong(line: number[], fraction: number): Point {
  let left = fraction * lengthOf(line);
  for (let at = 2; at < line.length; at += 2) {
    const [east, north] = [line[at] - line[at - 2], line[at + 1] - line[at - 1]];
    const meters = Math.hypot(east, north);
    if (left < meters) return { x: line[at - 2] + (east * left) / meters, y: line[at - 1] + (north * left) / meters };
    left -= meters;
  }
  return { x: line[line.length - 2], y: line[line.length - 1] };
}

/** The compass bearing of a step, in degrees. */
export function bearingOf(east: number, north: number): number {
  return ((Math.atan2(east, north) * 180) / Math.PI + 360) % 360;
}

export function reversedLine(line: number[]): number[] {
  return line.map((_, at) => line[line.length - 2 - at + 2 * (at % 2)]);
}

/** The part of a line between two shares of its length. */
export function partOfLine(line: number[], from: number, to: number): number[] {
  const length = lengthOf(line);
  let along = 0;
  const inside = pointsOf(line).filter((point, at, points) => {
    along += at === 0 ? 0 : Math.hypot(point.x - points[at - 1].x, point.y - points[at - 1].y);
    return along > from * length && along < to * length;
  });
  return [pointAlong(line, from), ...inside, pointAlong(line, to)].flatMap(({ x, y }) => [x, y]);
}

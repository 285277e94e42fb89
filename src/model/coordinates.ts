import { RD } from "./locale.js";

/** Metres east and north, in the coordinate system of the network. */
export interface Point {
  x: number;
  y: number;
}

export interface LonLat {
  lon: number;
  lat: number;
}

export interface Box {
  minX: number;
  minY: number;
  maxX: number;
  maxY: number;
}

/** Where RD is valid. Its origin was chosen so that y always exceeds x, which gives swapped axes away. */
const RD_AREA: Box = { minX: -7000, minY: 289000, maxX: 300000, maxY: 629000 };
/** The same area in degrees, with room to spare. */
const DEGREES_AREA: Box = { minX: 2, minY: 49, maxX: 9, maxY: 55 };

export function contains(box: Box, x: number, y: number): boolean {
  return x >= box.minX && x <= box.maxX && y >= box.minY && y <= box.maxY;
}

export function containsBox(outer: Box, inner: Box): boolean {
  return contains(outer, inner.minX, inner.minY) && contains(outer, inner.maxX, inner.maxY);
}

export function boxAround(points: Point[], marginMeters: number = 0): Box {
  return unionOf(
    points.map(({ x, y }) => ({
      minX: x - marginMeters,
      minY: y - marginMeters,
      maxX: x + marginMeters,
      maxY: y + marginMeters,
    })),
  );
}

export function unionOf(boxes: Box[]): Box {
  const union = { minX: Infinity, minY: Infinity, maxX: -Infinity, maxY: -Infinity };
  for (const box of boxes) {
    union.minX = Math.min(union.minX, box.minX);
    union.minY = Math.min(union.minY, box.minY);
    union.maxX = Math.max(union.maxX, box.maxX);
    union.maxY = Math.max(union.maxY, box.maxY);
  }
  return union;
}

export function grown({ minX, minY, maxX, maxY }: Box, meters: number): Box {
  return { minX: minX - meters, minY: minY - meters, maxX: maxX + meters, maxY: maxY + meters };
}

export function overlaps(a: Box, b: Box): boolean {
  return a.minX <= b.maxX && b.minX <= a.maxX && a.minY <= b.maxY && b.minY <= a.maxY;
}

export function isInRdArea(x: number, y: number): boolean {
  return contains(RD_AREA, x, y);
}

export function isNearNetherlands({ lon, lat }: LonLat): boolean {
  return contains(DEGREES_AREA, lon, lat);
}

/** Whether two numbers are degrees rather than metres. In RD they must lie near the Netherlands, in either order. */
export function looksLikeDegrees(first: number, second: number, crs: string): boolean {
  if (crs !== RD) return Math.abs(first) <= 180 && Math.abs(second) <= 90;
  return contains(DEGREES_AREA, first, second) || contains(DEGREES_AREA, second, first);
}

/** The usual mistake behind a point that is not in this coordinate system, if it shows one. */
export function pointMistake({ x, y }: Point, crs: string): string | undefined {
  if (crs !== RD)
    return looksLikeDegrees(x, y, crs)
      ? `${x}, ${y} seem to be degrees, not metres in ${crs}. Give them as lon and lat`
      : undefined;
  if (contains(RD_AREA, x, y)) return undefined;
  if (contains(RD_AREA, y, x)) return `x and y seem swapped: in RD, y is the larger. Try x ${y}, y ${x}`;
  if (!looksLikeDegrees(x, y, crs)) return undefined;
  return `${x}, ${y} seem to be degrees, not RD metres. Give them as lon ${Math.min(x, y)}, lat ${Math.max(x, y)}`;
}

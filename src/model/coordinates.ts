import { createRequire } from "node:module";
import type { Converter } from "proj4";

/** Metres in the Dutch national grid, RD (EPSG:28992). */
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

/** Amersfoort / RD New with the seven-parameter shift to WGS84, good to about a metre. */
const RD_DEFINITION: string =
  "+proj=sterea +lat_0=52.15616055555555 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 " +
  "+ellps=bessel +towgs84=565.417,50.3319,465.552,-0.398957,0.343988,-1.8774,4.0725 +units=m +no_defs";

/** Where RD is valid. Its origin was chosen so that y always exceeds x, which gives swapped axes away. */
const RD_AREA: Box = { minX: -7000, minY: 289000, maxX: 300000, maxY: 629000 };
/** The same area in degrees, with room to spare. */
const DEGREES_AREA: Box = { minX: 2, minY: 49, maxX: 9, maxY: 55 };

/** From a system that proj4 knows, or one given as WKT, to RD. The library is loaded on first use: few commands need it. */
export function converterToRd(system: string): Converter {
  return (createRequire(import.meta.url)("proj4") as (from: string, to: string) => Converter)(system, RD_DEFINITION);
}

let converter: Converter | undefined;

function wgs84ToRd(): Converter {
  converter ??= converterToRd("EPSG:4326");
  return converter;
}

export function toRd({ lon, lat }: LonLat): Point {
  const [x, y] = wgs84ToRd().forward([lon, lat]);
  return { x, y };
}

export function toLonLat({ x, y }: Point): LonLat {
  const [lon, lat] = wgs84ToRd().inverse([x, y]);
  return { lon, lat };
}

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

export function isInRdArea(x: number, y: number): boolean {
  return contains(RD_AREA, x, y);
}

export function looksLikeDegrees(first: number, second: number): boolean {
  return contains(DEGREES_AREA, first, second) || contains(DEGREES_AREA, second, first);
}

/** The usual mistake behind a point that is not in RD, if it shows one. */
export function rdMistake({ x, y }: Point): string | undefined {
  if (contains(RD_AREA, x, y)) return undefined;
  if (contains(RD_AREA, y, x)) return `x and y seem swapped: in RD, y is the larger. Try x ${y}, y ${x}`;
  if (!looksLikeDegrees(x, y)) return undefined;
  return `${x}, ${y} seem to be degrees, not RD metres. Give them as lon ${Math.min(x, y)}, lat ${Math.max(x, y)}`;
}

export function lonLatMistake({ lon, lat }: LonLat): string | undefined {
  if (contains(DEGREES_AREA, lat, lon)) return `lon and lat seem swapped. Try lon ${lat}, lat ${lon}`;
  return undefined;
}

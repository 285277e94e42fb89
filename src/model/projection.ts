/** Between degrees and the metres of a coordinate system. The libraries are loaded on first use: few commands need them. */
import { createRequire } from "node:module";
import type { Converter } from "proj4";
import type { LonLat, Point } from "./coordinates.js";
import { RD } from "./locale.js";

export const WGS84: string = "EPSG:4326";

/** Amersfoort / RD New with the seven-parameter shift to WGS84, good to about a metre. */
const RD_DEFINITION: string =
  "+proj=sterea +lat_0=52.15616055555555 +lon_0=5.38763888888889 +k=0.9999079 +x_0=155000 +y_0=463000 " +
  "+ellps=bessel +towgs84=565.417,50.3319,465.552,-0.398957,0.343988,-1.8774,4.0725 +units=m +no_defs";

const load: NodeJS.Require = createRequire(import.meta.url);
const converters: Map<string, Converter> = new Map();

/** What proj4 takes for an EPSG code. Any other text is a definition already. */
export function definitionOf(crs: string): string {
  if (crs === RD) return RD_DEFINITION;
  if (!/^EPSG:\d+$/.test(crs) || crs === WGS84 || crs === "EPSG:3857") return crs;
  return (load("proj4-list") as Record<string, [code: string, definition: string] | undefined>)[crs]?.[1] ?? crs;
}

/** From WGS84 to a coordinate system. It throws if proj4 does not know that system. */
export function converterTo(crs: string): Converter {
  const converter =
    converters.get(crs) ?? (load("proj4") as (from: string, to: string) => Converter)(WGS84, definitionOf(crs));
  converters.set(crs, converter);
  return converter;
}

export function toPoint({ lon, lat }: LonLat, crs: string): Point {
  const { x, y } = converterTo(crs).forward({ x: lon, y: lat }) ?? { x: Number.NaN, y: Number.NaN };
  return { x, y };
}

export function toLonLat({ x, y }: Point, crs: string): LonLat {
  const { x: lon, y: lat } = converterTo(crs).inverse({ x, y }) ?? { x: Number.NaN, y: Number.NaN };
  return { lon, lat };
}

const EQUATOR_METERS: number = 6_378_137;
const ECCENTRICITY_SQUARED: number = 0.00669437999014;
const RADIANS_PER_DEGREE: number = Math.PI / 180;

/** The length on the WGS84 ellipsoid of a line given as lon, lat, lon, lat... Each step is taken to be flat. */
export function geodesicMeters(line: ArrayLike<number>): number {
  let meters = 0;
  for (let at = 2; at < line.length; at += 2) {
    const latitude = (RADIANS_PER_DEGREE * (line[at + 1] + line[at - 1])) / 2;
    const flattening = 1 - ECCENTRICITY_SQUARED * Math.sin(latitude) ** 2;
    const east = (((line[at] - line[at - 2] + 540) % 360) - 180) * Math.cos(latitude);
    const north = ((line[at + 1] - line[at - 1]) * (1 - ECCENTRICITY_SQUARED)) / flattening;
    meters += (EQUATOR_METERS / Math.sqrt(flattening)) * RADIANS_PER_DEGREE * Math.hypot(east, north);
  }
  return meters;
}

/** For a file's points, which may lie anywhere. Beyond their reach most projections give NaN, but some throw. These give NaN. */
import type { LonLat, Point } from "../../model/coordinates.js";
import { toLonLat, toPoint } from "../../model/projection.js";

export function pointOrNaN(place: LonLat, crs: string): Point {
  try {
    return toPoint(place, crs);
  } catch {
    return { x: Number.NaN, y: Number.NaN };
  }
}

export function degreesOrNaN(point: Point, crs: string): LonLat {
  try {
    return toLonLat(point, crs);
  } catch {
    return { lon: Number.NaN, lat: Number.NaN };
  }
}

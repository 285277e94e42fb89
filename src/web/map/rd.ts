/** The map works in the network's own metres, so nothing needs projecting. Its tiles are those of the Dutch national scheme. */
import L from "leaflet";
import type { Box } from "../../model/coordinates.js";

const [LEFT, TOP]: number[] = [-285_401.92, 903_401.92];
const METERS_PER_PIXEL_AT_ZOOM_0: number = 3440.64;

export const RD: L.CRS = L.Util.extend({}, L.CRS.Simple, {
  transformation: new L.Transformation(
    1 / METERS_PER_PIXEL_AT_ZOOM_0,
    -LEFT / METERS_PER_PIXEL_AT_ZOOM_0,
    -1 / METERS_PER_PIXEL_AT_ZOOM_0,
    TOP / METERS_PER_PIXEL_AT_ZOOM_0,
  ),
});

export const NETHERLANDS: Box = { minX: 10_000, minY: 305_000, maxX: 280_000, maxY: 620_000 };

export function boundsOf({ minX, minY, maxX, maxY }: Box): L.LatLngBounds {
  return L.latLngBounds([minY, minX], [maxY, maxX]);
}

/** From x, y, x, y... */
export function latLngsOf(line: number[]): L.LatLng[] {
  return Array.from({ length: line.length / 2 }, (_, at) => new L.LatLng(line[2 * at + 1], line[2 * at]));
}

export function boxOfTile({ x, y, z }: L.Coords, pixels: number): Box {
  const meters = (pixels * METERS_PER_PIXEL_AT_ZOOM_0) / 2 ** z;
  return {
    minX: LEFT + x * meters,
    maxX: LEFT + (x + 1) * meters,
    minY: TOP - (y + 1) * meters,
    maxY: TOP - y * meters,
  };
}

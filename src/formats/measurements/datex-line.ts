import { toPoint } from "../../model/projection.js";

/** x, y, x, y... from latitude, longitude, latitude... A point that is nowhere, or the same as the last, is left out. */
export function lineOfDegrees(degrees: number[], crs: string): number[] {
  return degrees
    .flatMap((lat, at) =>
      at % 2 === 0 && Math.abs(lat) < 90 && Math.abs(degrees[at + 1]) <= 180
        ? [toPoint({ lat, lon: degrees[at + 1] }, crs)]
        : [],
    )
    .filter(({ x, y }) => Number.isFinite(x + y))
    .filter((point, at, points) => point.x !== points[at - 1]?.x || point.y !== points[at - 1]?.y)
    .flatMap(({ x, y }) => [x, y]);
}

import { type Courses, routeColour } from "../../maps/map-geometry.js";
import { toLonLat } from "../../model/coordinates.js";
import type { Plan } from "../../model/plan.js";
import { Calendar } from "../../model/time.js";
import { pointsOf } from "../../roads/link.js";

function degreesOf(line: number[]): number[][] {
  return pointsOf(line)
    .map(toLonLat)
    .map(({ lon, lat }) => [Number(lon.toFixed(6)), Number(lat.toFixed(6))]);
}

/** A line along the roads per route, and a point per stop, in WGS84. */
export function planGeoJson({ routes, startsAt }: Plan, courses: Courses): string {
  const calendar = new Calendar(startsAt.slice(0, 10));
  const feature = (type: string, coordinates: unknown, properties: object): string =>
    JSON.stringify({ type: "Feature", properties, geometry: { type, coordinates } });
  const features = routes.flatMap(({ vehicle, summary, stops }, index) => [
    ...(courses[index].length > 0
      ? [
          feature("LineString", degreesOf(courses[index].flat()), {
            kind: "route",
            vehicle,
            ...summary,
            stroke: routeColour(index),
          }),
        ]
      : []),
    ...stops.flatMap(({ kind, id, part, name, notes, location, arrival, departure }, position) => {
      const properties = {
        kind,
        vehicle,
        position,
        id,
        part: part?.number,
        name,
        notes,
        arrival: calendar.format(arrival),
        departure: calendar.format(departure),
      };
      return location ? [feature("Point", degreesOf([location.x, location.y])[0], properties)] : [];
    }),
  ]);
  return `{"type":"FeatureCollection","features":[\n${features.join(",\n")}\n]}\n`;
}

import { type MapGeometry, routeColour } from "../../maps/map-geometry.js";
import type { Plan } from "../../model/plan.js";
import { toLonLat } from "../../model/projection.js";
import { calendarOf } from "../../model/time.js";
import { pointsOf } from "../../roads/link.js";

function degreesOf(line: number[], crs: string): number[][] {
  return pointsOf(line)
    .map((point) => toLonLat(point, crs))
    .map(({ lon, lat }) => [Number(lon.toFixed(6)), Number(lat.toFixed(6))]);
}

/** A line along the roads per route, and a point per stop, in WGS84. */
export function planGeoJson(plan: Plan, { courses, warnings }: MapGeometry): string {
  const calendar = calendarOf(plan);
  const { crs } = calendar.locale;
  const feature = (type: string, coordinates: unknown, properties: object): string =>
    JSON.stringify({ type: "Feature", properties, geometry: { type, coordinates } });
  const features = plan.routes.flatMap(({ vehicle, summary, stops }, index) => [
    ...(courses[index].length > 0
      ? [
          feature("LineString", degreesOf(courses[index].flat(), crs), {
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
      return location ? [feature("Point", degreesOf([location.x, location.y], crs)[0], properties)] : [];
    }),
  ]);
  const notes = warnings.length > 0 ? `"warnings":${JSON.stringify(warnings)},` : "";
  return `{"type":"FeatureCollection",${notes}"features":[\n${features.join(",\n")}\n]}\n`;
}

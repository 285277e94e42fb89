import { z } from "zod";
import { type Point, pointMistake } from "../../model/coordinates.js";
import { listOf } from "../../model/list-schema.js";
import { DUTCH, type Locale } from "../../model/locale.js";
import { idSchema, instantSchemaIn } from "../../model/problem-schema.js";
import { toPoint } from "../../model/projection.js";
import { closedObject } from "../../model/validation.js";
import type { Direction } from "../../roads/link.js";
import { ROAD_CLASSES, type RoadClass } from "../../roads/road-class.js";
import { linkSiteId, positionSiteId } from "../../traffic/site.js";
import type { Delivery } from "./delivery.js";

/** A measurement in Spits' own terms: by link, by position, or by the id of a site. */
export interface Measurement {
  linkId?: string;
  direction?: Direction | "both";
  siteId?: string;
  point?: Point;
  heading?: number;
  roadClass?: RoadClass;
  time: number;
  speedKmh: number | null;
  count?: number;
}

export function deliverMeasurement(
  delivery: Delivery,
  { linkId, direction = "both", siteId, point, heading, roadClass, time, speedKmh, count }: Measurement,
): void {
  if (linkId !== undefined) {
    for (const way of direction === "both" ? (["forward", "backward"] as const) : [direction]) {
      const link = { linkId, direction: way };
      const id = linkSiteId(link);
      if (!delivery.sites.has(id)) delivery.sites.set(id, { id, line: [], link });
      if (direction === "both") delivery.optional.add(id);
      delivery.add(id, time, speedKmh ?? 0, { count });
    }
    return;
  }
  const id = siteId ?? positionSiteId(point?.x ?? 0, point?.y ?? 0, heading);
  if (point && !delivery.sites.has(id))
    delivery.sites.set(id, { id, line: [point.x, point.y], heading, road: roadClass });
  delivery.add(id, time, speedKmh ?? 0, { count });
}

function measurementSchemaIn({ crs, timeZone }: Locale): z.ZodType<Measurement> {
  return closedObject({
    linkId: idSchema.transform(String).optional(),
    direction: z.enum(["forward", "backward", "both"]).optional(),
    siteId: idSchema.transform(String).optional(),
    x: z.number().min(-1e7).max(1e7).optional(),
    y: z.number().min(-1e7).max(1e7).optional(),
    lon: z.number().min(-180).max(180).optional(),
    lat: z.number().min(-89).max(89).optional(),
    heading: z.number().min(0).max(360).optional(),
    roadClass: z.enum(ROAD_CLASSES).optional(),
    time: instantSchemaIn(timeZone),
    speedKmh: z.number().nullable(),
    count: z.number().min(0).optional(),
  }).transform(({ x, y, lon, lat, ...rest }, context) => {
    const point =
      x !== undefined && y !== undefined
        ? { x, y }
        : lon !== undefined && lat !== undefined
          ? toPoint({ lon, lat }, crs)
          : undefined;
    const mistake =
      (rest.linkId ?? rest.siteId ?? point) === undefined
        ? "needs linkId, siteId, x and y, or lon and lat"
        : point && pointMistake(point, crs);
    if (mistake) context.addIssue(mistake);
    return { ...rest, point };
  });
}

/** The CSV's own column names serve as keys too. */
function withUsualKeys(value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, field]) => [
      key.replace(/(?<=[a-z])_([a-z])/g, (_, letter: string) => letter.toUpperCase()),
      field,
    ]),
  );
}

/** A bare list is taken as well. */
function batchOf(measurement: z.ZodType<Measurement>): z.ZodType<{ measurements: Measurement[] }> {
  return z.preprocess(
    (body) => (Array.isArray(body) ? { measurements: body } : body),
    closedObject({ measurements: listOf(z.preprocess(withUsualKeys, measurement), Infinity) }),
  );
}

export function measurementsSchemaIn(locale: Locale): z.ZodType<{ measurements: Measurement[] }> {
  return batchOf(measurementSchemaIn(locale));
}

/** For the API's description, which is the same in every country. */
export const measurementsSchema: z.ZodType = batchOf(measurementSchemaIn(DUTCH).meta({ id: "Measurement" }));

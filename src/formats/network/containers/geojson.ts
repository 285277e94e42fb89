import { JSONParser } from "@streamparser/json";
import { InputError, messageOf } from "../../../model/errors.js";
import { readText, type Source } from "../../files.js";
import type { FeatureSink } from "./container.js";

interface GeoJsonFeature {
  id?: unknown;
  properties?: Record<string, unknown> | null;
  geometry?: { type?: string; coordinates?: unknown } | null;
}

export async function readGeoJson(source: Source, sink: FeatureSink): Promise<void> {
  const parser = new JSONParser({ paths: ["$.features.*", "$.crs.properties.name"], keepStack: false });
  let count = 0;
  parser.onValue = ({ key, value }): void => {
    if (key === "name") {
      sink.declareSystem(String(value));
      return;
    }
    const { id, properties, geometry } = (value ?? {}) as GeoJsonFeature;
    count++;
    const isPoint = sink.wantsPoints && geometry?.type === "Point";
    sink.add(
      { id, ...properties },
      linesOf(isPoint ? { type: "LineString", coordinates: [geometry.coordinates] } : geometry),
    );
  };
  try {
    for await (const chunk of readText(source)) parser.write(chunk);
    if (!parser.isEnded) parser.end();
  } catch (error) {
    if (error instanceof InputError) throw error;
    throw new InputError(
      `${source.name} is not valid GeoJSON after feature ${count} (${messageOf(error).split(". ")[0]}). If it is cut off, copy it again`,
    );
  }
}

/** What is not a pair of numbers comes out as NaN, to be reported with its feature. */
function linesOf(geometry: GeoJsonFeature["geometry"]): number[][] {
  const listOf = (value: unknown): unknown[] => (Array.isArray(value) ? value : []);
  const lines =
    geometry?.type === "LineString"
      ? [geometry.coordinates]
      : geometry?.type === "MultiLineString"
        ? listOf(geometry.coordinates)
        : [];
  return lines.map((line) =>
    listOf(line).flatMap((point) => [0, 1].map((axis) => Number(listOf(point)[axis] ?? Number.NaN))),
  );
}

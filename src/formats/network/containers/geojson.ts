import { JSONParser, TokenizerError, TokenParserError, TokenType } from "@streamparser/json";
import { InputError, messageOf } from "../../../model/errors.js";
import { FILE_LIMITS } from "../../../model/limits.js";
import { sum } from "../../../util/arrays.js";
import { readText, type Source } from "../../files.js";
import { excerpt, MEGABYTE, tooMany } from "../../refusals.js";
import { checkPointCount, type FeatureSink, numberIn } from "./container.js";

interface GeoJsonFeature {
  id?: unknown;
  properties?: Record<string, unknown> | null;
  geometry?: { type?: string; coordinates?: unknown } | null;
}

/** Brackets, commas and values. A point takes six. */
const MOST_TOKENS: number = 1e6;

export async function readGeoJson(source: Source, sink: FeatureSink): Promise<void> {
  const parser = new JSONParser({ paths: ["$.features.*", "$.crs.properties.name"], keepStack: false });
  let [count, depth] = [0, 0];
  /** Since the end of the last feature. */
  let [characters, tokens, keys] = [0, 0, 0];
  const refuse = (most: number, things: string): never => {
    throw tooMany(source.name, most, `${things}, after feature ${count}`, "Simplify or split what stands there");
  };
  const invalid = (error: unknown): InputError =>
    new InputError(
      `${source.name} is not valid GeoJSON after feature ${count} (${excerpt(messageOf(error).split(". ")[0])}). If it is cut off, copy it again`,
    );
  parser.onToken = ({ token }): void => {
    if (token === TokenType.LEFT_BRACE || token === TokenType.LEFT_BRACKET) depth++;
    else if (token === TokenType.RIGHT_BRACE || token === TokenType.RIGHT_BRACKET) depth--;
    if (depth > FILE_LIMITS.nesting) refuse(FILE_LIMITS.nesting, "levels of brackets");
    if (++tokens > MOST_TOKENS) refuse(MOST_TOKENS, "values and brackets in one feature");
    if (token === TokenType.COLON && ++keys > FILE_LIMITS.columns) refuse(FILE_LIMITS.columns, "keys in one feature");
  };
  parser.onValue = ({ key, value }): void => {
    if (key === "name") {
      if (typeof value !== "string" && typeof value !== "number") throw invalid("the name of its crs is no text");
      sink.declareSystem(String(value));
      return;
    }
    const { id, properties, geometry } = (value ?? {}) as GeoJsonFeature;
    [count, characters, tokens, keys] = [count + 1, 0, 0, 0];
    const isPoint = sink.wantsPoints && geometry?.type === "Point";
    sink.add({ id, ...(typeof properties === "object" && properties) }, () =>
      linesOf(isPoint ? { type: "LineString", coordinates: [geometry.coordinates] } : geometry),
    );
  };
  for await (const piece of readText(source)) {
    characters += piece.length;
    try {
      parser.write(piece);
    } catch (error) {
      throw error instanceof TokenizerError || error instanceof TokenParserError ? invalid(error) : error;
    }
    if (characters > FILE_LIMITS.recordBytes) refuse(FILE_LIMITS.recordBytes / MEGABYTE, "MB in one feature");
  }
  try {
    if (!parser.isEnded) parser.end();
  } catch (error) {
    throw error instanceof InputError ? error : invalid(error);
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
  checkPointCount(sum(lines.map((line) => listOf(line).length)));
  return lines.map((line) => listOf(line).flatMap((point) => [0, 1].map((axis) => numberIn(listOf(point)[axis]))));
}

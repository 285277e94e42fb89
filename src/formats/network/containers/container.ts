import { FILE_LIMITS } from "../../../model/limits.js";
import type { Source } from "../../files.js";
import { CellError } from "../../tables/cells.js";

/** Takes a map file's content as it streams by. */
export interface FeatureSink {
  /** Whether a point comes too, as a line of one point. */
  wantsPoints?: boolean;
  /** An EPSG code in any spelling, or WKT. */
  declareSystem(system: string): void;
  /**
   * `lines` gives x, y, x, y... in the file's own system, and none for a geometry that is no line. It throws a
   * `CellError` for a geometry that cannot be read.
   */
  add(attributes: Record<string, unknown>, lines: () => number[][]): void;
}

export type Container = (source: Source, sink: FeatureSink) => Promise<void>;

/** For all the lines of one feature together. */
export function checkPointCount(count: number): void {
  if (count > FILE_LIMITS.linePoints)
    throw new CellError(
      `has more than ${FILE_LIMITS.linePoints.toLocaleString("en")} points. Simplify or split the line`,
    );
}

/** NaN for what is no number, where `Number` would make 0 of an empty text, of null or of a list. */
export function numberIn(value: unknown): number {
  return typeof value === "number" || (typeof value === "string" && value.trim() !== "") ? Number(value) : Number.NaN;
}

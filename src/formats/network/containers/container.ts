import type { Source } from "../../files.js";

/** Takes a map file's content as it streams by. */
export interface FeatureSink {
  /** Whether a point comes too, as a line of one point. */
  wantsPoints?: boolean;
  /** An EPSG code in any spelling, or WKT. */
  declareSystem(system: string): void;
  /** `lines` are x, y, x, y... in the file's own system; none for a geometry that is no line. */
  add(attributes: Record<string, unknown>, lines: number[][]): void;
}

export type Container = (source: Source, sink: FeatureSink) => Promise<void>;

/** A GeoPackage's geometries: a header, and then well-known binary. */
import { FILE_LIMITS } from "../../../model/limits.js";
import { CellError } from "../../tables/cells.js";
import { alongArcs } from "../arcs.js";
import { checkPointCount } from "./container.js";

/** By bits 1 to 3 of a geometry's flags. */
const ENVELOPE_BYTES: number[] = [0, 32, 48, 48, 64];
/** The types that hold other geometries: multi-lines, collections, compound curves and multi-curves. */
const COLLECTIONS: number[] = [5, 7, 9, 11];
const [POINT, LINE, CIRCULAR_STRING]: number[] = [1, 2, 8];
/** By the thousands of a type: plain, with a height, with a measure, and with both. */
const DIMENSIONS: number[] = [2, 3, 3, 4];

function damagedGeometry(): never {
  throw new CellError("its geometry is damaged. Draw it again, or remove it");
}

/** A point is a line of one point. Reading ends at a geometry of another kind. */
export function linesOfGeometry(blob: Uint8Array): number[][] {
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  const lines: number[][] = [];
  let at = 8 + (ENVELOPE_BYTES[(blob[3] >> 1) & 7] ?? damagedGeometry());
  let points = 0;
  /** Where the next so many bytes start. */
  const take = (bytes: number): number => {
    at += bytes;
    return at <= blob.length ? at - bytes : damagedGeometry();
  };
  /** Returns whether it was of a kind that is read. */
  const read = (depth: number): boolean => {
    if (depth > FILE_LIMITS.nesting) damagedGeometry();
    const isLittle = view.getUint8(take(1)) === 1;
    const takeInteger = (): number => view.getUint32(take(4), isLittle);
    const type = takeInteger();
    const kind = type % 1000;
    if (COLLECTIONS.includes(kind)) {
      for (let left = takeInteger(); left > 0; left--) if (!read(depth + 1)) return false;
      return true;
    }
    if (kind !== LINE && kind !== CIRCULAR_STRING && (kind !== POINT || lines.length > 0)) return false;
    const pointBytes = 8 * (DIMENSIONS[Math.floor(type / 1000)] ?? damagedGeometry());
    const count = kind === POINT ? 1 : takeInteger();
    const line: number[] = [];
    const start = take(count * pointBytes);
    points += count || 1;
    checkPointCount(points);
    for (let point = start; point < at; point += pointBytes)
      line.push(view.getFloat64(point, isLittle), view.getFloat64(point + 8, isLittle));
    lines.push(kind === CIRCULAR_STRING ? alongArcs(line) : line);
    return kind !== POINT;
  };
  read(0);
  return lines;
}

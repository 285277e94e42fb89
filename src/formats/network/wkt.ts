import { FILE_LIMITS } from "../../model/limits.js";
import { CellError } from "../tables/cells.js";
import { alongArcs } from "./arcs.js";
import { checkPointCount } from "./containers/container.js";

export function formatLineString(geometry: number[]): string {
  let text = `LINESTRING(${geometry[0]} ${geometry[1]}`;
  for (let at = 2; at < geometry.length; at += 2) text += `,${geometry[at]} ${geometry[at + 1]}`;
  return `${text})`;
}

/** The inverse of `formatLineString`. */
export function parseLineString(text: string): number[] {
  return JSON.parse(`[${text.slice("LINESTRING(".length, -1).replaceAll(" ", ",")}]`);
}

/** What `formatLineString` writes, which is also most of what is read. */
const AS_WRITTEN: RegExp = /^LINESTRING\((?:[1-9]\d*(?:\.\d+)? [1-9]\d*(?:\.\d+)?(?:,(?=\d)|(?=\)))){2,2000}\)$/;

/** The lines of any WKT, as x, y, x, y... Heights are dropped, and a geometry that is no line has none. */
export function parseWkt(text: string): number[][] {
  if (AS_WRITTEN.test(text)) return [parseLineString(text)];
  const type = /^(?:SRID=\d+;)?\s*([A-Z]+)/i.exec(text)?.[1].toUpperCase() ?? "";
  if (/^(MULTI)?(POINT|POLYGON)/.test(type) || /EMPTY$/i.test(text)) return [];
  checkPointCount(text.split(",", FILE_LIMITS.linePoints + 1).length);
  checkPointCount(text.split("(", FILE_LIMITS.linePoints + 1).length);
  const lines = [...text.matchAll(/(CIRCULARSTRING[ ZM]*)?\(([^()]*)\)/gi)].map(([, isCircular, points]) => {
    const line: number[] = [];
    for (const point of points.split(",")) {
      const [x, y] = point.trim().split(/\s+/, 2);
      line.push(Number(x), Number(y));
    }
    return isCircular ? alongArcs(line) : line;
  });
  if (
    !/^((MULTI)?LINESTRING|MULTICURVE|COMPOUNDCURVE|CIRCULARSTRING)/.test(type) ||
    !text.endsWith(")") ||
    lines.length === 0 ||
    !lines.every((line) => line.every(Number.isFinite))
  ) {
    throw new CellError(
      `"${text.slice(0, 40)}${text.length > 40 ? "..." : ""}" is not a line. Write LINESTRING(x y, x y), in quotes`,
    );
  }
  return lines;
}

import type { AddressEntry } from "../../addresses/list-builder.js";
import type { Point } from "../../model/coordinates.js";
import { lengthOf } from "../../roads/link.js";
import { range } from "../../util/arrays.js";

/** The house numbers on one side of a link, from its start to its end, as NWB gives them. */
export interface NumberRange {
  first: number;
  last: number;
  /** Whether the side has even and odd numbers both. */
  isMixed: boolean;
}

/** Of a longer range, only the ends can be trusted. */
const MOST_HOUSES: number = 400;

/** The houses of a range, spread evenly along its link. */
export function housesAlong(
  line: number[],
  { first, last, isMixed }: NumberRange,
): Pick<AddressEntry, "number" | "x" | "y">[] {
  const step = Math.sign(last - first) * (isMixed || (last - first) % 2 !== 0 ? 1 : 2);
  const count = step === 0 ? 1 : (last - first) / step + 1;
  const places = count > MOST_HOUSES ? [0, count - 1] : range(0, count);
  return places.map((at) => ({ number: first + at * step, ...pointAlong(line, (at + 0.5) / count) }));
}

export function pointAlong(line: number[], share: number): Point {
  let left = share * lengthOf(line);
  for (let at = 2; at < line.length; at += 2) {
    const [east, north] = [line[at] - line[at - 2], line[at + 1] - line[at - 1]];
    const length = Math.hypot(east, north);
    if (left < length) return { x: line[at - 2] + (east * left) / length, y: line[at - 1] + (north * left) / length };
    left -= length;
  }
  return { x: line[line.length - 2], y: line[line.length - 1] };
}

import { DAY } from "../model/time.js";
import { sharedArray, sharedCopy } from "../util/shared-memory.js";
import { emptyLowerBounds, LowerBounds } from "./lower-bounds.js";
import type { TravelTable } from "./travel-table.js";

/** A cell of Infinity means that there is no way. */
interface ZoneMatrices {
  zoneStarts: number[];
  durations: number[][][];
  distances?: number[][];
  tolls?: number[][];
}

/** What makes one vehicle's table of a matrix differ from another's. */
export interface MatrixUse {
  speedFactor?: number;
  /** Set if tolls count. The table then has each leg's price for its length: the toll, and this much a metre. */
  costPerMeter?: number;
}

export interface MatrixTable {
  table: TravelTable;
  /** The longest duration among the legs that can be driven. */
  longestSeconds: number;
  hasMissingLegs: boolean;
  /** A number that the matrix seems to use for "no way", and that was read so. */
  placeholder?: number;
}

/** What the table holds where there is no way: past every horizon, yet a number to calculate with. */
const NO_WAY: number = 1e12;
/** The largest duration is a placeholder if it is longer than this, and this many times as long as any other. */
export const PLACEHOLDER: { seconds: number; ratio: number } = { seconds: 7 * DAY, ratio: 100 };

/** Infinity where there is no way. Two stops at one place need none, whatever the matrix says. */
export function metersIn(distances: ZoneMatrices["distances"], row: number, column: number): number {
  const meters = distances?.[row]?.[column] ?? 0;
  return row === column && meters === Infinity ? 0 : meters;
}

/** Lays a user's matrices out by location, where location `l` is the matrix's row `rows[l]`. Row -1 lies at no distance from any. */
export function tableFromMatrix(
  { zoneStarts, durations, distances, tolls }: ZoneMatrices,
  rows: number[],
  { speedFactor = 1, costPerMeter }: MatrixUse = {},
): MatrixTable {
  const locationCount = rows.length;
  const zones = zonesThatDiffer(durations);
  const [longest, secondLongest] = twoLongest(
    zones.map((zone) => durations[zone]),
    rows.filter((row) => row >= 0),
  );
  const isPlaceholder = secondLongest > 0 && longest > Math.max(PLACEHOLDER.seconds, PLACEHOLDER.ratio * secondLongest);
  const longestSeconds = isPlaceholder ? secondLongest : longest;
  const seconds = sharedArray(Float64Array, locationCount * locationCount * zones.length);
  const lowerBounds = emptyLowerBounds(locationCount);
  const bounds = new LowerBounds(lowerBounds);
  const prices = tolls && costPerMeter !== undefined ? emptyLowerBounds(locationCount) : undefined;
  const priceBounds = prices && new LowerBounds(prices);
  let hasMissingLegs = false;
  for (let from = 0, at = 0; from < locationCount; from++) {
    const zoneRows = zones.map((zone) => durations[zone][rows[from]]);
    for (let to = 0; to < locationCount; to++) {
      const meters = metersIn(distances, rows[from], rows[to]);
      let least = Infinity;
      for (const row of zoneRows) {
        const given = row?.[rows[to]] ?? 0;
        const isMissing = given > longestSeconds || meters === Infinity;
        // Matrices often bar the way from a place to itself, but two orders at one place need no way.
        const duration = !isMissing ? given / speedFactor : from === to ? 0 : NO_WAY;
        hasMissingLegs ||= duration === NO_WAY;
        seconds[at++] = duration;
        least = Math.min(least, duration);
      }
      const length = meters === Infinity ? 0 : meters;
      bounds.set(from, to, length, least);
      priceBounds?.set(from, to, (tolls?.[rows[from]]?.[rows[to]] ?? 0) + (costPerMeter ?? 0) * length, least);
    }
  }
  const starts = sharedCopy(
    Float64Array,
    zones.map((zone) => zoneStarts[zone]),
  );
  const table: TravelTable = {
    kind: "zones",
    zoneStarts: starts,
    seconds,
    ...(prices ? { ...prices, odometer: lowerBounds } : lowerBounds),
  };
  return {
    table,
    longestSeconds: longestSeconds / speedFactor,
    hasMissingLegs,
    ...(isPlaceholder && hasMissingLegs && { placeholder: longest }),
  };
}

/** A zone that repeats the one before it is no border, and a day without borders has constant speeds. */
function zonesThatDiffer(durations: number[][][]): number[] {
  const differs = (zone: number): boolean =>
    durations[zone].some((row, from) => row.some((value, to) => value !== durations[zone - 1][from][to]));
  return [...durations.keys()].filter((zone) => zone === 0 || differs(zone));
}

/** The two largest distinct durations between these rows, Infinity aside. */
function twoLongest(matrices: number[][][], rows: number[]): [longest: number, second: number] {
  let [longest, second] = [0, 0];
  for (const matrix of matrices) {
    for (const from of rows) {
      for (const to of rows) {
        const seconds = matrix[from][to];
        if (seconds <= second || seconds === longest || seconds === Infinity) continue;
        [longest, second] = seconds > longest ? [seconds, longest] : [longest, seconds];
      }
    }
  }
  return [longest, second];
}

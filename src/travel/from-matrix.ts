import { sharedArray, sharedCopy } from "../util/shared-memory.js";
import { emptyLowerBounds, LowerBounds } from "./lower-bounds.js";
import type { TravelTable } from "./travel-table.js";

interface ZoneMatrices {
  zoneStarts: number[];
  durations: number[][][];
  distances?: number[][];
}

/** Lays a user's matrices out by location, where location `l` is the matrix's row `rows[l]`. */
export function tableFromMatrix({ zoneStarts, durations, distances }: ZoneMatrices, rows: number[]): TravelTable {
  const locationCount = rows.length;
  const zones = zonesThatDiffer(durations);
  const seconds = sharedArray(Float64Array, locationCount * locationCount * zones.length);
  const lowerBounds = emptyLowerBounds(locationCount);
  const bounds = new LowerBounds(lowerBounds);
  for (let from = 0, at = 0; from < locationCount; from++) {
    const zoneRows = zones.map((zone) => durations[zone][rows[from]]);
    const meters = distances?.[rows[from]];
    for (let to = 0; to < locationCount; to++) {
      let least = Infinity;
      for (const row of zoneRows) {
        seconds[at++] = row[rows[to]];
        least = Math.min(least, row[rows[to]]);
      }
      bounds.set(from, to, meters ? meters[rows[to]] : 0, least);
    }
  }
  const starts = zones.map((zone) => zoneStarts[zone]);
  return { kind: "zones", zoneStarts: sharedCopy(Float64Array, starts), seconds, ...lowerBounds };
}

/** A zone that repeats the one before it is no border, and a day without borders has constant speeds. */
function zonesThatDiffer(durations: number[][][]): number[] {
  const differs = (zone: number): boolean =>
    durations[zone].some((row, from) => row.some((value, to) => value !== durations[zone - 1][from][to]));
  return [...durations.keys()].filter((zone) => zone === 0 || differs(zone));
}

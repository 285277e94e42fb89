import { sharedArray, sharedCopy } from "../util/shared-memory.js";
import { emptyFigures, setFigures, type TravelTable } from "./travel-table.js";

interface ZoneMatrices {
  zoneStarts: number[];
  durations: number[][][];
  distances?: number[][];
}

/** Lays a user's matrices out per stop, where stop `s` lies at matrix row `rows[s]`. */
export function tableFromMatrix({ zoneStarts, durations, distances }: ZoneMatrices, rows: number[]): TravelTable {
  const stopCount = rows.length;
  const zones = zonesThatDiffer(durations);
  const seconds = sharedArray(Float64Array, stopCount * stopCount * zones.length);
  const figures = emptyFigures(stopCount);
  for (let from = 0, at = 0; from < stopCount; from++) {
    const zoneRows = zones.map((zone) => durations[zone][rows[from]]);
    const meters = distances?.[rows[from]];
    for (let to = 0; to < stopCount; to++) {
      let least = Infinity;
      for (const row of zoneRows) {
        seconds[at++] = row[rows[to]];
        least = Math.min(least, row[rows[to]]);
      }
      setFigures(figures, from, to, meters ? meters[rows[to]] : 0, least);
    }
  }
  const starts = zones.map((zone) => zoneStarts[zone]);
  return { kind: "zones", zoneStarts: sharedCopy(Float64Array, starts), seconds, ...figures };
}

/** A zone that repeats the one before it is no border, and a day without borders has constant speeds. */
function zonesThatDiffer(durations: number[][][]): number[] {
  const differs = (zone: number): boolean =>
    durations[zone].some((row, from) => row.some((value, to) => value !== durations[zone - 1][from][to]));
  return [...durations.keys()].filter((zone) => zone === 0 || differs(zone));
}

import type { CheckedProblem } from "../../model/checked-problem.js";
import { DAY } from "../../model/time.js";
import { tableFromMatrix } from "../../travel/from-matrix.js";
import { sum } from "../../util/arrays.js";
import { checkTableMemory } from "./memory.js";
import type { TravelSource } from "./travel-source.js";

export function matrixTravelSource(
  problem: CheckedProblem,
  matrix: NonNullable<CheckedProblem["matrix"]>,
): TravelSource {
  checkTableMemory(problem);
  const rows = problem.locations.map((location) => (location as { index: number }).index);
  const { table, longestSeconds, hasMissingLegs, placeholder } = tableFromMatrix(matrix, rows);
  const horizon = hasMissingLegs ? latestEndOf(problem, matrix.zoneStarts, longestSeconds) : Infinity;
  return {
    faults: new Map(),
    warnings: placeholder
      ? [`the matrix's durations of ${placeholder} s are read as "no way". To say so outright, write null`]
      : [],
    prepareTables: async () => ({ tables: [table], tableOf: problem.vehicleTypes.map(() => 0), horizon }),
    conditionsFor: () => ({ kind: "matrix", table, horizon }),
    widenFor: async () => false,
  };
}

/** An upper bound on the end of any route without missing legs: wait for the last opening, then make a trip for each stop. */
function latestEndOf({ stops, vehicleTypes }: CheckedProblem, zoneStarts: number[], longestSeconds: number): number {
  const lastOpening = Math.max(
    ...zoneStarts,
    ...stops.map(({ windows }) => windows[windows.length - 1][0]),
    ...vehicleTypes.map(({ shift, state }) => state?.trip?.departure ?? shift[0]),
  );
  const loading = Math.max(...vehicleTypes.map(({ depot }) => stops[depot].serviceSeconds));
  return lastOpening + DAY + sum(stops.map(({ serviceSeconds }) => serviceSeconds + loading + 2 * longestSeconds));
}

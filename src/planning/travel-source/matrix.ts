import type { CheckedProblem } from "../../model/checked-problem.js";
import { tableFromMatrix } from "../../travel/from-matrix.js";
import type { TravelSource } from "./travel-source.js";

export function matrixTravelSource(
  { locations, vehicleTypes }: CheckedProblem,
  matrix: NonNullable<CheckedProblem["matrix"]>,
): TravelSource {
  const table = tableFromMatrix(
    matrix,
    locations.map((location) => (location as { index: number }).index),
  );
  return {
    faults: new Map(),
    warnings: [],
    prepareTables: async () => ({ tables: [table], tableOf: vehicleTypes.map(() => 0), horizon: Infinity }),
    conditionsFor: () => ({ kind: "matrix", table }),
    widenFor: async () => false,
  };
}

import { pricesOf } from "../../evaluation/prices.js";
import {
  type CheckedMatrix,
  type CheckedProblem,
  matrixOf,
  type VehicleType,
  workTimesOf,
} from "../../model/checked-problem.js";
import { DAY } from "../../model/time.js";
import { type MatrixTable, type MatrixUse, tableFromMatrix } from "../../travel/from-matrix.js";
import { sum } from "../../util/arrays.js";
import { checkTableMemory } from "./memory.js";
import type { TravelSource } from "./travel-source.js";

/** Vehicles share a table if they have one matrix and one speed and, where its tolls count, one price per kilometre. */
export function matrixTravelSource(problem: CheckedProblem): TravelSource {
  const { vehicleTypes } = problem;
  const keyOf = (type: VehicleType): string => JSON.stringify([type.profile.matrix, useOf(problem, type)]);
  const distinct = new Map(vehicleTypes.map((type) => [keyOf(type), type]));
  checkTableMemory(problem, distinct.size);
  const rows = problem.locations.map((location) => (location as { index: number }).index);
  const matrices = [...distinct.values()].map((type) => matrixOf(problem, type) as CheckedMatrix);
  const made = [...distinct.values()].map((type, at) => tableFromMatrix(matrices[at], rows, useOf(problem, type)));
  const keys = [...distinct.keys()];
  const horizon = made.some(({ hasMissingLegs }) => hasMissingLegs) ? latestEndOf(problem, matrices, made) : Infinity;
  const conditions = made.map(({ table }) => ({ kind: "matrix" as const, table, horizon }));
  const tableOf = vehicleTypes.map((type) => keys.indexOf(keyOf(type)));
  return {
    faults: new Map(),
    warnings: [...new Set(made.flatMap(({ placeholder }) => placeholder ?? []))].map(
      (placeholder) =>
        `the matrix's durations of ${placeholder} s are read as "no way". To say so outright, write null`,
    ),
    prepareTables: async () => ({
      tables: made.map(({ table }) => table),
      tableOf,
      horizon,
    }),
    conditionsFor: (type) => conditions[tableOf[type]],
    widenFor: async () => false,
  };
}

function useOf(problem: CheckedProblem, type: VehicleType): MatrixUse {
  const countsTolls = problem.objective === "cost" && matrixOf(problem, type)?.tolls !== undefined;
  return {
    speedFactor: type.profile.speedFactor ?? 1,
    costPerMeter: countsTolls ? pricesOf(problem, type).costPerMeter : undefined,
  };
}

/** An upper bound on the end of any route without missing legs: wait for the last opening, then make a trip for each stop. */
function latestEndOf(
  { stops, requests, vehicleTypes }: CheckedProblem,
  matrices: CheckedMatrix[],
  made: MatrixTable[],
): number {
  const breaks = vehicleTypes.map((type) => type.breaks);
  const lastOpening = [
    ...matrices.flatMap(({ zoneStarts }) => zoneStarts),
    ...[...stops, ...breaks.flat()].map(({ windows }) => windows[windows.length - 1][0]),
    ...requests.map(({ release }) => release),
    ...vehicleTypes.map(({ shift, state }) => state?.trip?.departure ?? shift[0]),
  ].reduce((a, b) => Math.max(a, b));
  const longestSeconds = Math.max(...made.map((each) => each.longestSeconds));
  const loading = Math.max(...vehicleTypes.map(({ depot }) => stops[depot].serviceSeconds));
  const work = stops.flatMap((stop) =>
    [undefined, ...Object.keys(stop.byCrew ?? {})].map((crew) => workTimesOf(stop, crew)),
  );
  return (
    lastOpening +
    DAY +
    Math.max(...breaks.map((own) => sum(own.map(({ seconds }) => seconds)))) +
    sum(work.map(({ setupSeconds, serviceSeconds }) => setupSeconds + serviceSeconds)) +
    stops.length * (loading + 2 * longestSeconds)
  );
}

import type { CheckedPlane, CheckedProblem } from "../../model/checked-problem.js";
import { tableFromPlane } from "../../travel/plane-table.js";
import type { TravelSource } from "./travel-source.js";

/** Vehicles share a table if they have one speed. */
export function planeTravelSource({ locations, vehicleTypes }: CheckedProblem, plane: CheckedPlane): TravelSource {
  const indices = locations.map((location) => (location as { index: number }).index);
  const factors = vehicleTypes.map(({ profile }) => profile.speedFactor ?? 1);
  const distinct = [...new Set(factors)];
  const tables = distinct.map((factor) => tableFromPlane(plane, indices, factor));
  const tableOf = factors.map((factor) => distinct.indexOf(factor));
  const conditions = tables.map((table) => ({ kind: "matrix" as const, table, horizon: Infinity }));
  return {
    faults: new Map(),
    warnings: [],
    prepareTables: async () => ({ tables, tableOf, horizon: Infinity }),
    conditionsFor: (type) => conditions[tableOf[type]],
    widenFor: async () => false,
  };
}

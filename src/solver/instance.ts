import { countsVehicles } from "../evaluation/prices.js";
import { type ProblemData, problemDataOf } from "../evaluation/problem-data.js";
import type { CheckedProblem } from "../model/checked-problem.js";
import type { FleetTables } from "../travel/travel-table.js";
import { sharedCopy } from "../util/shared-memory.js";

/** What the search is given: the problem's data with its travel tables. */
export interface Instance extends ProblemData, FleetTables {
  /** The requests to serve. It leaves out those whose stop is on no road. */
  wanted: Int32Array;
  /** Whether one vehicle fewer outranks any cost. */
  fewestVehicles: boolean;
}

export function instanceOf(
  problem: CheckedProblem,
  tables: FleetTables,
  wanted: number[] = [...problem.requests.keys()],
): Instance {
  const data = problemDataOf(problem);
  return {
    ...data,
    ...tables,
    // A leg that cannot be driven takes longer than the horizon, which is what rules it out.
    vehicles: data.vehicles.map((vehicle) => ({
      ...vehicle,
      latestReturn: Math.min(vehicle.latestReturn, tables.horizon),
    })),
    wanted: sharedCopy(Int32Array, wanted),
    fewestVehicles: countsVehicles(problem),
  };
}

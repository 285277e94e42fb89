import { countsVehicles } from "../evaluation/prices.js";
import type { VehicleData } from "../evaluation/problem-data.js";
import { type ProblemData, problemDataOf } from "../evaluation/problem-data.js";
import type { CheckedProblem } from "../model/checked-problem.js";
import { type FleetTables, openOdometer } from "../travel/travel-table.js";
import { sharedCopy } from "../util/shared-memory.js";
import type { SolutionRoute } from "./solution.js";

/** What the search is given: the problem's data with its travel tables. */
export interface Instance extends ProblemData, FleetTables {
  /** The requests to serve. It leaves out those whose stop is on no road. */
  wanted: Int32Array;
  /** Whether one vehicle fewer outranks any cost. */
  fewestVehicles: boolean;
  /** Set where the vehicles differ in their costs and the objective is another. */
  costBreaksTies?: boolean;
  /** Whether a shorter longest route outranks any cost. */
  sharesWork?: boolean;
  bufferSeconds?: number;
  /** For each vehicle with a lock, a route that serves what is locked to it. A search builds on these. */
  lockedRoutes?: SolutionRoute[];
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
    vehicles: data.vehicles.map((vehicle) => forSearch(vehicle, tables)),
    wanted: sharedCopy(Int32Array, wanted),
    fewestVehicles: countsVehicles(problem),
    sharesWork: problem.objective === "longest-route",
    bufferSeconds: problem.bufferSeconds,
    costBreaksTies:
      problem.objective !== "cost" && new Set(problem.vehicleTypes.map(({ costs }) => JSON.stringify(costs))).size > 1,
  };
}

function forSearch(vehicle: VehicleData, { tables, tableOf, horizon }: FleetTables): VehicleData {
  const { earliestDeparture, latestReturn, fixedCost, costPerSecond, costPerMeter } = vehicle;
  const idleSince = vehicle.state?.idleSince;
  return {
    ...vehicle,
    // A leg that cannot be driven takes longer than the horizon, which is what rules it out.
    latestReturn: Math.min(latestReturn, horizon),
    costPerMeter: openOdometer(tables[tableOf[vehicle.type]]) ? 1 : costPerMeter,
    // The clock of a vehicle that is in use runs on while it stands at its depot.
    fixedCost: fixedCost + costPerSecond * (earliestDeparture - (idleSince ?? earliestDeparture)),
  };
}

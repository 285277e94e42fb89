import { countsVehicles } from "../evaluation/prices.js";
import type { VehicleData } from "../evaluation/problem-data.js";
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
  /** Set where the vehicles differ in their costs and the objective is another. */
  costBreaksTies?: boolean;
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
    vehicles: data.vehicles.map((vehicle) => forSearch(vehicle, tables.horizon)),
    wanted: sharedCopy(Int32Array, wanted),
    fewestVehicles: countsVehicles(problem),
    costBreaksTies:
      problem.objective !== "cost" && new Set(problem.vehicleTypes.map(({ costs }) => JSON.stringify(costs))).size > 1,
  };
}

function forSearch(vehicle: VehicleData, horizon: number): VehicleData {
  const { earliestDeparture, latestDeparture, latestReturn, fixedCost, costPerSecond } = vehicle;
  const idleSince = vehicle.state?.idleSince;
  return {
    ...vehicle,
    // A leg that cannot be driven takes longer than the horizon, which is what rules it out.
    latestReturn: Math.min(latestReturn, horizon),
    // The clock of a vehicle that is in use runs on while it stands at its depot, so it gains nothing by leaving later.
    latestDeparture: idleSince === undefined ? latestDeparture : Math.min(latestDeparture, earliestDeparture),
    fixedCost: fixedCost + costPerSecond * (earliestDeparture - (idleSince ?? earliestDeparture)),
  };
}

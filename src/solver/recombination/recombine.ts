import { range, sum } from "../../util/arrays.js";
import { Random } from "../../util/random.js";
import type { Instance } from "../instance.js";
import { mandatoryAmong, requestsAt, type Solution, type SolutionRoute, servedBy } from "../solution.js";
import { IterationCounter, type StoppingCriterion } from "../stopping.js";
import type { Column } from "./partition-problem.js";
import { type PooledRoutes, unpack } from "./route-pool.js";
import { cheapestPartition } from "./set-partitioning.js";

export interface RecombineInput {
  instance: Instance;
  pooled: PooledRoutes;
  best: Solution;
  seed: number;
  stopping: StoppingCriterion;
}

const NO_ROW: number = -1;

/**
 * Picks from all routes seen a cheaper set that serves the same requests as the best solution, if it can find one.
 * An optional request has a column of its own, for leaving it out.
 */
export function recombine({ instance, pooled, best, seed, stopping }: RecombineInput): Solution {
  const { skipCost } = instance.requests;
  const isOptional = (request: number): boolean => skipCost[request] < Infinity;
  const skipped = best.unassigned.filter(isOptional);
  const served = servedBy(instance, best.routes);
  const rowOf = new Int32Array(instance.requests.count).fill(NO_ROW);
  for (const [row, request] of [...served, ...skipped].entries()) rowOf[request] = row;
  const optional = [...skipped, ...served.filter(isOptional)];
  const columns: Column[] = optional.map((request) => ({
    rows: [rowOf[request]],
    cost: skipCost[request],
    group: instance.vehicles.length,
  }));
  const routes: SolutionRoute[] = [];
  for (const route of [...best.routes, ...unpack(pooled)]) {
    const requests = requestsAt(instance, route.stops);
    const rows = requests.map((request) => rowOf[request]);
    if (rows.includes(NO_ROW)) continue;
    routes.push(route);
    const earned = optional.length > 0 ? sum(requests.filter(isOptional).map((request) => skipCost[request])) : 0;
    columns.push({ rows, cost: route.cost + earned, group: route.vehicleType });
  }
  const known = [...skipped.keys(), ...range(optional.length, optional.length + best.routes.length)];
  const chosen = cheapestPartition(
    {
      rowCount: served.length + skipped.length,
      columns,
      mostPerGroup: [...instance.vehicles.map((vehicle) => vehicle.count), Infinity],
      mostInAll: instance.fewestVehicles ? best.routes.length : Infinity,
      known,
      costToBeat: sum(known.map((column) => columns[column].cost)),
    },
    new IterationCounter(stopping),
    new Random(seed),
  );
  if (!chosen) return best;
  return {
    routes: chosen.flatMap((column) => routes[column - optional.length] ?? []),
    unassigned: [...mandatoryAmong(instance, best.unassigned), ...chosen.flatMap((column) => optional[column] ?? [])],
  };
}

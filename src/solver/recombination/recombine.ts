import { Random } from "../../util/random.js";
import type { Instance } from "../instance.js";
import { costOf, requestsAt, type Solution, type SolutionRoute, servedBy } from "../solution.js";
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

/** Picks from all routes seen a cheaper set that serves the same requests as the best solution, if it can find one. */
export function recombine({ instance, pooled, best, seed, stopping }: RecombineInput): Solution {
  const served = servedBy(instance, best.routes);
  const rowOf = new Int32Array(instance.requests.count).fill(NO_ROW);
  for (const [row, request] of served.entries()) rowOf[request] = row;
  const routes: SolutionRoute[] = [];
  const columns: Column[] = [];
  for (const route of [...best.routes, ...unpack(pooled)]) {
    const rows = requestsAt(instance, route.stops).map((request) => rowOf[request]);
    if (rows.includes(NO_ROW)) continue;
    routes.push(route);
    columns.push({ rows, cost: route.cost, group: route.vehicleType });
  }
  const chosen = cheapestPartition(
    {
      rowCount: served.length,
      columns,
      mostPerGroup: instance.vehicles.map((vehicle) => vehicle.count),
      mostInAll: instance.fewestVehicles ? best.routes.length : Infinity,
      known: [...best.routes.keys()],
      costToBeat: costOf(best),
    },
    new IterationCounter(stopping),
    new Random(seed),
  );
  return chosen ? { ...best, routes: chosen.map((column) => routes[column]) } : best;
}

import { Random } from "../../util/random.js";
import type { Instance } from "../instance.js";
import { costOf, requestsAt, type Solution, type SolutionRoute, servedBy } from "../solution.js";
import { IterationCounter, type StoppingCriterion } from "../stopping.js";
import type { Column } from "./partition-problem.js";
import { type PooledRoutes, RoutePool } from "./route-pool.js";
import { cheapestPartition } from "./set-partitioning.js";

export interface RecombineInput {
  instance: Instance;
  pooled: PooledRoutes;
  best: Solution;
  seed: number;
  stopping: StoppingCriterion;
}

/** Picks from all routes seen a cheaper set that serves the same requests as the best solution, if it can find one. */
export function recombine({ instance, pooled, best, seed, stopping }: RecombineInput): Solution {
  const pool = new RoutePool(instance);
  pool.addAll(pooled);
  const served = servedBy(instance, best.routes);
  const rowOf = new Map(served.map((request, row) => [request, row]));
  const routes: SolutionRoute[] = [...best.routes, ...pool.routes.values()].filter(({ stops }) =>
    requestsAt(instance, stops).every((request) => rowOf.has(request)),
  );
  const columns: Column[] = routes.map(({ stops, cost, vehicleType }) => ({
    rows: requestsAt(instance, stops).map((request) => rowOf.get(request) as number),
    cost,
    group: vehicleType,
  }));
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
  if (!chosen) return best;
  const picked = chosen.map((column) => routes[column]);
  return { ...best, routes: picked.map(({ vehicleType, stops, cost }) => ({ vehicleType, stops, cost })) };
}

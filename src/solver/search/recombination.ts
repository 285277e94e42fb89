import { Random } from "../../util/random.js";
import { type Allowance, Pace } from "../allowance.js";
import { costOf, type Draft, type DraftRoute } from "../draft.js";
import type { Instance } from "../instance.js";
import type { Column } from "./partition-problem.js";
import { type PooledRoutes, RoutePool } from "./route-pool.js";
import { cheapestPartition } from "./set-partitioning.js";

export interface RecombineInput {
  instance: Instance;
  pooled: PooledRoutes;
  best: Draft;
  seed: number;
  allowance: Allowance;
}

/** Picks from all routes seen a cheaper set that serves the same orders as the best draft, if it can find one. */
export function recombine({ instance, pooled, best, seed, allowance }: RecombineInput): Draft {
  const pool = new RoutePool(instance);
  pool.addAll(pooled);
  const isOrder = (stop: number): boolean => stop >= instance.depotCount;
  const served = best.routes.flatMap((route) => route.stops.filter(isOrder));
  const rowOf = new Map(served.map((order, row) => [order, row]));
  const routes: DraftRoute[] = [...best.routes, ...pool.routes.values()].filter(({ stops }) =>
    stops.every((stop) => !isOrder(stop) || rowOf.has(stop)),
  );
  const columns: Column[] = routes.map(({ stops, cost, vehicleType }) => ({
    rows: stops.filter(isOrder).map((order) => rowOf.get(order) as number),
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
    new Pace(allowance),
    new Random(seed),
  );
  if (!chosen) return best;
  const picked = chosen.map((column) => routes[column]);
  return { ...best, routes: picked.map(({ vehicleType, stops, cost }) => ({ vehicleType, stops, cost })) };
}

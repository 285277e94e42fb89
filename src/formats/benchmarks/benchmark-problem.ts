import type { Problem, Shipment, Vehicle, Visit, Window } from "../../model/problem.js";
import type { Benchmark, BenchmarkNode, BenchmarkVehicle } from "./benchmark.js";
import { skillsOf } from "./benchmark-skills.js";

/** The benchmark in Spits' own terms and units. Depots and orders keep the file's numbers for ids, and a shipment that of its pickup. */
export function benchmarkProblem(benchmark: Benchmark, travel: Pick<Problem, "travel" | "plane">): Problem {
  const { depots, orders, fleet, objective } = benchmark;
  const typeIds = fleet.length === 1 ? ["truck"] : fleet.map((_, at) => `type${at + 1}`);
  const skills = skillsOf(benchmark, typeIds);
  const rows = new Map(orders.map(({ id }, at) => [id, at]));
  const visitOf = (node: BenchmarkNode): Visit => ({
    location: { index: depots.length + (rows.get(node.id) as number) },
    serviceSeconds: 60 * node.serviceMinutes,
    windows: node.window && [windowOf(node) as Window],
  });
  const deliveries = new Set(orders.map(({ deliveredAt }) => deliveredAt));
  const shipments = orders.flatMap((node): Shipment[] => {
    if (node.deliveredAt === undefined) return [];
    const [pickup, delivery] = [node, orders[rows.get(node.deliveredAt) as number]].map((end) => ({
      name: String(end.id),
      ...visitOf(end),
    }));
    return [{ id: String(node.id), amount: node.demand, pickup, delivery }];
  });
  return {
    ...(objective && { objective }),
    depots: depots.map((depot, index) => ({
      id: String(depot.id),
      location: { index },
      window: windowOf(depot),
      loadSeconds: 60 * depot.serviceMinutes,
    })),
    vehicles: fleet.map((vehicle, at) => ({
      id: typeIds[at],
      ...rulesOf(vehicle, orders.length),
      ...(skills.ofVehicles[at] && { skills: skills.ofVehicles[at] }),
    })),
    orders: orders.flatMap((order, at) => {
      if (order.deliveredAt !== undefined || deliveries.has(order.id)) return [];
      return {
        id: String(order.id),
        ...visitOf(order),
        delivery: order.demand,
        ...(order.releaseMinutes && { release: 60 * order.releaseMinutes }),
        ...(order.prize && { skipCost: order.prize }),
        ...(skills.ofOrders[at] && { skills: skills.ofOrders[at] }),
      };
    }),
    ...(shipments.length > 0 && { shipments }),
    ...travel,
  };
}

function windowOf({ window }: BenchmarkNode): Window | undefined {
  return window && [60 * window[0], 60 * window[1]];
}

function rulesOf(vehicle: BenchmarkVehicle, orderCount: number): Omit<Vehicle, "id"> {
  const { capacity, count, depot, maxKilometres, maxTrips, costs } = vehicle;
  const maxMinutes = Math.min(vehicle.maxMinutes ?? Infinity, vehicle.maxLength ?? Infinity);
  return {
    capacity,
    count,
    ...(depot !== undefined && { depot: String(depot) }),
    ...(maxMinutes < Infinity && { maxDurationSeconds: 60 * maxMinutes }),
    ...(maxKilometres !== undefined && { maxDistanceMeters: 1000 * maxKilometres }),
    // No vehicle needs more trips than there are orders.
    ...(maxTrips !== undefined && { maxTrips: Math.min(maxTrips, Math.max(1, orderCount)) }),
    ...(costs && { costs }),
  };
}

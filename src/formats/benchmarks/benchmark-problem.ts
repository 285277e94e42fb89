import type { Matrix, Problem, Vehicle, Window } from "../../model/problem.js";
import type { Benchmark, BenchmarkNode, BenchmarkVehicle } from "./benchmark.js";
import { skillsOf } from "./benchmark-skills.js";

/** The benchmark in Spits' own terms and units. Depots and orders keep the file's numbers for ids. */
export function benchmarkProblem(benchmark: Benchmark, travel: Matrix): Problem {
  const { depots, orders, fleet, objective } = benchmark;
  const typeIds = fleet.length === 1 ? ["truck"] : fleet.map((_, at) => `type${at + 1}`);
  const skills = skillsOf(benchmark, typeIds);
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
    orders: orders.map((order, at) => ({
      id: String(order.id),
      location: { index: depots.length + at },
      delivery: order.demand,
      serviceSeconds: 60 * order.serviceMinutes,
      windows: order.window && [windowOf(order) as Window],
      ...(skills.ofOrders[at] && { skills: skills.ofOrders[at] }),
    })),
    travel,
  };
}

function windowOf({ window }: BenchmarkNode): Window | undefined {
  return window && [60 * window[0], 60 * window[1]];
}

function rulesOf(vehicle: BenchmarkVehicle, orderCount: number): Omit<Vehicle, "id"> {
  const { capacity, count, depot, maxTrips, costs } = vehicle;
  const maxMinutes = Math.min(vehicle.maxMinutes ?? Infinity, vehicle.maxLength ?? Infinity);
  return {
    capacity,
    count,
    ...(depot !== undefined && { depot: String(depot) }),
    ...(maxMinutes < Infinity && { maxDurationSeconds: 60 * maxMinutes }),
    // No vehicle needs more trips than there are orders.
    ...(maxTrips !== undefined && { maxTrips: Math.min(maxTrips, Math.max(1, orderCount)) }),
    ...(costs && { costs }),
  };
}

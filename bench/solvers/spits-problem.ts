import { type Location, type Objective, type Plan, type Problem, readProblem } from "../../src/index.js";
import type { Benchmark } from "../benchmark.js";
import type { Job } from "./suites.js";

/** The problem for any build of Spits. It is made by the working tree, since an older build may not read the file. */
export async function problemFor(
  { family, file, objective }: Pick<Job, "family" | "file" | "objective">,
  benchmark: Benchmark,
): Promise<Problem> {
  return family === "fleets" || family === "li-lim" ? readProblem(file) : problemOf(benchmark, objective);
}

/** A plan as the recheck takes it: each route's node numbers, and the position of its kind of vehicle. */
export function routesOf(problem: Problem, { routes }: Plan): { routes: number[][]; kinds: number[] } {
  const sites = new Map<string, Location>([
    ...problem.depots.map(({ id, location }) => [`depot ${id}`, location] as const),
    ...problem.orders.map(({ id, location }) => [`order ${id}`, location] as const),
    ...(problem.shipments ?? []).flatMap(({ id, pickup, delivery }) => [
      [`pickup ${id}`, pickup.location] as const,
      [`delivery ${id}`, delivery.location] as const,
    ]),
  ]);
  return {
    routes: routes.map(({ stops }) =>
      stops.slice(1, -1).map(({ kind, id }) => (sites.get(`${kind} ${id}`) as { index: number }).index),
    ),
    kinds: routes.map(({ vehicleType }) => problem.vehicles.findIndex(({ id }) => id === vehicleType)),
  };
}

/** The instance as a user would hand it to Spits: a matrix per zone, in the instance's own units. */
export function problemOf(benchmark: Benchmark, objective: Objective): Problem {
  const { distances, zoneStarts, demands, windows, serviceTimes } = benchmark;
  return {
    objective,
    depots: [{ id: 0, location: { index: 0 }, window: windows[0] }],
    vehicles: [{ id: "truck", capacity: benchmark.capacity, count: benchmark.vehicles }],
    orders: demands
      .map((delivery, index) => ({
        id: index,
        location: { index },
        delivery,
        serviceSeconds: serviceTimes[index],
        windows: [windows[index]],
      }))
      .slice(1),
    travel: {
      kind: "matrix",
      zoneStarts,
      distances,
      durations: zoneStarts.map((_, zone) =>
        distances.map((row, from) => row.map((distance, to) => distance / benchmark.speed(from, to, zone))),
      ),
    },
  };
}

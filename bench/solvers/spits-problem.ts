import type { Objective, Problem } from "../../src/index.js";
import type { Benchmark } from "../instances.js";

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

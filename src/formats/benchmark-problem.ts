import { InputError } from "../model/errors.js";
import { LIMITS } from "../model/limits.js";
import type { Problem, Window } from "../model/problem.js";
import type { BenchmarkNode, BenchmarkText } from "./benchmark-text.js";

/** `speedProfile` cuts the depot's day into equal zones with these speeds, in kilometres a minute. */
export function benchmarkProblem(
  benchmark: BenchmarkText,
  first: number = Infinity,
  speedProfile: number[] = [1],
): Problem {
  const nodes = benchmark.nodes.slice(0, first + 1);
  if (nodes.length - 1 > LIMITS.orders)
    throw new InputError(`Spits plans at most ${LIMITS.orders} orders at once. Use --first`);
  const [depot, ...orders] = nodes;
  if (speedProfile.length > 1 && !depot.window)
    throw new InputError("A speed profile divides the depot's window, and this file has none");
  const [opens, closes] = depot.window ?? [0, 0];
  const kilometres = nodes.map((from, row) =>
    nodes.map(
      (to, column) => benchmark.kilometres?.[row][column] ?? Math.sqrt((from.x - to.x) ** 2 + (from.y - to.y) ** 2),
    ),
  );
  const windowOf = ({ window }: BenchmarkNode): Window | undefined => window && [60 * window[0], 60 * window[1]];
  return {
    depots: [{ id: depot.id, location: { index: 0 }, window: windowOf(depot), loadSeconds: 60 * depot.serviceMinutes }],
    vehicles: [{ id: "truck", capacity: benchmark.capacity, count: benchmark.vehicles }],
    orders: orders.map((order, at) => ({
      id: order.id,
      location: { index: at + 1 },
      delivery: order.demand,
      serviceSeconds: 60 * order.serviceMinutes,
      windows: order.window && [windowOf(order) as Window],
    })),
    travel: {
      kind: "matrix",
      zoneStarts: speedProfile.map((_, zone) =>
        zone === 0 ? 0 : 60 * (opens + ((closes - opens) * zone) / speedProfile.length),
      ),
      durations: speedProfile.map((speed) => kilometres.map((row) => row.map((distance) => (60 * distance) / speed))),
      distances: kilometres.map((row) => row.map((distance) => 1000 * distance)),
    },
  };
}

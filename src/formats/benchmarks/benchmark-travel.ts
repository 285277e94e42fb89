import { InputError } from "../../model/errors.js";
import { straightKilometres } from "../../model/plane.js";
import type { Problem } from "../../model/problem.js";
import type { Benchmark, BenchmarkNode } from "./benchmark.js";
import { checkZoneCount } from "./size-limits.js";

/** Programs may read the matrices of a file with so many orders, so those are still made unless the reader asks otherwise. */
const MOST_ORDERS_WITH_MATRIX: number = 3000;

export interface TravelOptions {
  /** Cuts the depots' day into equal zones with these speeds, in kilometres a minute. */
  speeds: number[];
  /** Whether a file with coordinates gets a plane however small it is. */
  prefersPlane: boolean;
}

/** The matrices or the plane, with the depots before the orders. */
export function travelOf(
  benchmark: Benchmark,
  { speeds, prefersPlane }: TravelOptions,
  name: string,
): Pick<Problem, "travel" | "plane"> {
  const { depots, orders, rounding, listedKilometres } = benchmark;
  const nodes = [...depots, ...orders];
  const day = depots.flatMap(({ window }) => window ?? []);
  if (speeds.length > 1 && day.length === 0)
    throw new InputError(`A speed profile divides the depot's window, and ${name} has none. Give one speed`);
  // DISTANCE becomes a limit on the duration, and the two are the same only at a kilometre a minute.
  if (speeds[0] !== 1 && benchmark.fleet.some(({ maxLength }) => maxLength !== undefined))
    throw new InputError(`DISTANCE in ${name} holds only at a kilometre a minute. Leave out --speed-profile`);

  const [opens, closes] = [Math.min(...day), Math.max(...day)];
  const zoneStarts = speeds.map((_, zone) =>
    zone === 0 ? 0 : 60 * (opens + ((closes - opens) * zone) / speeds.length),
  );
  if (!listedKilometres && (prefersPlane || orders.length > MOST_ORDERS_WITH_MATRIX)) {
    const points = nodes.map(({ x, y }): [number, number] => [x, y]);
    return {
      plane: { points, ...(rounding && { rounding }), zoneStarts, speedsKmh: speeds.map((speed) => 60 * speed) },
    };
  }
  checkZoneCount(speeds.length, nodes.length, name);
  const between =
    listedKilometres ??
    ((from: BenchmarkNode, to: BenchmarkNode): number => straightKilometres(from.x - to.x, from.y - to.y, rounding));
  const kilometres = nodes.map((from) => nodes.map((to) => between(from, to)));
  return {
    travel: {
      kind: "matrix",
      zoneStarts,
      durations: speeds.map((speed) => kilometres.map((row) => row.map((distance) => (60 * distance) / speed))),
      distances: kilometres.map((row) => row.map((distance) => 1000 * distance)),
    },
  };
}

import { InputError } from "../../model/errors.js";
import type { Matrix } from "../../model/problem.js";
import type { Benchmark } from "./benchmark.js";
import { checkZoneCount } from "./size-limits.js";

/**
 * The matrices, with the depots before the orders. `speeds` cuts the depots' day into equal zones with these speeds, in
 * kilometres a minute.
 */
export function travelOf(benchmark: Benchmark, speeds: number[], name: string): Matrix {
  const nodes = [...benchmark.depots, ...benchmark.orders];
  const day = benchmark.depots.flatMap(({ window }) => window ?? []);
  if (speeds.length > 1 && day.length === 0)
    throw new InputError(`A speed profile divides the depot's window, and ${name} has none. Give one speed`);
  // DISTANCE becomes a limit on the duration, and the two are the same only at a kilometre a minute.
  if (speeds[0] !== 1 && benchmark.fleet.some(({ maxLength }) => maxLength !== undefined))
    throw new InputError(`DISTANCE in ${name} holds only at a kilometre a minute. Leave out --speed-profile`);
  checkZoneCount(speeds.length, nodes.length, name);

  const [opens, closes] = [Math.min(...day), Math.max(...day)];
  const kilometres = nodes.map((from) => nodes.map((to) => benchmark.kilometres(from, to)));
  return {
    kind: "matrix",
    zoneStarts: speeds.map((_, zone) => (zone === 0 ? 0 : 60 * (opens + ((closes - opens) * zone) / speeds.length))),
    durations: speeds.map((speed) => kilometres.map((row) => row.map((distance) => (60 * distance) / speed))),
    distances: kilometres.map((row) => row.map((distance) => 1000 * distance)),
  };
}

/** Values a plan from its sequences alone. It shares no code with Spits, and treats every solver alike. */
import type { Benchmark } from "../instances.js";

const TOLERANCE: number = 1e-5;

export interface Verdict {
  duration: number;
  distance: number;
  fault?: string;
}

export function recheck(benchmark: Benchmark, routes: number[][]): Verdict {
  const { demands, capacity, distances, vehicles } = benchmark;
  const verdict: Verdict = { duration: 0, distance: 0 };
  const visits = routes.flat().sort((a, b) => a - b);
  if (visits.length !== demands.length - 1 || visits.some((node, at) => node !== at + 1))
    verdict.fault = "not every order is served once";
  if (routes.length > vehicles) verdict.fault = "too many routes";
  for (const route of routes) {
    const nodes = [0, ...route, 0];
    const duration = leastDuration(benchmark, nodes);
    if (duration === Infinity) verdict.fault = "a route is late";
    if (route.reduce((load, node) => load + demands[node], 0) > capacity) verdict.fault = "a route is overloaded";
    verdict.duration += duration;
    for (let leg = 1; leg < nodes.length; leg++) verdict.distance += distances[nodes[leg - 1]][nodes[leg]];
  }
  return verdict;
}

/** The duration is linear between the starts that make some stop meet a window's end or a zone border: try them all. */
function leastDuration(benchmark: Benchmark, nodes: number[]): number {
  const { windows, zoneStarts, serviceTimes } = benchmark;
  const starts = nodes.flatMap((node, position) =>
    [...windows[node], ...zoneStarts, ...zoneStarts.map((border) => border - serviceTimes[node])].map((arrival) => {
      let time = arrival;
      for (let at = position; at > 0; at--)
        time = drive(benchmark, nodes[at - 1], nodes[at], time, -1) - serviceTimes[nodes[at - 1]];
      return Math.max(windows[0][0], time);
    }),
  );
  return Math.min(...starts.map((start) => durationFrom(benchmark, nodes, start)));
}

function durationFrom(benchmark: Benchmark, nodes: number[], start: number): number {
  let time = start;
  for (let at = 1; at < nodes.length; at++) {
    const [opens, closes] = benchmark.windows[nodes[at]];
    time = drive(benchmark, nodes[at - 1], nodes[at], time, 1);
    if (time > closes + TOLERANCE) return Infinity;
    time = Math.max(time, opens) + benchmark.serviceTimes[nodes[at]];
  }
  return time - start;
}

/** The arrival for a departure or, with `sign` -1, the departure for an arrival. */
function drive(
  { distances, zoneStarts, speed }: Benchmark,
  from: number,
  to: number,
  moment: number,
  sign: 1 | -1,
): number {
  let [time, left] = [moment, distances[from][to]];
  for (
    let zone = Math.max(
      0,
      zoneStarts.findLastIndex((border) => border <= moment),
    );
    ;
    zone += sign
  ) {
    const border = sign > 0 ? (zoneStarts[zone + 1] ?? Infinity) : zone > 0 ? zoneStarts[zone] : -Infinity;
    const reach = Math.abs(border - time) * speed(from, to, zone);
    if (reach >= left) return time + (sign * left) / speed(from, to, zone);
    [time, left] = [border, left - reach];
  }
}

/** Values a plan from its sequences alone. It shares no code with Spits, and treats every solver alike. */
import type { Benchmark, VehicleKind } from "../benchmark.js";

const TOLERANCE: number = 1e-5;

export interface Verdict {
  duration: number;
  distance: number;
  cost: number;
  fault?: string;
}

/** `routeKinds` gives each route's position in the benchmark's kinds of vehicle, if it has several. */
export function recheck(benchmark: Benchmark, routes: number[][], routeKinds: number[] = []): Verdict {
  const { demands, capacity, distances, vehicles, depotCount = 1 } = benchmark;
  const kinds = benchmark.kinds ?? [{ count: vehicles, capacity, depot: 0, fixedCost: 0, distanceCost: 1 }];
  const verdict: Verdict = { duration: 0, distance: 0, cost: 0 };
  const visits = routes.flat().filter((node) => node >= depotCount);
  const served = new Set(visits);
  const left = [...demands.keys()].filter((node) => node >= depotCount && !served.has(node));
  if (served.size < visits.length || left.some((node) => !benchmark.prizes?.[node]))
    verdict.fault = "not every order is served once";
  for (const node of left) verdict.cost += benchmark.prizes?.[node] ?? 0;
  const unused = kinds.map(({ count }) => count);
  for (const [at, route] of routes.entries()) {
    const position = routeKinds[at] ?? 0;
    const kind = kinds[position];
    const nodes = [kind.depot, ...route, kind.depot];
    const duration = leastDuration(benchmark, nodes);
    const distance = nodes.slice(1).reduce((total, node, leg) => total + distances[nodes[leg]][node], 0);
    if (--unused[position] < 0) verdict.fault ??= "too many routes";
    verdict.fault ??= faultOf(benchmark, kind, route, duration);
    verdict.duration += duration;
    verdict.distance += distance;
    verdict.cost += kind.fixedCost + kind.distanceCost * distance;
  }
  return verdict;
}

function faultOf(benchmark: Benchmark, kind: VehicleKind, route: number[], duration: number): string | undefined {
  const { capacity, allowed, maxDuration = Infinity } = kind;
  if (duration === Infinity) return "a route is late";
  if (duration > maxDuration + TOLERANCE) return "a route takes too long";
  const trips = tripsOf(route, kind.depot);
  if (trips.length > 1 && !benchmark.reloads) return "a route reloads";
  if (trips.some((trip) => peakOf(benchmark, trip) > capacity)) return "a route is overloaded";
  const { deliveries } = benchmark;
  if (deliveries && route.some((node, at) => deliveries[node] > 0 && !route.includes(deliveries[node], at)))
    return "a shipment is not delivered after its pickup";
  if (allowed && !route.every((node) => allowed.includes(node))) return "a vehicle serves an order that it may not";
  return undefined;
}

function tripsOf(route: number[], depot: number): number[][] {
  const trips: number[][] = [[]];
  for (const node of route) {
    if (node === depot) trips.push([]);
    else trips[trips.length - 1].push(node);
  }
  return trips;
}

/** The delivery of a shipment has a negative demand, so only among shipments is this less than the sum. */
function peakOf({ demands }: Benchmark, trip: number[]): number {
  let [load, peak] = [0, 0];
  for (const node of trip) {
    load += demands[node];
    peak = Math.max(peak, load);
  }
  return peak;
}

/** The last release among the orders of the trip that starts at this position, or 0 if no trip starts there. */
function releaseAt({ releases }: Benchmark, nodes: number[], position: number): number {
  if (!releases || nodes[position] !== nodes[0]) return 0;
  return Math.max(0, ...tripsOf(nodes.slice(position + 1), nodes[0])[0].map((node) => releases[node]));
}

/** The duration is linear between the starts that make some stop meet a window's end or a zone border: try them all. */
function leastDuration(benchmark: Benchmark, nodes: number[]): number {
  const { windows, zoneStarts, serviceTimes } = benchmark;
  const starts = nodes.flatMap((node, position) =>
    [...windows[node], ...zoneStarts, ...zoneStarts.map((border) => border - serviceTimes[node])].map((arrival) => {
      let time = arrival;
      for (let at = position; at > 0; at--)
        time = drive(benchmark, nodes[at - 1], nodes[at], time, -1) - serviceTimes[nodes[at - 1]];
      return Math.max(windows[nodes[0]][0], releaseAt(benchmark, nodes, 0), time);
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
    time = Math.max(time, opens, releaseAt(benchmark, nodes, at)) + benchmark.serviceTimes[nodes[at]];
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

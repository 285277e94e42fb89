import { LIMITS } from "../../model/limits.js";
import type { Benchmark, BenchmarkNode } from "./benchmark.js";
import { type BenchmarkText, wordsOn } from "./benchmark-text.js";
import { checkOrderCount } from "./size-limits.js";
import { dialectOf } from "./vrplib-dialects.js";
import { distancesOf } from "./vrplib-distances.js";
import { VrplibFile } from "./vrplib-file.js";
import { fleetOf } from "./vrplib-fleet.js";

/** Reads VRPLIB's format, with PyVRP's additions for fleets, and keeps the `first` orders. */
export async function readVrplib(text: BenchmarkText, first: number): Promise<Benchmark> {
  const file = await VrplibFile.of(text);
  const dialect = dialectOf(file);
  const size = file.count("DIMENSION") || file.fail("DIMENSION", "DIMENSION must be the number of nodes, 1 or more");
  const depots = depotsOf(file, size);
  checkOrderCount(Math.min(first, size - depots.length), text.name);
  const nodes = nodesOf(file, depots);
  const fleet = fleetOf(file, dialect, depots);
  return {
    depots: depots.map((id) => nodes[id - 1]),
    orders: nodes.filter(({ id }) => !depots.includes(id)).slice(0, first),
    fleet,
    // No other objective would weigh the costs that a file gives.
    objective: fleet[0].costs ? "cost" : dialect.objective,
    ...distancesOf(file, dialect, size),
  };
}

/** The numbers of the nodes that are depots. Without a list, that is node 1. */
function depotsOf(file: VrplibFile, size: number): number[] {
  const depots = new Set<number>();
  const lines = file.body("DEPOT_SECTION") ?? [];
  const refuse = (): never =>
    file.fail("DEPOT_SECTION", `Spits plans at most ${LIMITS.depots} depots at once. List fewer`);
  if (wordsOn(lines) > LIMITS.depots + 1) refuse();
  for (const line of lines) {
    // -1 ends the list.
    for (const id of file.text.numbers(line).filter((number) => number !== -1)) {
      if (!Number.isInteger(id) || id < 1 || id > size)
        file.text.fail(`there is no node ${id}. Give the depot's number, from 1 to ${size}`, line);
      depots.add(id);
    }
  }
  if (depots.size > LIMITS.depots) refuse();
  return depots.size > 0 ? [...depots] : [1];
}

function nodesOf(file: VrplibFile, depots: number[]): BenchmarkNode[] {
  const points = file.rows("NODE_COORD_SECTION", "DIMENSION", 2);
  const demands =
    file.column("DEMAND_SECTION", "DIMENSION") ??
    file.text.fail("DEMAND_SECTION is missing. Add it, with a row for each node");
  const windows = file.rows("TIME_WINDOW_SECTION", "DIMENSION", 2)?.map(({ line, values }) => {
    file.text.checkNotNegative(values, line);
    return file.text.window(values[0], values[1], line);
  });
  const services = file.column("SERVICE_TIME_SECTION", "DIMENSION");
  const [releases, prizes] = ["RELEASE_TIME_SECTION", "PRIZE_SECTION"].map((name) => file.column(name, "DIMENSION"));
  const usualService = file.quantity("SERVICE_TIME") ?? 0;
  return demands.map((demand, at) => ({
    id: at + 1,
    x: points?.[at].values[0] ?? 0,
    y: points?.[at].values[1] ?? 0,
    demand,
    window: windows?.[at],
    serviceMinutes: services?.[at] ?? (depots.includes(at + 1) ? 0 : usualService),
    releaseMinutes: releases?.[at],
    // A prize of 0 marks an order that must be served.
    prize: prizes?.[at] || undefined,
  }));
}

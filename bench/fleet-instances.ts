/** Reads the instances with mixed fleets, several depots, site dependence, releases and prizes, without any of Spits' code. */
import { readFileSync } from "node:fs";
import { type Benchmark, euclidean, type VehicleKind } from "./benchmark.js";

/** Stands in for the end of a day that has none. */
const FAR_FUTURE: number = 1e7;

/** Each row without the number of its node or vehicle. A section that is not there has no rows. */
export function sectionOf(text: string, name: string): number[][] {
  const body = new RegExp(`^${name}_SECTION\\s+([^A-Z]*)`, "m").exec(text)?.[1].trim();
  return body?.split("\n").map((line) => line.trim().split(/\s+/).slice(1).map(Number)) ?? [];
}

export function readFleetInstance(file: string): Omit<Benchmark, "name"> {
  const text = readFileSync(file, "utf8");
  const field = (name: string): number | undefined => {
    const value = new RegExp(`^${name}\\s*:(.*)$`, "m").exec(text)?.[1];
    return value === undefined ? undefined : Number(value);
  };
  const section = (name: string): number[][] => sectionOf(text, name);
  const [points, windows, services] = ["NODE_COORD", "TIME_WINDOW", "SERVICE_TIME"].map(section);
  const [capacities, depots, allowed] = ["CAPACITY", "VEHICLES_DEPOT", "VEHICLES_ALLOWED_CLIENTS"].map(section);
  const [fixedCosts, distanceCosts] = ["VEHICLES_FIXED_COST", "VEHICLES_UNIT_DISTANCE_COST"].map(section);
  const [vehicles = 0, capacity = 0, maxDuration] = ["VEHICLES", "CAPACITY", "VEHICLES_MAX_DURATION"].map(field);
  const [releases, prizes] = ["RELEASE_TIME", "PRIZE"].map((name) => section(name).flat());
  // The published values of these two kinds are for distances that are cut to one decimal.
  const isCut = releases.length + prizes.length > 0;

  const kinds = new Map<string, VehicleKind>();
  for (let vehicle = 0; vehicle < vehicles; vehicle++) {
    const kind = {
      capacity: capacities[vehicle]?.[0] ?? capacity,
      depot: (depots[vehicle]?.[0] ?? 1) - 1,
      maxDuration,
      allowed: allowed[vehicle]?.map((node) => node - 1),
      // The files' costs are in hundredths.
      fixedCost: (fixedCosts[vehicle]?.[0] ?? 0) / 100,
      distanceCost: (distanceCosts[vehicle]?.[0] ?? 100) / 100,
    };
    const key = JSON.stringify(kind);
    kinds.set(key, { ...kind, count: (kinds.get(key)?.count ?? 0) + 1 });
  }
  return {
    capacity,
    vehicles,
    kinds: [...kinds.values()],
    depotCount: Math.max(1, ...depots.flat()),
    demands: section("DEMAND").flat(),
    serviceTimes: points.map((_, node) => services[node]?.[0] ?? (node > 0 ? (field("SERVICE_TIME") ?? 0) : 0)),
    windows: points.map((_, node) => [windows[node]?.[0] ?? 0, windows[node]?.[1] ?? FAR_FUTURE]),
    releases: releases.length > 0 ? releases : undefined,
    prizes: prizes.length > 0 ? prizes : undefined,
    reloads: text.includes("VEHICLES_RELOAD_DEPOT_SECTION"),
    distances: euclidean(points).map((row) => (isCut ? row.map((distance) => Math.floor(10 * distance) / 10) : row)),
    zoneStarts: [0],
    speed: () => 1,
  };
}

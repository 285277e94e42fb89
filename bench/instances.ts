import { readdirSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { gunzipSync } from "node:zlib";
import { type Benchmark, euclidean } from "./benchmark.js";
import { readFleetInstance } from "./fleet-instances.js";

export type Family = "dabia" | "lera" | "solomon" | "homberger-1000" | "fleets" | "li-lim" | "large";

const SUFFIXES: Record<Family, string> = {
  dabia: ".json",
  lera: ".vrp.json",
  solomon: ".txt",
  "homberger-1000": ".txt",
  fleets: ".vrp",
  "li-lim": ".txt",
  large: ".vrp",
};

export function nameOf(family: Family, file: string): string {
  return basename(file, SUFFIXES[family]);
}

export function filesOf(data: string, family: Family, names: RegExp = /./): string[] {
  const folder = join(data, "benchmarks", family);
  const files = readdirSync(folder).filter((name) => name.endsWith(SUFFIXES[family]) && names.test(name));
  return files.sort().map((name) => join(folder, name));
}

/** The rows of a family's `best.csv` by instance name. */
export function bestKnown(data: string, family: Family): Map<string, Record<string, number>> {
  if (family === "lera") return new Map();
  const text = readFileSync(join(data, "benchmarks", family, "best.csv"), "utf8");
  const [header, ...rows] = text
    .trim()
    .split(/\r?\n/)
    .map((line) => line.split(","));
  return new Map(rows.map((row) => [row[0], Object.fromEntries(header.map((key, at) => [key, Number(row[at])]))]));
}

export function readBenchmark(family: Family, file: string): Benchmark {
  const readers = {
    dabia: readDabia,
    lera: readLera,
    solomon: readSolomon,
    "homberger-1000": readSolomon,
    fleets: readFleetInstance,
    "li-lim": readSolomon,
  };
  if (family === "large") throw new Error(`${file} is too large for a matrix. Run it with bench/scale.ts`);
  return { name: nameOf(family, file), ...readers[family](file) };
}

/** The files have a separate end depot, whose column becomes column 0. */
function readDabia(file: string): Omit<Benchmark, "name"> {
  const data = JSON.parse(readFileSync(file, "utf8"));
  const end: number = data.end_depot;
  const fold = (rows: number[][]): number[][] => rows.slice(0, end).map((row) => [row[end], ...row.slice(1, end)]);
  const clusters = fold(data.clusters);
  return {
    capacity: data.capacity,
    vehicles: data.vehicle_count,
    demands: data.demands.slice(0, end),
    serviceTimes: data.service_times.slice(0, end),
    windows: data.time_windows.slice(0, end),
    distances: fold(data.distances),
    zoneStarts: data.speed_zones.map(([start]: number[]) => start),
    speed: (from, to, zone) => data.cluster_speeds[clusters[from][to]]?.[zone] ?? 1,
  };
}

function readLera(file: string): Omit<Benchmark, "name"> {
  const data = JSON.parse(readFileSync(file, "utf8"));
  const { categories } = JSON.parse(gunzipSync(readFileSync(join(file, "..", data.td.categories_path))).toString());
  return {
    capacity: data.vehicle_capacity,
    vehicles: data.num_vehicles,
    demands: data.demands,
    serviceTimes: data.service_times,
    windows: data.time_windows,
    distances: euclidean(data.coordinates),
    zoneStarts: data.td.time_periods.map(([start]: number[]) => start),
    speed: (from, to, zone) => data.td.speeds[categories[from].charCodeAt(to) - 48][zone],
  };
}

/** Li and Lim's rows are Solomon's, with the pickup and the delivery of each task added. */
function readSolomon(file: string): Omit<Benchmark, "name"> {
  const rows = readFileSync(file, "utf8")
    .split("\n")
    .filter((line) => /^\s*\d+(\s+-?\d+)+\s*$/.test(line))
    .map((line) => line.trim().split(/\s+/).map(Number));
  const [[vehicles, capacity], ...nodes] = rows;
  return {
    capacity,
    vehicles,
    demands: nodes.map((node) => node[3]),
    serviceTimes: nodes.map((node) => node[6]),
    windows: nodes.map((node) => [node[4], node[5]]),
    deliveries: nodes[0].length > 7 ? nodes.map((node) => node[8]) : undefined,
    distances: euclidean(nodes.map((node) => node.slice(1, 3))),
    zoneStarts: [0],
    speed: () => 1,
  };
}

import { InputError } from "../model/errors.js";
import { LIMITS } from "../model/limits.js";
import type { Locale } from "../model/locale.js";
import type { Problem, Vehicle } from "../model/problem.js";
import { problemSchema } from "../model/problem-schema.js";
import { validate } from "../model/validation.js";
import { isBenchmarkText, readBenchmark } from "./benchmarks/read-benchmark.js";
import { extensionOf, isWorkbook, readWholeText, type Source, sourceOf } from "./files.js";
import { parseJson } from "./json.js";
import { type OrderTable, readOrders } from "./orders-csv.js";
import { problemOfVroomRequest } from "./vroom/file.js";
import { translateLocally } from "./vroom/problem.js";
import { isVroomRequest } from "./vroom/request.js";

export interface ProblemFileOptions {
  /** The fleet, for a table of orders. For any other file with one vehicle type, they replace its own. */
  capacity?: number;
  vehicles?: number;
  /** Keep only this many orders. */
  first?: number;
  /** For a benchmark file: kilometres a minute in equal zones of the depot's day. */
  speedProfile?: number[];
  /** For a request to VROOM with timestamps, whose date begins on the network's clock. That is the Dutch one by default. */
  localeOfNetwork?(): Promise<Locale>;
  warn?(message: string): void;
}

/** Reads a problem from JSON, a request to VROOM, a table of orders, or a Solomon, Homberger, Li and Lim or VRPLIB file. */
export function readProblem(path: string, options: ProblemFileOptions = {}): Promise<Problem> {
  return readProblemFrom(sourceOf(path), options);
}

export async function readProblemFrom(source: Source, options: ProblemFileOptions): Promise<Problem> {
  const { capacity, vehicles, first } = options;
  const problem = await readAnyFormat(source, options);
  if ((capacity ?? vehicles) !== undefined && problem.vehicles.length > 1) {
    throw new InputError(
      `${source.name} has several vehicle types, so one capacity or count does not apply. Set them in the file`,
    );
  }
  return {
    ...problem,
    vehicles: problem.vehicles.map((vehicle) => ({
      ...vehicle,
      capacity: capacity ?? vehicle.capacity,
      count: vehicles ?? vehicle.count,
    })),
    ...firstRequests(problem, first),
  };
}

/** Orders come before shipments. */
function firstRequests(
  { orders: all, shipments: more, locks }: Problem,
  count: number = Infinity,
): Pick<Problem, "orders" | "shipments" | "locks"> {
  const orders = all.slice(0, count);
  const shipments = more?.slice(0, count - orders.length);
  const dropped = new Set(
    [...all.slice(count), ...(more?.slice(count - orders.length) ?? [])].map(({ id }) => String(id)),
  );
  return {
    orders,
    ...(shipments && { shipments }),
    ...(locks && { locks: locks.map((lock) => ({ ...lock, ids: lock.ids.filter((id) => !dropped.has(String(id))) })) }),
  };
}

async function readAnyFormat(
  source: Source,
  { first, speedProfile, capacity, localeOfNetwork, warn = () => undefined }: ProblemFileOptions,
): Promise<Problem> {
  const path = source.name;
  const extension = extensionOf(path);
  const text = ["csv", "tsv"].includes(extension) || (await isWorkbook(source)) ? "" : await readWholeText(source);
  const isJson = extension === "json" || /^\s*[{[]/.test(text);
  if (!isJson && isBenchmarkText(text)) return readBenchmark(text, path, first, speedProfile);
  if (speedProfile) throw new InputError(`--speed-profile applies to benchmark files, and ${path} is none of those`);
  if (isJson) {
    const json = parseJson(text, path);
    if (!isVroomRequest(json)) return validate(problemSchema, json, path);
    return problemOfVroomRequest(await translateLocally(json, path, localeOfNetwork), path, warn);
  }
  const table = await readOrders(source, warn);
  const hasLoads =
    table.orders.some((order) => order.delivery || order.pickup) || table.shipments?.some(({ amount }) => amount);
  if (capacity === undefined && hasLoads) warn("without a capacity, a truck holds any load");
  return { ...table, vehicles: [truckFor(table)] };
}

/** The vehicles that the table names are its first trucks, and there are as many more as needed. */
function truckFor({ locks = [] }: OrderTable): Vehicle {
  const names = locks.map(({ vehicle }) => String(vehicle)).filter((name) => !/^truck-[1-9]\d*$/.test(name));
  if (names.length === 0) return { id: "truck" };
  return { id: "truck", names: [...new Set(names)], count: LIMITS.orders };
}

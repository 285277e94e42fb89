import { InputError } from "../model/errors.js";
import type { Problem } from "../model/problem.js";
import { problemSchema } from "../model/problem-schema.js";
import { validate } from "../model/validation.js";
import { isBenchmarkText, readBenchmark } from "./benchmarks/read-benchmark.js";
import { extensionOf, isWorkbook, readWholeText, type Source, sourceOf } from "./files.js";
import { parseJson } from "./json.js";
import { readOrders } from "./orders-csv.js";

export interface ProblemFileOptions {
  /** The fleet, for a table of orders. For any other file with one vehicle type, they replace its own. */
  capacity?: number;
  vehicles?: number;
  /** Keep only this many orders. */
  first?: number;
  /** For a benchmark file: kilometres a minute in equal zones of the depot's day. */
  speedProfile?: number[];
  warn?(message: string): void;
}

/** Reads a problem from JSON, a table of orders, or a Solomon, Homberger or VRPLIB file. */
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
    orders: problem.orders.slice(0, first),
  };
}

async function readAnyFormat(
  source: Source,
  { first, speedProfile, capacity, warn = () => undefined }: ProblemFileOptions,
): Promise<Problem> {
  const path = source.name;
  const extension = extensionOf(path);
  const text = ["csv", "tsv"].includes(extension) || (await isWorkbook(source)) ? "" : await readWholeText(source);
  const isJson = extension === "json" || /^\s*[{[]/.test(text);
  if (!isJson && isBenchmarkText(text)) return readBenchmark(text, path, first, speedProfile);
  if (speedProfile)
    throw new InputError(
      `--speed-profile applies to Solomon, Homberger and VRPLIB files, and ${path} is none of those`,
    );
  if (isJson) return validate(problemSchema, parseJson(text, path), path);
  const sites = await readOrders(source, warn);
  if (capacity === undefined && sites.orders.some((order) => order.delivery || order.pickup))
    warn("without a capacity, a truck holds any load");
  return { ...sites, vehicles: [{ id: "truck" }] };
}

import { isNearNetherlands } from "../model/coordinates.js";
import { InputError } from "../model/errors.js";
import { withFleet } from "../model/fleet.js";
import { RD } from "../model/locale.js";
import type { Problem, StopLocation } from "../model/problem.js";
import { problemSchema } from "../model/problem-schema.js";
import { validate } from "../model/validation.js";
import type { TravelOptions } from "./benchmarks/benchmark-travel.js";
import { isBenchmarkText, readBenchmark } from "./benchmarks/read-benchmark.js";
import { extensionOf, isWorkbook, type Source, sourceOf } from "./files.js";
import { readIfJson, readJsonValue } from "./json/read-json.js";
import { parseLocation } from "./location-text.js";
import { type FleetOptions, problemOfList } from "./orders/list-problem.js";
import type { OpenOptions } from "./orders/open-list.js";
import type { ReadOptions } from "./orders/read-list.js";
import { parseCapacities } from "./orders/units.js";
import type { ProblemFileOptions } from "./problem-file-options.js";
import { problemOfVroomRequest } from "./vroom/file.js";
import { translateLocally } from "./vroom/problem.js";
import { isVroomRequest } from "./vroom/request.js";

/** What only a command or a server can add. */
export type ProblemSourceOptions = ProblemFileOptions &
  Pick<OpenOptions, "layouts"> &
  Pick<ReadOptions, "map"> &
  Partial<Pick<TravelOptions, "prefersPlane">>;

/** Reads a problem from JSON, a request to VROOM, a table of orders, or a Solomon, Homberger, Li and Lim or VRPLIB file. */
export function readProblem(path: string, options: ProblemSourceOptions = {}): Promise<Problem> {
  return readProblemFrom(sourceOf(path), options);
}

export async function readProblemFrom(source: Source, options: ProblemSourceOptions): Promise<Problem> {
  const { first, speedProfile, warn = () => undefined } = options;
  const { name } = source;
  const content = await contentOf(source);
  const isBenchmark = content !== undefined && "text" in content;
  if (speedProfile && !isBenchmark)
    throw new InputError(`--speed-profile applies to benchmark files, and ${name} is none of those`);
  const load =
    options.capacities === undefined
      ? options.capacity === undefined
        ? undefined
        : { capacity: options.capacity }
      : parseCapacities(options.capacities);
  let problem: Problem;
  if (content) {
    const whole = isBenchmark
      ? await readBenchmark(content.text, name, first, speedProfile, options.prefersPlane)
      : await problemOfJson(content.json, name, options);
    problem = withOwnFleet(whole, name, { ...options, load });
  } else {
    const depot = options.depot === undefined ? undefined : await depotLocation(options.depot, options);
    problem = await problemOfList(source, { ...options, load, depot }, warn);
  }
  return { ...problem, ...firstRequests(problem, first) };
}

/** JSON, the text of a benchmark file, or undefined for a table. */
async function contentOf(source: Source): Promise<{ json: unknown } | { text: string } | undefined> {
  const extension = extensionOf(source.name);
  if (["csv", "tsv"].includes(extension) || (await isWorkbook(source))) return undefined;
  if (extension === "json") return { json: await readJsonValue(source) };
  const content = await readIfJson(source);
  if ("json" in content) return content;
  return isBenchmarkText(content.start) ? { text: await content.wholeText() } : undefined;
}

/** With a fleet, it needs no depots and no vehicles of its own. */
async function problemOfJson(
  json: unknown,
  name: string,
  { fleet, localeOfNetwork, warn = () => undefined }: ProblemFileOptions,
): Promise<Problem> {
  if (isVroomRequest(json))
    return problemOfVroomRequest(await translateLocally(json, name, localeOfNetwork), name, warn);
  const isObject = typeof json === "object" && json !== null;
  return validate(problemSchema, fleet && isObject ? { depots: [], vehicles: fleet.vehicles, ...json } : json, name);
}

/** For a file that is a whole problem. */
function withOwnFleet(
  given: Problem,
  name: string,
  { fleet, load, vehicles, depot, warn }: ProblemFileOptions & Pick<FleetOptions, "load">,
): Problem {
  if (depot !== undefined)
    throw new InputError(`A depot can only be given with a table of orders, and ${name} is none. Put it in the file`);
  const problem = fleet ? withFleet(given, fleet, ({ en }) => warn?.(en)) : given;
  if ((load ?? vehicles) === undefined) return problem;
  if (problem.vehicles.length > 1)
    throw new InputError(
      `${name} has several vehicle types, so one capacity or count does not apply. Set them in the file`,
    );
  const [own] = problem.vehicles;
  const changed = [{ ...own, capacity: load?.capacity ?? own.capacity, count: vehicles ?? own.count }];
  return load?.units
    ? withFleet(problem, { vehicles: changed, units: load.units }, ({ en }) => warn?.(en))
    : { ...problem, vehicles: changed };
}

/** Two numbers are coordinates, and any other text is an address. */
async function depotLocation(text: string, { localeOfNetwork }: ProblemFileOptions): Promise<StopLocation> {
  if (!/^(junction:|[-\d.\s]+,[-\d.\s]+$)/.test(text)) return { address: text };
  const location = parseLocation(text, "depot", (await localeOfNetwork?.())?.crs ?? RD);
  const swapped = "lon" in location && { lon: location.lat, lat: location.lon };
  return swapped && isNearNetherlands(swapped) ? swapped : location;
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

/** Spits as a library: planning on files and matrices, with no database. docs/commands.md describes it. */

import { sourceOf } from "./formats/files.js";
import { readProblemFrom } from "./formats/problem-file.js";
import type { ProblemFileOptions } from "./formats/problem-file-options.js";
import { checkProblem } from "./model/check-problem.js";
import type { Locale } from "./model/locale.js";
import type { PathRequest } from "./model/path-request.js";
import type { Path, Plan, Sequences, StartRule } from "./model/plan.js";
import { earlierPlanSchema } from "./model/plan-request.js";
import { sequencesSchema } from "./model/plan-schema.js";
import type * as model from "./model/problem.js";
import type { ProblemInput } from "./model/problem.js";
import { problemSchema } from "./model/problem-schema.js";
import { updatedProblem, updateSchema } from "./model/update.js";
import type { Update as UpdateInput } from "./model/update-input.js";
import { validate } from "./model/validation.js";
import { evaluatePlan } from "./planning/evaluate.js";
import { findFastestPath } from "./planning/fastest-path.js";
import type { Listeners } from "./planning/listeners.js";
import { runPlanRequest } from "./planning/plan-request.js";
import { beginHierarchy } from "./planning/travel-source/warm-up.js";
import { WorkerPool } from "./planning/workers/pool.js";
import type { RoadSource } from "./roads/road-source.js";
import { loadRoads } from "./upkeep/network-file.js";

export type { Address, AddressMatch, StopAddress } from "./model/address.js";
export { type Fault, InputError } from "./model/errors.js";
export type { Fleet } from "./model/fleet.js";
export type {
  Leg,
  Part,
  Path,
  Plan,
  PlanRoute,
  PlanStop,
  Sequences,
  StartRule,
  Unassigned,
  Violation,
} from "./model/plan.js";
export type { Plane } from "./model/plane.js";
export type {
  Algorithm,
  Break,
  Location,
  Lock,
  Matrix,
  Objective,
  Options,
  ProblemInput,
  StopLocation,
  Vehicle,
  Visit,
} from "./model/problem.js";
export type { Progress } from "./model/progress.js";
export type { VehicleBody, VehicleClass } from "./model/vehicle-profile.js";
export type { Locale, PathRequest, ProblemFileOptions };

declare global {
  /** Node's types and the DOM's both add the rest. Without this, a program that has neither would not compile. */
  interface AbortSignal {
    readonly aborted: boolean;
  }
}

/** These five have coordinates. `ProblemInput` and `UpdateInput` may have addresses too. */
export type Depot = model.Depot<model.Location>;
export type Order = model.Order<model.Location>;
export type Shipment = model.Shipment<model.Location>;
export type Problem = model.Problem<model.Location>;
export type Update = UpdateInput<model.Location>;
export type { UpdateInput };

/** A road network with its speeds, in memory. One serves any number of calls, also at once. */
export interface Network {
  /** For Spits' own use. */
  readonly roads: RoadSource;
}

/** `crs`, `timeZone` and `country` say where the network lies. What is left out follows from its coordinates. */
export interface NetworkOptions extends Partial<Locale> {
  /** The paths of a speeds CSV and a tolls CSV. */
  speeds?: string;
  tolls?: string;
  /** The paths of files of addresses, besides those that the network's own file has. */
  addresses?: string[];
  /** The path of NWB's speed-limit file. */
  speedLimits?: string;
  /** As `--columns` and `--values` on the command line. */
  columns?: string;
  values?: string;
  warn?(message: string): void;
}

export interface PlanOptions extends Omit<Listeners, "abandonsPreparation"> {
  /** Not needed for a problem with a matrix. */
  network?: Network;
}

export interface EvaluateOptions {
  network?: Network;
  start?: StartRule;
}

let sharedPool: WorkerPool | undefined;

function pool(): WorkerPool {
  sharedPool ??= new WorkerPool();
  return sharedPool;
}

/** Reads a problem from JSON, a request to VROOM, a table of orders, or a Solomon, Homberger, Li and Lim or VRPLIB file. */
export function readProblemInput(path: string, options: ProblemFileOptions = {}): Promise<model.Problem> {
  return readProblemFrom(sourceOf(path), options);
}

/** The same, typed for a file in which every stop has coordinates. */
export function readProblem(path: string, options: ProblemFileOptions = {}): Promise<Problem> {
  return readProblemInput(path, options) as Promise<Problem>;
}

export async function loadNetwork(path: string, options: NetworkOptions = {}): Promise<Network> {
  const { columns, values, crs, timeZone, country, warn = () => undefined } = options;
  const [speeds, tolls, speedLimits] = [options.speeds, options.tolls, options.speedLimits].map((file) =>
    file ? sourceOf(file) : undefined,
  );
  const snapshot = await loadRoads(
    { network: sourceOf(path), speeds, tolls, addresses: options.addresses?.map(sourceOf) },
    { columns, values, speedLimits, crs, timeZone, country },
    warn,
    (graph) => beginHierarchy(graph, pool().take()),
  );
  return { roads: async () => snapshot };
}

export async function plan(
  problem: ProblemInput,
  { network, from, ...listeners }: PlanOptions & { from?: Sequences } = {},
): Promise<Plan> {
  const day = checkProblem(problem);
  return runPlanRequest(
    day,
    { from: from && validate(sequencesSchema, from, "The earlier plan") },
    pool().takeFor(day),
    network?.roads,
    listeners,
  );
}

/** Plans the rest of a day. For a further replan, the problem must have this update's orders. */
export async function replan(
  problem: ProblemInput,
  earlier: Plan,
  update: UpdateInput,
  { network, ...listeners }: PlanOptions = {},
): Promise<Plan> {
  const checked = {
    earlier: validate(earlierPlanSchema, earlier, "The plan"),
    update: validate(updateSchema, update, "The update"),
  };
  const day = checkProblem(
    updatedProblem(
      { date: earlier.startsAt.slice(0, 10), ...validate(problemSchema, problem, "The problem") },
      checked.update,
    ),
  );
  return runPlanRequest(day, { replan: checked }, pool().takeFor(day), network?.roads, listeners);
}

export async function evaluate(
  problem: ProblemInput,
  sequences: Sequences,
  options: EvaluateOptions = {},
): Promise<Plan> {
  const day = checkProblem(problem);
  return evaluatePlan(day, sequences, options.start, pool().takeFor(day), options.network?.roads);
}

export async function fastestPath(network: Network, request: PathRequest): Promise<Path> {
  return (await findFastestPath(request, pool().take(), network.roads, { isAskedOften: true })).path;
}

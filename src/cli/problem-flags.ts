import { existsSync } from "node:fs";
import { type Command, Option } from "commander";
import { sourceOf } from "../formats/files.js";
import { readFleetFile } from "../formats/fleet-file.js";
import { readProblem } from "../formats/problem-file.js";
import type { ProblemFileOptions } from "../formats/problem-file-options.js";
import { checkProblem } from "../model/check-problem.js";
import type { CheckedProblem } from "../model/checked-problem.js";
import type { Fleet } from "../model/fleet.js";
import type { Locale } from "../model/locale.js";
import { OBJECTIVES, type Objective, type Problem } from "../model/problem.js";
import { savedFleet } from "../upkeep/fleets.js";
import { date, numberFrom, repeated, wholeFrom } from "./flags.js";
import type { PlanOutputFlags } from "./plan-output.js";
import { type RoadFlags, withRoadFlags, withRoads, withStore } from "./resources.js";
import type { SearchFlags } from "./searching.js";
import { warn } from "./terminal.js";

export interface ProblemFlags extends RoadFlags, Omit<ProblemFileOptions, "capacity" | "fleet">, PlanOutputFlags {
  capacity?: number | string;
  fleet?: string;
  column?: string[];
  objective?: Objective;
}

export function withProblem(command: Command): Command {
  return withRoadFlags(
    command
      .argument(
        "<problem>",
        "JSON, a request to VROOM, orders as CSV or xlsx, or a Solomon, Homberger, Li and Lim or VRPLIB file",
      )
      .option("--date <date>", "the day to plan, as YYYY-MM-DD (default: the problem's, or today)", date)
      .addOption(new Option("--objective <objective>", "what to minimise").choices(OBJECTIVES))
      .option("--capacity <amount>", "what one vehicle holds: 1000, or for several loads pallets=33,kg=1000", (text) =>
        /[=/]/.test(text) ? text : numberFrom(0)(text),
      )
      .option("--fleet <fleet>", "depots and vehicles: a file, or the name of a saved fleet")
      .option("--depot <place>", "for a spreadsheet: where the depot is, as x,y or lon,lat or an address")
      .option("--sheet <name>", "the sheet with the orders (default: the one that the workbook opens on)")
      .option("--column <header=meaning>", "what a column means, such as Kilo=delivery or Datum=ignore", repeated)
      .option("--vehicles <count>", "how many vehicles there are", wholeFrom(0))
      .option("--first <count>", "keep only the first orders", wholeFrom(0))
      .option(
        "--speed-profile <speeds>",
        "for a benchmark file: km a minute in equal zones, such as 1.2,0.8,1",
        (text) => text.split(",").map(numberFrom(0.001)),
      ),
  );
}

/** The problem in a file, with the flags laid over it. */
export async function problemFrom(path: string, flags: ProblemFlags): Promise<Problem> {
  const localeOfNetwork = (): Promise<Locale> => withRoads(flags, async (roads) => (await roads()).locale);
  const { capacity } = flags;
  const problem = await readProblem(path, {
    ...flags,
    ...(typeof capacity === "string" ? { capacity: undefined, capacities: capacity } : { capacity }),
    fleet: flags.fleet === undefined ? undefined : await fleetFrom(flags.fleet),
    columnMeanings: flags.column,
    warn: (message) => {
      warn(message);
      flags.warn?.(message);
    },
    localeOfNetwork,
    prefersPlane: true,
    map: () => withRoads(flags, (roads) => roads()),
  });
  if ((problem.travel || problem.plane) && flags.network !== undefined)
    warn(`${path} has its own travel times, so --network is not used`);
  return { ...problem, date: flags.date ?? problem.date, objective: flags.objective ?? problem.objective };
}

/** A file of that name, if there is one, and otherwise a saved fleet. */
async function fleetFrom(name: string): Promise<Fleet> {
  if (existsSync(name) || /\.(json|xlsx|csv)$/i.test(name)) return readFleetFile(sourceOf(name), warn);
  return withStore((store) => savedFleet(store, name));
}

export function withOptions(
  problem: Problem,
  { timeLimit: timeLimitSeconds, iterations, seed, threads, algorithm }: SearchFlags,
): Problem {
  const given = Object.entries({ timeLimitSeconds, iterations, seed, threads, algorithm }).filter(
    ([, value]) => value !== undefined,
  );
  return { ...problem, options: { ...problem.options, ...Object.fromEntries(given) } };
}

export async function checkedProblemFrom(path: string, flags: ProblemFlags & SearchFlags): Promise<CheckedProblem> {
  return checkProblem(withOptions(await problemFrom(path, flags), flags), { subject: path });
}

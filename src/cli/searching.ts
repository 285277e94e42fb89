/** What the commands that search have in common: their flags, their progress, and Ctrl-C. */

import { type Command, Option } from "commander";
import { formatDuration, formatKilometres } from "../formats/text-table.js";
import type { CheckedProblem } from "../model/checked-problem.js";
import { LIMITS } from "../model/limits.js";
import { ALGORITHMS, type Options } from "../model/problem.js";
import type { Listeners } from "../planning/listeners.js";
import type { Workers } from "../planning/workers/pool.js";
import type { RoadSource } from "../roads/road-source.js";
import { numberFrom, wholeFrom } from "./flags.js";
import { type RoadFlags, withRoads } from "./resources.js";
import { notify, showPlanning } from "./terminal.js";

export interface SearchFlags extends Omit<Options, "timeLimitSeconds"> {
  timeLimit?: number;
}

export function withSearch(command: Command): Command {
  return command
    .option(
      "--time-limit <seconds>",
      "for preparing travel times and searching (default: by size)",
      numberFrom(0.001, LIMITS.timeLimitSeconds),
    )
    .option("--iterations <count>", "stop after this many; with one seed that gives one plan", wholeFrom(0))
    .option("--seed <number>", "of the search (default: 1)", wholeFrom(-(2 ** 53)))
    .option("--threads <count>", "default: one per core", wholeFrom(1, LIMITS.threads))
    .addOption(new Option("--algorithm <name>", "auto, or a method of the thesis").choices(ALGORITHMS));
}

/** Once there is a search to end, Ctrl-C ends it and keeps its best plan. A second one ends the command. */
export async function searchInTerminal<Result>(
  day: CheckedProblem,
  flags: RoadFlags,
  search: (workers: Workers, roads: RoadSource, listeners: Listeners) => Promise<Result>,
): Promise<Result> {
  const interruption = new AbortController();
  let interruptedAt = Infinity;
  const interrupt = (): void => {
    // npm passes on a Ctrl-C that the terminal has delivered already.
    if (Date.now() > interruptedAt + 500) process.exit(130);
    if (!interruption.signal.aborted) notify("Finishing with the best plan so far");
    interruptedAt = Math.min(interruptedAt, Date.now());
    interruption.abort();
  };
  const show = showPlanning((value) => formatValue(day, value));
  const onProgress: Listeners["onProgress"] = (progress) => {
    if (progress.phase !== "roads" && !process.listeners("SIGINT").includes(interrupt)) process.on("SIGINT", interrupt);
    show(progress);
  };
  try {
    return await withRoads(flags, (roads, pool) =>
      search(pool.takeFor(day), roads, { signal: interruption.signal, onProgress }),
    );
  } finally {
    process.off("SIGINT", interrupt);
  }
}

function formatValue({ objective }: CheckedProblem, value: number): string {
  if (objective === "cost") return `cost ${value.toFixed(2)}`;
  if (objective === "longest-route") return `longest route ${formatDuration(value)}`;
  return objective.endsWith("distance") ? `${formatKilometres(value)} km` : formatDuration(value);
}

import { type Command, Option } from "commander";
import { formatDuration, formatKilometres } from "../formats/plan-text.js";
import type { Day } from "../model/day.js";
import { LIMITS } from "../model/limits.js";
import type { Plan } from "../model/plan.js";
import { ALGORITHMS, type Options } from "../model/problem.js";
import { planDay } from "../planning/plan-day.js";
import { numberFrom, wholeFrom } from "./flags.js";
import { yields } from "./output.js";
import { dayFrom, PLAN_WRITERS, type ProblemFlags, withProblem } from "./problem-flags.js";
import { type RoadFlags, withRoads } from "./resources.js";
import { notify, showPlanning, warn } from "./terminal.js";

export interface SearchFlags extends Omit<Options, "timeLimitSeconds"> {
  timeLimit?: number;
}

export function register(program: Command): void {
  const command = withProblem(withSearch(program.command("plan").description("plan a day")));
  yields(command, PLAN_WRITERS, async (path: string, flags: ProblemFlags & SearchFlags) =>
    planInTerminal(await dayFrom(path, flags, optionsOf(flags)), flags),
  );
}

export function withSearch(command: Command): Command {
  return command
    .option("--time-limit <seconds>", "for preparing travel times and searching (default: by size)", numberFrom(0.001, LIMITS.timeLimitSeconds))
    .option("--iterations <count>", "stop after this many; with one seed that gives one plan", wholeFrom(0))
    .option("--seed <number>", "of the search (default: 1)", wholeFrom(-(2 ** 53)))
    .option("--threads <count>", "default: one per core", wholeFrom(1, LIMITS.threads))
    .addOption(new Option("--algorithm <name>", "auto, or a method of the thesis").choices(ALGORITHMS));
}

export function optionsOf({ timeLimit, iterations, seed, threads, algorithm }: SearchFlags): Options {
  return { timeLimitSeconds: timeLimit, iterations, seed, threads, algorithm };
}

/** Once there is a search to end, Ctrl-C ends it and keeps its best plan. A second one ends the command. */
export async function planInTerminal(day: Day, flags: RoadFlags): Promise<Plan> {
  const interruption = new AbortController();
  const interrupt = (): void => {
    notify("Finishing with the best plan so far");
    interruption.abort();
  };
  const show = showPlanning((value) => formatValue(day, value));
  let isListening = false;
  try {
    const plan = await withRoads(flags, (roads, pool) =>
      planDay(day, pool.takeFor(day), roads, {
        signal: interruption.signal,
        onProgress: (progress) => {
          if (progress.phase !== "roads" && !isListening) process.once("SIGINT", interrupt);
          isListening ||= progress.phase !== "roads";
          show(progress);
        },
      }),
    );
    for (const warning of plan.warnings) warn(warning);
    return plan;
  } finally {
    process.off("SIGINT", interrupt);
  }
}

function formatValue({ objective }: Day, value: number): string {
  if (objective === "cost") return `cost ${value.toFixed(2)}`;
  return objective.endsWith("distance") ? `${formatKilometres(value)} km` : formatDuration(value);
}

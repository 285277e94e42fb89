/** Searches a problem with a matrix on one thread, and prints how each operator has fared. */
import { Command } from "commander";
import { readProblem } from "../src/index.js";
import { checkProblem } from "../src/model/check-problem.js";
import { openTravelSource } from "../src/planning/travel-source/open.js";
import { THIS_THREAD } from "../src/planning/workers/pool.js";
import { DEFAULT_PARAMS, instanceOf, type Statistics, solve } from "../src/solver/index.js";
import { sharedArray } from "../src/util/shared-memory.js";
import { whole } from "./flags.js";
import { markdownTable } from "./table.js";

async function statisticsOf(file: string, iterations: number): Promise<Statistics> {
  const problem = checkProblem(await readProblem(file));
  const source = await openTravelSource(problem, undefined, THIS_THREAD, { extraStarts: 0 });
  const { statistics = {} } = await solve("auto", {
    instance: instanceOf(problem, await source.prepareTables()),
    params: DEFAULT_PARAMS,
    stopping: { iterations, deadline: Infinity, pacedBy: "iterations", stopFlag: sharedArray(Int32Array, 1) },
    seed: 1,
    threads: 1,
    run: THIS_THREAD.run,
    report: () => undefined,
  });
  return statistics;
}

await new Command("bench/operators.ts")
  .argument("<problem>", "a problem with a matrix, or a benchmark file")
  .argument("[iterations]", "how long to search", whole, 100_000)
  .action(async (file: string, iterations: number) => {
    const rows = Object.entries(await statisticsOf(file, iterations)).map(
      ([name, { drawn, applied, accepted, improved }]) => [name, drawn, applied, accepted, improved],
    );
    console.log(markdownTable([["operator", "drawn", "applied", "accepted", "improved"], ...rows]));
  })
  .parseAsync();

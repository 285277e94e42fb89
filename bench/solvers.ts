/** Runs Spits and its peers on the public benchmarks, rechecks every plan, and prints the tables of docs/benchmarks/solvers.md. */
import { appendFileSync, existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { Command } from "commander";
import { packagePath } from "../src/package-path.js";
import type { Benchmark } from "./benchmark.js";
import { type Build, buildOf, shortHashOf } from "./builds/build.js";
import { positive } from "./flags.js";
import { bestKnown, filesOf, nameOf, readBenchmark } from "./instances.js";
import { weighed } from "./objective.js";
import { gapPlot } from "./solvers/plot.js";
import { runPeer } from "./solvers/processes.js";
import { recheck } from "./solvers/recheck.js";
import { instanceTable, standingsOf, summaryTable } from "./solvers/report.js";
import { runSpits } from "./solvers/run-spits.js";
import { type Answer, type Entrant, type Job, labelOf, type Result, SUITES } from "./solvers/suites.js";

interface Flags {
  instances: string;
  solvers: string;
  against?: string;
  timeShare: number;
  resume?: boolean;
  each?: boolean;
}

const RESULTS: string = packagePath("bench", "results");

/** By commit, and under `undefined` the working tree's. */
const builds: Map<string | undefined, Build> = new Map();

/** A solver that fails has no plan, and the other runs go on. */
function answerOf(job: Job, benchmark: Benchmark): Promise<Answer> {
  const build = job.solver === "Spits" && builds.get(job.commit);
  return (build ? runSpits(build, job, benchmark) : runPeer(job, benchmark)).catch((error: unknown) => {
    console.error(String(error));
    return { plans: [], tookSeconds: job.seconds, peakMegabytes: 0 };
  });
}

async function resultsOf(job: Job): Promise<Result[]> {
  const benchmark = readBenchmark(job.family, job.file);
  const { plans, kinds, tookSeconds, peakMegabytes } = await answerOf(job, benchmark);
  return [...(job.marks ?? []), job.seconds].map((seconds, mark) => {
    const routes = plans[mark] ?? [];
    const verdict = recheck(benchmark, routes, kinds);
    return {
      instance: benchmark.name,
      solver: job.solver,
      commit: job.commit,
      threads: job.threads,
      seconds,
      routes: routes.length,
      value: weighed(job.objective, verdict),
      fault: plans[mark] ? verdict.fault : "the solver failed",
      tookSeconds: seconds < job.seconds ? seconds : tookSeconds,
      peakMegabytes,
    };
  });
}

/** A suite's entrants as the flags change and pick them. */
function entrantsOf(entrants: Entrant[], { against, timeShare, solvers }: Flags): Entrant[] {
  const scaled = (seconds: number): number => Number((timeShare * seconds).toPrecision(3));
  return entrants
    .map((entrant) => ({ ...entrant, seconds: scaled(entrant.seconds), marks: entrant.marks?.map(scaled) }))
    .flatMap((entrant) =>
      against && entrant.solver === "Spits" ? [entrant, { ...entrant, commit: against }] : entrant,
    )
    .filter((entrant) => new RegExp(solvers, "i").test(labelOf(entrant)));
}

async function runSuite(data: string, name: string, flags: Flags): Promise<void> {
  const suite = SUITES[name];
  const { family, objective } = suite;
  const log = `${RESULTS}/${name}.jsonl`;
  if (!flags.resume || !existsSync(log)) writeFileSync(log, "");
  const results: Result[] = readFileSync(log, "utf8")
    .split("\n")
    .filter(Boolean)
    .map((line) => JSON.parse(line));

  for (const entrant of entrantsOf(suite.entrants, flags)) {
    const done = results.filter((result) => labelOf(result) === labelOf(entrant)).map(({ instance }) => instance);
    const isWanted = (instance: string): boolean =>
      new RegExp(flags.instances, "i").test(instance) && !done.includes(instance);
    const files = filesOf(data, family, suite.names).filter((file) => isWanted(nameOf(family, file)));
    // Each thread of each run has a core to itself.
    const lanes = Array.from(
      { length: Math.max(1, Math.floor(availableParallelism() / entrant.threads)) },
      async () => {
        for (let file = files.shift(); file; file = files.shift()) {
          const fresh = await resultsOf({ ...entrant, family, file, objective });
          results.push(...fresh);
          appendFileSync(log, fresh.map((result) => `${JSON.stringify(result)}\n`).join(""));
          console.error(
            `${nameOf(family, file)}, ${labelOf(entrant)}: ${fresh.at(-1)?.fault ?? fresh.at(-1)?.value.toFixed(1)}`,
          );
        }
      },
    );
    await Promise.all(lanes);
  }

  const standings = standingsOf(suite, results, bestKnown(data, family));
  console.log(`${name}\n\n${summaryTable(standings)}`);
  if (flags.each) console.log(instanceTable(standings));
  if (suite.entrants.some(({ marks }) => marks)) {
    writeFileSync(`${RESULTS}/${name}.svg`, gapPlot("Mean gap to the best known duration, by time limit", standings));
  }
}

await new Command("bench/solvers.ts")
  .argument("<data>", "the folder that holds benchmarks/")
  .argument("[suites...]", "which to run", Object.keys(SUITES))
  .option("--instances <pattern>", "only instances whose name matches", ".")
  .option("--solvers <pattern>", 'only entrants whose label matches, such as "2 threads, 10 s"', ".")
  .option("--against <commit>", "also run Spits as it was at this commit", shortHashOf)
  .option("--time-share <share>", "the share of each time limit to use, for a trial run", positive, 1)
  .option("--resume", "keep the results of an interrupted run")
  .option("--each", "also print a row per instance")
  .action(async (data: string, suites: string[], flags: Flags) => {
    const unknown = suites.find((name) => !Object.hasOwn(SUITES, name));
    if (unknown) throw new Error(`There is no suite "${unknown}". Use ${Object.keys(SUITES).join(", ")}`);
    mkdirSync(RESULTS, { recursive: true });
    for (const commit of new Set([undefined, flags.against])) builds.set(commit, buildOf(commit));
    for (const name of suites) await runSuite(data, name, flags);
  })
  .parseAsync();

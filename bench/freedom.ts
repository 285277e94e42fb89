/** Checks that more freedom never costs more: plans seeded days as they are, and again with each freedom added. */
import { Command, InvalidArgumentError, Option } from "commander";
import type { Options, Plan, Problem } from "../src/index.js";
import { range, sum } from "../src/util/arrays.js";
import { buildOf } from "./builds/build.js";
import { SpitsProcess } from "./builds/spits-process.js";
import { positive, whole } from "./flags.js";
import { describeChange, type Finding, freedomTables } from "./freedom/report.js";
import { REPLAN_SHARE, type Setting, TRIALS } from "./freedom/trials.js";
import { ordinaryDay } from "./generated/days.js";
import { objectiveOf } from "./objective.js";

interface Flags {
  days: number;
  seeds?: number[];
  iterations?: number;
  timeShare?: number;
  commit?: string;
  lanes: number;
}

/** Spits' default time limit. */
const SECONDS_PER_ORDER: number = 0.06;
/** What each of two lanes may spend on 100 days with all trials. */
const BUDGET_SECONDS: number = 700;
/** Days have 30 to 300 orders. */
const MEAN_ORDERS: number = 165;
/** The share of the default limit that fits the budget. A smaller run uses it too, so that it repeats part of a full one. */
const USUAL_SHARE: number =
  (2 * BUDGET_SECONDS) /
  (100 * MEAN_ORDERS * SECONDS_PER_ORDER * (1 + sum(Object.values(TRIALS).map(({ plans }) => plans))));

function settingOf(seed: number, spits: SpitsProcess, { iterations, timeShare = USUAL_SHARE }: Flags): Setting {
  const day = ordinaryDay(seed);
  const limit = (share: number): Options =>
    iterations
      ? { threads: 1, iterations: Math.ceil(share * iterations) }
      : { threads: 1, timeLimitSeconds: share * timeShare * SECONDS_PER_ORDER * day.orders.length };
  const plans = new Map<Problem, Plan>();
  return {
    seed,
    day,
    async plan(problem) {
      const plan =
        plans.get(problem) ?? (await spits.ask({ call: "plan", problem: { ...problem, options: limit(1) } })).plan;
      plans.set(problem, plan);
      return plan;
    },
    async replan(plan, now) {
      const update = { now, options: limit(REPLAN_SHARE) };
      return (await spits.ask({ call: "replan", problem: day, plan, update })).plan;
    },
  };
}

async function findingsOf(setting: Setting, trials: string[]): Promise<Finding[]> {
  const { seed, day } = setting;
  const findings: Finding[] = [];
  for (const trial of trials) {
    const change = await TRIALS[trial].run(setting).catch((error: unknown) => {
      console.error(`seed ${seed}, ${trial}: ${error}`);
      return undefined;
    });
    findings.push({ trial, seed, change });
  }
  const results = findings.map(({ trial, change }) => `${trial} ${change ? describeChange(change) : "failed"}`);
  console.error(`seed ${seed}, ${day.orders.length} orders, ${objectiveOf(day)}: ${results.join(", ")}`);
  return findings;
}

async function run(trials: string[], flags: Flags): Promise<void> {
  const build = buildOf(flags.commit);
  const seeds = flags.seeds ?? range(1, flags.days + 1);
  const findings: Finding[] = [];
  const lanes = range(0, flags.lanes).map(async () => {
    const spits = new SpitsProcess(build);
    try {
      // A new process is slow until its code is compiled, which would handicap its first base plan.
      await spits.ask({ call: "plan", problem: { ...ordinaryDay(0), options: { threads: 1, iterations: 2000 } } });
      for (let seed = seeds.shift(); seed !== undefined; seed = seeds.shift())
        findings.push(...(await findingsOf(settingOf(seed, spits, flags), trials)));
    } finally {
      spits.close();
    }
  });
  await Promise.all(lanes);
  const limit = flags.iterations
    ? `${flags.iterations} iterations`
    : `${(flags.timeShare ?? USUAL_SHARE).toFixed(2)} of the default time limit`;
  console.log(`${build.name}, one thread, ${limit}\n\n${freedomTables(findings, trials)}`);
}

/** Reads a list such as "7,21-30". */
function seedList(text: string): number[] {
  return text.split(",").flatMap((part) => {
    const [, first, last = first] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? [];
    if (!(Number(first) <= Number(last))) throw new InvalidArgumentError("Give seeds and ranges, such as 7,21-30.");
    return range(Number(first), Number(last) + 1);
  });
}

await new Command("bench/freedom.ts")
  .argument("[trials...]", "which to run", Object.keys(TRIALS))
  .option("--days <count>", "run the seeds from 1 up to this", whole, 100)
  .addOption(new Option("--seeds <list>", "run these seeds, such as 7,21-30").argParser(seedList).conflicts("days"))
  .addOption(new Option("--iterations <count>", "an iteration limit per plan").argParser(whole).conflicts("timeShare"))
  .option(
    "--time-share <share>",
    `the share of Spits' default time limit (default: ${USUAL_SHARE.toFixed(2)})`,
    positive,
  )
  .option("--commit <commit>", "run Spits as it was at this commit, and not the working tree")
  .option("--lanes <count>", "how many days to run side by side", whole, 2)
  .action(async (trials: string[], flags: Flags, command: Command) => {
    const unknown = trials.find((name) => !Object.hasOwn(TRIALS, name));
    if (unknown) command.error(`There is no trial "${unknown}". Use ${Object.keys(TRIALS).join(", ")}`);
    await run(trials, flags);
  })
  .parseAsync();

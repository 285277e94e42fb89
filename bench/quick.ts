/**
 * Compares the working tree with a commit over all families of problems, in at most ten minutes on two cores. The two
 * plan the same case at the same moment on a thread each, so that a change in the machine's speed hits both.
 */
import { Command } from "commander";
import { buildOf } from "./builds/build.js";
import { SpitsProcess } from "./builds/spits-process.js";
import { positive, whole } from "./flags.js";
import { type Contest, contest } from "./quick/contest.js";
import { FAMILIES } from "./quick/families.js";
import { identityTable, isIdentical, lineOf, qualityTable } from "./quick/report.js";

interface Flags {
  iterations?: number;
  timeShare: number;
  seed: number;
}

async function compare(data: string, commit: string, names: string[], flags: Flags): Promise<void> {
  const { iterations, timeShare, seed } = flags;
  const sides = [buildOf(), buildOf(commit)].map((build) => new SpitsProcess(build));
  const results = new Map<string, Contest[]>();
  try {
    for (const name of names) {
      const family = FAMILIES[name];
      const limit = iterations ? { iterations } : { timeLimitSeconds: timeShare * family.seconds };
      const contests: Contest[] = [];
      for await (const each of family.cases(data)) {
        const result = await contest(sides, each, { ...limit, seed });
        console.error(`${name}, ${lineOf(result)}`);
        contests.push(result);
      }
      results.set(name, contests);
    }
  } finally {
    for (const side of sides) side.close();
  }

  console.log(`${sides.map(({ build }) => build.name).join(" / ")}\n`);
  console.log(iterations ? identityTable(results) : qualityTable(results));
  if (iterations) {
    const areIdentical = [...results.values()].flat().every(isIdentical);
    console.log(areIdentical ? "All plans are identical." : "Some plans differ.");
    process.exitCode = areIdentical ? 0 : 1;
  }
}

const isFamily = (name: string): boolean => Object.hasOwn(FAMILIES, name);

await new Command("bench/quick.ts")
  .argument("<data>", "the folder that holds benchmarks/")
  .argument("[commit]", "what to compare the working tree with", "HEAD")
  .argument("[families...]", `which to run: ${Object.keys(FAMILIES).join(", ")} (default: all)`)
  .option("--iterations <count>", "use an iteration limit, and say whether the plans are identical", whole)
  .option("--time-share <share>", "the share of each time limit to use", positive, 1)
  .option("--seed <seed>", "the seed of the search", whole, 1)
  .action(async (data: string, second: string, rest: string[], flags: Flags, command: Command) => {
    const [commit, ...names] = isFamily(second) ? ["HEAD", second, ...rest] : [second, ...rest];
    const unknown = names.find((name) => !isFamily(name));
    if (unknown) command.error(`There is no family "${unknown}". Use ${Object.keys(FAMILIES).join(", ")}`);
    await compare(data, commit, names.length > 0 ? names : Object.keys(FAMILIES), flags);
  })
  .parseAsync();

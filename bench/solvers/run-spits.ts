/** Runs Spits on the job on standard input, in a process of its own so that its memory can be measured. */
import { readFileSync } from "node:fs";
import { plan } from "../../src/index.js";
import { readBenchmark } from "../instances.js";
import { problemOf } from "./spits-problem.js";
import type { Answer, Job } from "./suites.js";

const { family, file, objective, threads, seconds }: Job = JSON.parse(readFileSync(0, "utf8"));
const problem = problemOf(readBenchmark(family, file), objective);
const startedAt = performance.now();
const { routes } = await plan({ ...problem, options: { timeLimitSeconds: seconds, threads } });
const answer: Answer = {
  plans: [routes.map(({ stops }) => stops.slice(1, -1).map(({ id }) => Number(id)))],
  tookSeconds: (performance.now() - startedAt) / 1000,
  peakMegabytes: process.resourceUsage().maxRSS / 1024,
};
console.log(JSON.stringify(answer));

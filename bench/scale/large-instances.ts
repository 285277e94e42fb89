/** Arnold, Gendreau and Sörensen's instances. Their plans are checked without any of Spits' code, and without a matrix. */
import { readFileSync } from "node:fs";
import { readProblem } from "../../src/index.js";
import { type Build, buildOf } from "../builds/build.js";
import { SpitsProcess } from "../builds/spits-process.js";
import { sectionOf } from "../fleet-instances.js";
import { bestKnown, filesOf, nameOf } from "../instances.js";
import { runPeer } from "../solvers/processes.js";
import { routesOf } from "../solvers/spits-problem.js";
import type { Answer, Job } from "../solvers/suites.js";
import { inSeconds, markdownTable, mean, percent } from "../table.js";

const SECONDS: number = 300;

export async function largeInstances(data: string): Promise<void> {
  const [build, best] = [buildOf(), bestKnown(data, "large")];
  const rows = [["instance", "PyVRP", "Spits, one thread", "two threads"]];
  const gaps: number[][] = [];
  for (const file of filesOf(data, "large")) {
    const name = nameOf("large", file);
    const job: Job = { solver: "PyVRP", threads: 1, seconds: SECONDS, family: "large", file, objective: "distance" };
    // The two that use one core run side by side.
    const answers = await Promise.all([runPeer(job), runSpits(build, file, 1)]);
    answers.push(await runSpits(build, file, 2));
    const own = answers.map(({ plans }) => distanceOf(file, plans[0]) / (best.get(name)?.best_distance ?? 0) - 1);
    const costs = answers.map((each) => `${inSeconds(each.tookSeconds)}, ${each.peakMegabytes.toFixed(0)} MB`);
    gaps.push(own);
    rows.push([name, ...own.map((gap, at) => `${percent(gap)}, ${costs[at]}`)]);
  }
  rows.push(["mean", ...gaps[0].map((_, at) => percent(mean(gaps.map((own) => own[at]))))]);
  console.log(markdownTable(rows));
}

async function runSpits(build: Build, file: string, threads: number): Promise<Answer> {
  const problem = { ...(await readProblem(file)), options: { timeLimitSeconds: SECONDS, threads } };
  const spits = new SpitsProcess(build);
  const { plan, ...cost } = await spits.ask({ call: "plan", problem });
  spits.close();
  return { plans: [routesOf(problem, plan).routes], ...cost };
}

/** Infinity for a plan that overloads a vehicle, or does not serve every order once. */
function distanceOf(file: string, routes: number[][]): number {
  const text = readFileSync(file, "utf8");
  const [points, demands] = ["NODE_COORD", "DEMAND"].map((name) => sectionOf(text, name));
  const capacity = Number(/^CAPACITY\s*:(.*)$/m.exec(text)?.[1]);
  const visits = routes.flat();
  const isWhole = visits.length === points.length - 1 && new Set([0, ...visits]).size === points.length;
  const fits = routes.every((route) => route.reduce((load, node) => load + demands[node][0], 0) <= capacity);
  const tour = [0, ...routes.flatMap((route) => [...route, 0])].map((node) => points[node]);
  const legs = tour.slice(1).map(([x, y], before) => Math.round(Math.hypot(x - tour[before][0], y - tour[before][1])));
  return isWhole && fits ? legs.reduce((a, b) => a + b) : Infinity;
}

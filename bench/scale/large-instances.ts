/** Arnold, Gendreau and Sörensen's instances. Their plans are checked without any of Spits' code, and without a matrix. */
import { readFileSync } from "node:fs";
import { readProblem } from "../../src/index.js";
import { buildOf } from "../builds/build.js";
import { SpitsProcess } from "../builds/spits-process.js";
import { sectionOf } from "../fleet-instances.js";
import { bestKnown, filesOf, nameOf } from "../instances.js";
import { runPeer } from "../solvers/processes.js";
import { routesOf } from "../solvers/spits-problem.js";
import type { Answer, Job } from "../solvers/suites.js";
import { inSeconds, markdownTable, mean, percent } from "../table.js";

const SECONDS: number = 300;

export async function largeInstances(data: string): Promise<void> {
  const [build, best, files] = [buildOf(), bestKnown(data, "large"), filesOf(data, "large")];
  const own: Answer[] = [];
  for (const file of files) {
    const problem = { ...(await readProblem(file)), options: { timeLimitSeconds: SECONDS, threads: 2 } };
    const spits = new SpitsProcess(build);
    const { plan, ...cost } = await spits.ask({ call: "plan", problem });
    spits.close();
    own.push({ plans: [routesOf(problem, plan).routes], ...cost });
  }
  const jobOf = (file: string): Job => ({
    solver: "PyVRP",
    threads: 1,
    seconds: SECONDS,
    family: "large",
    file,
    objective: "distance",
  });
  // PyVRP uses one core, so two run side by side.
  const peer: Answer[] = [];
  for (let first = 0; first < files.length; first += 2)
    peer.push(...(await Promise.all(files.slice(first, first + 2).map((file) => runPeer(jobOf(file))))));

  const gaps = [own, peer].map((answers) =>
    files.map(
      (file, at) => distanceOf(file, answers[at].plans[0]) / (best.get(nameOf("large", file))?.best_distance ?? 0) - 1,
    ),
  );
  const rows = files.map((file, at) => [
    nameOf("large", file),
    ...[own, peer].flatMap((answers, solver) => [
      percent(gaps[solver][at]),
      `${inSeconds(answers[at].tookSeconds)}, ${answers[at].peakMegabytes.toFixed(0)} MB`,
    ]),
  ]);
  const means = ["mean", percent(mean(gaps[0])), "", percent(mean(gaps[1])), ""];
  console.log(markdownTable([["instance", "Spits", "its run", "PyVRP", "its run"], ...rows, means]));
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

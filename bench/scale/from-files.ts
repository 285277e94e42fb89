/** Days on the streets of the Randstad, through the library. Each plan has a new process, which first reads the network. */
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { writeText } from "../../src/formats/files.js";
import { profileLines } from "../../src/formats/profiles-csv.js";
import type { Problem } from "../../src/index.js";
import type { RoadGraph } from "../../src/roads/graph.js";
import { roadTableBytes } from "../../src/travel/roads/prepare.js";
import { type Build, buildOf, RELEASE } from "../builds/build.js";
import type { Outcome } from "../builds/messages.js";
import { SpitsProcess } from "../builds/spits-process.js";
import { dayOn } from "../days.js";
import { packedInto } from "../generated/days.js";
import { randstad, randstadFile } from "../randstad.js";
import { inSeconds, markdownTable } from "../table.js";

/** A day, and its time limit. */
type Trial = [build: Build, problem: Problem, seconds: number];

async function printTrials(data: string, trialsOn: (graph: RoadGraph) => Trial[]): Promise<void> {
  const { graph, speeds } = await randstad(data);
  const folder = mkdtempSync(join(tmpdir(), "spits-bench-"));
  const network = { links: randstadFile(data), speeds: join(folder, "speeds.csv") };
  await writeText(network.speeds, profileLines(speeds, "speeds"));
  const rows: (string | number)[][] = [];
  for (const [build, problem, timeLimitSeconds] of trialsOn(graph)) {
    const spits = new SpitsProcess(build);
    const outcome = await spits.ask({ call: "plan", problem: { ...problem, options: { timeLimitSeconds } }, network });
    spits.close();
    rows.push([build.name, problem.orders.length, `${timeLimitSeconds} s`, ...figuresOf(outcome)]);
  }
  rmSync(folder, { recursive: true });
  const times = ["travel times ready", "first plan", "in all"];
  const header = ["Spits", "orders", "limit", ...times, "peak memory", "vehicles", "hours", "cost", "unassigned"];
  console.log(markdownTable([header, ...rows]));
}

function figuresOf({ plan, preparedSeconds, firstPlanSeconds, tookSeconds, peakMegabytes }: Outcome): string[] {
  const { vehicles, durationSeconds, cost } = plan.summary;
  return [
    ...[preparedSeconds, firstPlanSeconds, tookSeconds].map(inSeconds),
    `${peakMegabytes.toFixed(0)} MB`,
    String(vehicles),
    (durationSeconds / 3600).toFixed(1),
    cost ? cost.toFixed(0) : "",
    String(plan.unassigned.length),
  ];
}

/** How the preparation grows. */
export async function sizes(data: string): Promise<void> {
  const [tree, release] = [buildOf(), buildOf(RELEASE)];
  await printTrials(data, (graph) => [
    [release, dayOn(graph, 1000, 1), 30],
    [release, dayOn(graph, 3000, 1), 60],
    [tree, dayOn(graph, 1000, 1), 30],
    [tree, dayOn(graph, 3000, 1), 60],
    [tree, dayOn(graph, 10_000, 1), 60],
  ]);
  const tables = [1000, 3000, 10_000].map((orders) => (roadTableBytes(orders + 1, false) / 2 ** 20).toFixed(0));
  console.log(`The travel tables take at most ${tables.join(", ")} MB.`);
}

export function thousand(data: string): Promise<void> {
  const [tree, release] = [buildOf(), buildOf(RELEASE)];
  return printTrials(data, (graph) => {
    const day = dayOn(graph, 1000, 1);
    return [[release, day, 60], ...[20, 60, 120].map((limit): Trial => [tree, day, limit])];
  });
}

/** A day whose load only just fits into 39 vehicles. */
export function fullFleet(data: string): Promise<void> {
  const [tree, release] = [buildOf(), buildOf(RELEASE)];
  return printTrials(data, (graph) => {
    const day = packedInto(dayOn(graph, 1000, 1), 39);
    return [
      [release, day, 60],
      [tree, day, 60],
      [tree, day, 180],
    ];
  });
}

/** Two kinds of vehicle with different top speeds, so two tables. */
export function mixedFleet(data: string): Promise<void> {
  const [tree, release] = [buildOf(), buildOf(RELEASE)];
  const vehicles: Problem["vehicles"] = [
    { id: "truck", capacity: 1000, drivingRules: "eu", costs: { fixed: 150, perHour: 40, perKm: 0.5 } },
    { id: "van", capacity: 400, maxSpeedKmh: 100, maxTrips: 2, costs: { fixed: 60, perHour: 32, perKm: 0.25 } },
  ];
  return printTrials(data, (graph) => {
    const day: Problem = { ...dayOn(graph, 300, 1), vehicles, objective: "cost" };
    return [
      [release, day, 20],
      [tree, day, 20],
      [tree, day, 100],
    ];
  });
}

/** Limits that are short for their days. */
export function limits(data: string): Promise<void> {
  const tree = buildOf();
  const pairs = [
    [35, 3],
    [300, 5],
    [1000, 1],
    [1000, 5],
    [1000, 10],
    [3000, 15],
    [10_000, 5],
    [10_000, 30],
  ];
  return printTrials(data, (graph) => pairs.map(([orders, limit]) => [tree, dayOn(graph, orders, 1), limit]));
}

import { mkdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import type { Location } from "../../src/index.js";
import { evaluate, fastestPath, type Plan, readProblem } from "../../src/index.js";
import { checkProblem } from "../../src/model/check-problem.js";
import { packagePath } from "../../src/package-path.js";
import { openTravelSource } from "../../src/planning/travel-source/open.js";
import { WorkerPool } from "../../src/planning/workers/pool.js";
import type { PlanRecord } from "../../src/store/plans.js";
import { openBounds, openTravel } from "../../src/travel/travel-table.js";
import { range } from "../../src/util/arrays.js";
import { Random } from "../../src/util/random.js";
import { DATE, dayOn } from "../days.js";
import { call, inWorkshop, timed } from "../parts.js";
import { Started, serve, succeed, until } from "../processes.js";
import { randstad, randstadFile } from "../randstad.js";
import { markdownTable, mean, percent, quantile } from "../table.js";
import { photograph } from "./screenshots.js";

/** 1,000 orders over HTTP, the thesis' day, and both on the planner's page. */
export function overHttp(data: string): Promise<void> {
  return inWorkshop(async ({ environment }) => {
    const imported = await succeed(["network", "import", randstadFile(data)], environment);
    await succeed(["speeds", "simulate"], environment);
    const { graph, network } = await randstad(data);
    const server = await serve(environment);
    const plans = `${server.url}/v1/plans`;
    const thesis = await readProblem(packagePath("examples", "thesis-day.json"));
    const [small, cold] = await timed(() => call<PlanRecord>(`${plans}?wait=600`, thesis));
    const { progress } = await call<PlanRecord>(`${plans}?wait=600`, { ...thesis, options: { iterations: 0 } });

    const problem = { ...dayOn(graph, 1000, 1), options: { timeLimitSeconds: 60 } };
    const [{ id }, accepted] = await timed(() => call<PlanRecord>(plans, problem));
    const [, first] = await timed(() =>
      until(async () => (await sleep(300).then(() => call<PlanRecord>(`${plans}/${id}`))).plan),
    );
    const [record, rest] = await timed(() => call<PlanRecord>(`${plans}/${id}?wait=600`));
    const plan = record.plan as Plan;
    const megabytes = server.megabytes("VmHWM");
    const replayed = await evaluate(problem, plan, { network, start: "keep" });
    const errors = plan.routes.flatMap(({ stops }, route) =>
      stops.map(({ arrival }, at) => Math.abs(arrival - replayed.routes[route].stops[at].arrival)),
    );
    console.log(
      markdownTable([
        ["measured", "result"],
        ["import of 292,947 links", `${imported.seconds.toFixed(1)} s`],
        ["the thesis' day, with the pull from Neo4j", `${cold.toFixed(1)} s`],
        ["the same, warm: travel times ready", `${progress?.elapsedSeconds.toFixed(1)} s`],
        ["1,000 orders: first plan", `${(accepted + first).toFixed(1)} s`],
        [
          "final plan",
          `${(accepted + first + rest).toFixed(1)} s: ${plan.summary.vehicles} vehicles, ${plan.unassigned.length} unassigned`,
        ],
        ["peak memory of the server", `${megabytes.toFixed(0)} MB`],
        [
          "timed again on the files",
          `${replayed.violations.length} violations, arrivals within ${Math.max(...errors).toExponential(0)} s`,
        ],
      ]),
    );
    mkdirSync(packagePath("bench", "results"), { recursive: true });
    await photograph(server.url, { "thesis-day": small.id, "1000-orders": id }).finally(() => server.stop());
  });
}

/** The travel times that the search uses against exact ones. */
export async function accuracy(data: string): Promise<void> {
  const rows: string[][] = [];
  for (const zones of [5, 96] as const) {
    const { graph, network } = await randstad(data, zones);
    const day = checkProblem(dayOn(graph, 1000, 1));
    const pool = new WorkerPool();
    const [table] = (
      await (await openTravelSource(day, network.roads, pool.take(), { extraStarts: 0 })).prepareTables()
    ).tables;
    await pool.close();
    const [travel, random, stops] = [openTravel(table), new Random(1), range(0, day.locations.length)];
    const bounds = openBounds(table);
    const nearest = (from: number): number[] =>
      stops.toSorted((a, b) => bounds.seconds(from, a) - bounds.seconds(from, b)).slice(1, 51);
    for (const [name, others, count] of [
      ["any two stops", () => stops, 1500],
      ["a stop and one of its 50 nearest", nearest, 5000],
    ] as const) {
      const errors = await Promise.all(
        range(0, count).map(async () => {
          const from = random.pick(stops);
          const [to, depart] = [
            random.pick(others(from).filter((stop) => stop !== from)),
            3600 * (7 + 12 * random.fraction()),
          ];
          const { arrival } = await fastestPath(network, {
            from: day.locations[from] as Location,
            to: day.locations[to] as Location,
            depart,
            date: DATE,
          });
          return Math.abs(travel.arrival(from, to, depart) - arrival) / (arrival - depart || 1);
        }),
      );
      rows.push([String(zones), name, percent(mean(errors)), percent(quantile(errors, 0.99))]);
    }
  }
  console.log(markdownTable([["zones", "between", "mean error", "99th percentile"], ...rows]));
}

export async function sizes(data: string): Promise<void> {
  const rows: string[][] = [];
  for (const [orders, limit] of [
    [100, 6],
    [1000, 30],
    [3000, 60],
  ]) {
    for (const zones of [5, 96]) {
      const run = new Started(process.execPath, [
        "--import",
        "tsx",
        packagePath("bench", "network", "one-day.ts"),
        data,
        ...[orders, zones, limit].map(String),
      ]);
      if ((await run.ended) !== 0) throw new Error(run.stderr);
      rows.push(JSON.parse(run.stdout));
    }
  }
  console.log(
    markdownTable([
      ["orders", "zones", "limit", "travel times", "in all", "peak memory", "vehicles", "unassigned"],
      ...rows,
    ]),
  );
}

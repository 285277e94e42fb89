import { fastestPath, type Location } from "../../src/index.js";
import { checkProblem } from "../../src/model/check-problem.js";
import { openTravelSource } from "../../src/planning/travel-source/open.js";
import { WorkerPool } from "../../src/planning/workers/pool.js";
import { openBounds, openTravel } from "../../src/travel/travel-table.js";
import { range } from "../../src/util/arrays.js";
import { Random } from "../../src/util/random.js";
import { DATE, dayOn } from "../days.js";
import { randstad } from "../randstad.js";
import { markdownTable, mean, percent, quantile } from "../table.js";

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
      ["a stop and the depot", () => [0], 500],
      ["a stop and one of its 50 nearest", nearest, 5000],
    ] as const) {
      const errors = await Promise.all(
        range(0, count).map(async () => {
          const from = random.pick(stops.slice(1));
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

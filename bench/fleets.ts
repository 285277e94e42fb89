/** The figures for real fleets, replanning and the study of traffic in docs/benchmarks. */
import { plan, readProblem, replan } from "../src/index.js";
import { checkProblem } from "../src/model/check-problem.js";
import { packagePath } from "../src/package-path.js";
import { compareWithAverages } from "../src/planning/studies/compare.js";
import { WorkerPool } from "../src/planning/workers/pool.js";
import { dayOn } from "./days.js";
import { mixedFleets } from "./fleets/mixed.js";
import { runParts, timed } from "./parts.js";
import { randstad } from "./randstad.js";
import { markdownTable } from "./table.js";

/** Ten new orders at 10:00, with the default limit. */
async function replanning(data: string): Promise<void> {
  const { graph, network } = await randstad(data);
  const { orders, ...day } = dayOn(graph, 400, 1);
  const problem = { ...day, orders: orders.slice(0, 300), vehicles: [{ ...day.vehicles[0], maxTrips: 2 }] };
  const before = await plan({ ...problem, options: { timeLimitSeconds: 12 } }, { network });
  const newOrders = orders
    .slice(300)
    .filter(({ windows = [] }) => Number(windows[0][1]) > 13 * 3600)
    .slice(0, 10);
  const [{ summary, changes = [], unassigned }, seconds] = await timed(() =>
    replan(problem, before, { now: "10:00", newOrders }, { network }),
  );
  const counts = ["added", "moved", "reordered", "dropped"].map(
    (kind) => `${changes.filter(({ change }) => change === kind).length} ${kind}`,
  );
  console.log(
    `${seconds.toFixed(1)} s: ${counts.join(", ")}, ${unassigned.length} unassigned; ${before.summary.vehicles} vehicles became ${summary.vehicles}`,
  );
}

async function comparison(data: string): Promise<void> {
  const { graph, network } = await randstad(data);
  const pool = new WorkerPool();
  const rows: (string | number)[][] = [];
  for (const problem of [await readProblem(packagePath("examples", "thesis-day.json")), dayOn(graph, 300, 1)]) {
    const { figures } = await compareWithAverages(checkProblem(problem), pool.take(), network.roads);
    for (const [name, { vehicles, lateOrders, lateSeconds, durationSeconds, distanceMeters }] of Object.entries(
      figures,
    )) {
      rows.push([
        problem.orders.length,
        name,
        lateOrders,
        (lateSeconds / 60).toFixed(0),
        (durationSeconds / 3600).toFixed(1),
        (distanceMeters / 1000).toFixed(0),
        vehicles,
      ]);
    }
  }
  await pool.close();
  console.log(markdownTable([["orders", "plan", "late orders", "minutes late", "hours", "km", "vehicles"], ...rows]));
}

await runParts({ mixed: mixedFleets, replan: replanning, compare: comparison });

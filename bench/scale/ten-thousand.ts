import { mkdirSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { REPORT_FORMATS } from "../../src/formats/reports/reports.js";
import { evaluate, type Problem } from "../../src/index.js";
import { packagePath } from "../../src/package-path.js";
import type { PlanRecord } from "../../src/store/plans.js";
import { replaceProfiles } from "../../src/upkeep/stored-profiles.js";
import { dayOn } from "../days.js";
import { loadOf } from "../generated/days.js";
import { call, inWorkshop, timed } from "../parts.js";
import { serve, succeed, until } from "../processes.js";
import { randstad, randstadFile } from "../randstad.js";
import { photograph } from "../screenshots.js";
import { inSeconds, markdownTable } from "../table.js";
import { type Posted, post } from "./posting.js";

const NEW_ORDERS: number = 20;

export function tenThousand(data: string, zones: 5 | 96): Promise<void> {
  return largeDay(data, 10_000, zones);
}

export function twentyThousand(data: string): Promise<void> {
  return largeDay(data, 20_000 - NEW_ORDERS, 5);
}

/** One day over HTTP with a limit of five minutes, and then all that a planner does with it. */
function largeDay(data: string, orderCount: number, zones: 5 | 96): Promise<void> {
  return inWorkshop(async ({ environment, store }) => {
    const { graph, network, speeds } = await randstad(data, zones);
    await succeed(["network", "import", randstadFile(data)], environment);
    await replaceProfiles(store, "speeds", "simulated", async () => speeds);
    const server = await serve(environment);
    try {
      await call(`${server.url}/v1/speeds/congestion`);
      const { orders, ...day } = dayOn(graph, orderCount + 200, 1);
      const problem = { ...day, orders: orders.slice(0, orderCount), options: { timeLimitSeconds: 300 } };
      const posted = await post(server.url, "/v1/plans", problem);
      const { summary, unassigned, routes } = posted.plan;
      const megabytes = server.megabytes("VmHWM");
      const needed = Math.ceil(loadOf(problem) / Number(day.vehicles[0].capacity));
      const replayed = await evaluate(problem, posted.plan, { network, start: "keep" });
      const errors = routes.map(({ stops }, route) =>
        Math.max(...stops.map(({ arrival }, at) => Math.abs(arrival - replayed.routes[route].stops[at].arrival))),
      );
      const rows = [
        ["first plan", inSeconds(posted.firstSeconds)],
        ["final plan", `${inSeconds(posted.seconds)}, with ${unassigned.length} unassigned`],
        ["vehicles", `${summary.vehicles}, where the loads need ${needed}`],
        ["hours", (summary.durationSeconds / 3600).toFixed(0)],
        ["peak memory of the server", `${megabytes.toFixed(0)} MB`],
        [
          "timed again on the files",
          `${replayed.violations.length} violations, arrivals within ${Math.max(...errors).toExponential(0)} s`,
        ],
        ...(await afterwards(server.url, posted, orders.slice(orderCount))),
        ["a cancel during the preparation", await cancelSeconds(server.url, dayOn(graph, orderCount, 2))],
      ];
      mkdirSync(packagePath("bench", "results"), { recursive: true });
      console.log(markdownTable([["measured", "result"], ...rows]));
      await photograph(server.url, { [`${orderCount}-orders`]: posted.id });
      console.log(`With all of that, the server's memory peaked at ${server.megabytes("VmHWM").toFixed(0)} MB.`);
    } finally {
      await server.stop();
    }
  });
}

async function afterwards(server: string, { id, plan }: Posted, spare: Problem["orders"]): Promise<string[][]> {
  const url = `${server}/v1/plans/${id}`;
  const took = async (work: () => Promise<unknown>): Promise<string> => inSeconds((await timed(work))[1]);
  const rows: string[][] = [];
  for (const format of REPORT_FORMATS) {
    const [response, seconds] = await timed(() => fetch(`${url}/export?format=${format}`));
    const megabytes = (await response.arrayBuffer()).byteLength / 2 ** 20;
    rows.push([`export as ${format}`, `${inSeconds(seconds)}, ${megabytes.toFixed(1)} MB, status ${response.status}`]);
  }
  for (const route of [1, 2]) {
    const move = { type: "move", id: plan.routes[route].stops[1].id, vehicle: plan.routes[0].vehicle, position: 1 };
    rows.push(["a move", await took(() => call(`${url}/edits`, { edits: [move] }))]);
    rows.push(["best places", await took(() => call(`${url}/insertions`, { id: move.id }))]);
  }
  const newOrders = spare.filter(({ windows = [] }) => Number(windows[0][1]) > 14 * 3600).slice(0, NEW_ORDERS);
  const replanned = await post(server, `/v1/plans/${id}/replan`, { now: "10:00", newOrders, options: {} });
  const { unassigned, summary } = replanned.plan;
  const result = `${inSeconds(replanned.seconds)}: ${summary.vehicles} vehicles, ${unassigned.length} unassigned`;
  return [...rows, [`a replan at 10:00 with ${newOrders.length} new orders`, result]];
}

async function cancelSeconds(server: string, problem: Problem): Promise<string> {
  const url = `${server}/v1/plans/${(await call<PlanRecord>(`${server}/v1/plans`, problem)).id}`;
  await until(async () => (await call<PlanRecord>(url)).progress?.phase === "travel-times");
  await sleep(3000);
  const [{ status }, seconds] = await timed(() => call<PlanRecord>(`${url}/cancel`, {}));
  return `${status} after ${inSeconds(seconds)}`;
}

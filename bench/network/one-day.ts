/** Plans one day on the Randstad in a process of its own, and prints a row of the table of sizes. */
import { plan } from "../../src/index.js";
import { dayOn } from "../days.js";
import { timed } from "../parts.js";
import { randstad } from "../randstad.js";

const [data, orders, zones, limit]: string[] = process.argv.slice(2);
const { graph, network } = await randstad(data, zones === "5" ? 5 : 96);
let prepared: number | undefined;
const [{ summary, unassigned }, seconds] = await timed(() =>
  plan(
    { ...dayOn(graph, Number(orders), 1), options: { timeLimitSeconds: Number(limit) } },
    {
      network,
      onProgress: ({ phase, elapsedSeconds }) => {
        if (phase === "search") prepared ??= elapsedSeconds;
      },
    },
  ),
);
const megabytes: string = (process.resourceUsage().maxRSS / 1024).toFixed(0);
console.log(
  JSON.stringify([
    orders,
    zones,
    `${limit} s`,
    `${prepared?.toFixed(1)} s`,
    `${seconds.toFixed(1)} s`,
    `${megabytes} MB`,
    summary.vehicles,
    unassigned.length,
  ]),
);

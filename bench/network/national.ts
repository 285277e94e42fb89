import { statSync } from "node:fs";
import { join } from "node:path";
import { writeText } from "../../src/formats/files.js";
import { linksCsv } from "../../src/formats/network/write-links.js";
import { WorkerPool } from "../../src/planning/workers/pool.js";
import { Reach } from "../../src/roads/components.js";
import { linksOf } from "../../src/roads/graph.js";
import { Guides } from "../../src/roads/hierarchy/guides.js";
import { profileTableOf, type RoadNetwork } from "../../src/roads/network.js";
import { drivingOf } from "../../src/roads/path-cache.js";
import { PathFinder } from "../../src/roads/path-finder.js";
import { junctionPlace } from "../../src/roads/place.js";
import { MEGABYTE } from "../../src/settings.js";
import { batchesOf } from "../../src/store/batches.js";
import { simulateRushHours } from "../../src/traffic/rush-hours.js";
import { range } from "../../src/util/arrays.js";
import { Random } from "../../src/util/random.js";
import { DATE } from "../days.js";
import { call, inWorkshop, timed } from "../parts.js";
import { type Environment, type Started, serve, succeed } from "../processes.js";
import { inSeconds, markdownTable, mean, quantile } from "../table.js";

const RANDSTAD = { minX: 75_000, minY: 422_000, maxX: 146_000, maxY: 492_000 } as const;

function cost({ seconds, peakMegabytes }: Started): string {
  return `${seconds.toFixed(0)} s, ${peakMegabytes.toFixed(0)} MB`;
}

export function national(data: string): Promise<void> {
  return inWorkshop(async ({ store, environment, folder }) => {
    const first = await succeed(["network", "import", join(data, "roads", "nl-drive.osm.pbf"), "--json"], environment);
    const snapshot = await store.roads.snapshot();
    const [region, pulled] = await timed(() => snapshot.pull(RANDSTAD));
    const [whole, pulledWhole] = await timed(() => snapshot.pull(snapshot.extent));

    const release = join(folder, "release.csv");
    const changed = function* (): ReturnType<typeof linksOf> {
      let count = 0;
      for (const link of linksOf(whole.graph))
        yield count++ % 100 === 0 ? { ...link, speedKmh: 0.9 * link.speedKmh } : link;
    };
    await writeText(release, linksCsv(batchesOf(changed(), 1000)));
    const second = await succeed(["network", "import", release, "--json"], environment);
    console.log(
      markdownTable([
        ["measured", "result"],
        [`import of ${JSON.parse(first.stdout).links} links`, cost(first)],
        [`again as CSV, with ${JSON.parse(second.stdout).difference.changed} changed`, cost(second)],
        [`pull of the Randstad, ${region.graph.linkCount} links`, `${pulled.toFixed(1)} s`],
        ["pull of the whole", `${pulledWhole.toFixed(1)} s`],
        ...(await comparePaths(region, "the Randstad")),
        ...(await comparePaths(whole, "the whole")),
        await afterNewSpeeds(environment),
        ...(await backupAndRestore(join(folder, "backup.jsonl.gz"), environment)),
      ]),
    );
  });
}

/** A plain Dijkstra here is the same search without a guide: it too stops at its goal. */
async function comparePaths({ graph, ...rest }: RoadNetwork, name: string): Promise<string[][]> {
  const network = { ...rest, graph, speeds: profileTableOf(graph, simulateRushHours(linksOf(graph), 1)) };
  const conditions = { network, date: DATE, profile: { maxSpeedKmh: 80 } };
  const pool = new WorkerPool();
  const [guide, prepared] = await timed(() => new Guides(graph, pool.take().run).guideFor(conditions));
  await pool.close();
  const finders = [undefined, guide].map((own) => new PathFinder(drivingOf(conditions), own));
  const junctions = range(0, graph.junctionCount).filter((junction) => graph.reach[junction] === Reach.main);
  const random = new Random(1);
  const rows = [[`the hierarchy and metrics of ${name}`, inSeconds(prepared)]];
  for (const [from, until] of [
    [0, 24],
    [7, 9],
  ]) {
    const milliseconds: number[][] = [[], []];
    for (const _ of range(0, 150)) {
      const [start, end] = [0, 1].map(() => junctionPlace(graph, random.pick(junctions)));
      const departure = 3600 * (from + (until - from) * random.fraction());
      const arrivals: number[] = [];
      for (const [which, finder] of finders.entries()) {
        const [path, seconds] = await timed(() => finder.forward(start, end, departure));
        arrivals.push(path?.arrival ?? Number.NaN);
        milliseconds[which].push(1000 * seconds);
      }
      if (!(Math.abs(arrivals[0] - arrivals[1]) < 1e-6))
        throw new Error(`The two searches arrive at ${arrivals.join(" and ")}`);
    }
    const compared = ([plain, guided]: number[]): string =>
      `${guided.toFixed(2)} ms against ${plain.toFixed(1)} ms, ${(plain / guided).toFixed(0)} times as fast`;
    const [medians, means] = [milliseconds.map((times) => quantile(times, 0.5)), milliseconds.map(mean)];
    rows.push([
      `paths on ${name}, leaving from ${from}:00 to ${until}:00`,
      `median ${compared(medians)}; mean ${compared(means)}`,
    ]);
  }
  return rows;
}

/** From the end of a command that changes every speed, until a running server answers a path with the new ones. */
async function afterNewSpeeds(environment: Environment): Promise<string[]> {
  const server = await serve(environment);
  const path = (): Promise<unknown> => call(`${server.url}/v1/paths?from=92000,437000&to=233000,582000&depart=08:00`);
  await path();
  await succeed(["speeds", "simulate"], environment);
  const [, seconds] = await timed(path);
  const [, next] = await timed(path);
  const megabytes = server.megabytes("VmHWM").toFixed(0);
  await server.stop();
  return [
    "a path over HTTP, at once after all speeds have changed",
    `${inSeconds(seconds)}, and ${inSeconds(next)} for the next; ${megabytes} MB`,
  ];
}

async function backupAndRestore(file: string, environment: Environment): Promise<string[][]> {
  const backup = await succeed(["backup", file], environment);
  const rows = [[`a backup, of ${(statSync(file).size / MEGABYTE).toFixed(0)} MB`, cost(backup)]];
  await inWorkshop(async (empty) => {
    rows.push(["its restore", cost(await succeed(["restore", file], empty.environment))]);
  });
  return rows;
}

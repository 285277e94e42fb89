import { join } from "node:path";
import { writeText } from "../../src/formats/files.js";
import { linksCsv } from "../../src/formats/network/write-links.js";
import { Calendar } from "../../src/model/time.js";
import { withLandmarks } from "../../src/planning/travel-source/landmarks.js";
import { WorkerPool } from "../../src/planning/workers/pool.js";
import { Reach } from "../../src/roads/components.js";
import { Driving } from "../../src/roads/driving.js";
import { linksOf } from "../../src/roads/graph.js";
import { profileTableOf, type RoadNetwork } from "../../src/roads/network.js";
import { PathFinder } from "../../src/roads/path-finder.js";
import { junctionPlace } from "../../src/roads/place.js";
import { batchesOf } from "../../src/store/database.js";
import { simulateRushHours } from "../../src/traffic/rush-hours.js";
import { range } from "../../src/util/arrays.js";
import { Random } from "../../src/util/random.js";
import { DATE } from "../days.js";
import { inWorkshop, timed } from "../parts.js";
import { type Started, succeed } from "../processes.js";
import { markdownTable, quantile } from "../table.js";

const RANDSTAD = { minX: 75_000, minY: 422_000, maxX: 146_000, maxY: 492_000 } as const;

export function national(data: string): Promise<void> {
  return inWorkshop(async ({ store, environment, folder }) => {
    const cost = ({ seconds, peakMegabytes }: Started): string =>
      `${seconds.toFixed(0)} s, ${peakMegabytes.toFixed(0)} MB`;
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
      ]),
    );
  });
}

/** A plain Dijkstra here is the same search without landmarks: it too stops at its goal. */
async function comparePaths({ graph, ...rest }: RoadNetwork, name: string): Promise<string[][]> {
  const pool = new WorkerPool();
  const [network, prepared] = await timed(() =>
    withLandmarks({ ...rest, graph, speeds: profileTableOf(graph, simulateRushHours(linksOf(graph), 1)) }, pool.take()),
  );
  await pool.close();
  const finders = [undefined, network.landmarks].map(
    (landmarks) => new PathFinder(new Driving(network, new Calendar(DATE), { maxSpeedKmh: 80 }), landmarks),
  );
  const [random, junctions] = [
    new Random(1),
    range(0, graph.junctionCount).filter((junction) => graph.reach[junction] === Reach.main),
  ];
  const milliseconds: number[][] = [[], []];
  for (const _ of range(0, 150)) {
    const [from, to] = [0, 1].map(() => junctionPlace(graph, random.pick(junctions)));
    const departure = 86_400 * random.fraction();
    const arrivals: number[] = [];
    for (const [which, finder] of finders.entries()) {
      const [path, seconds] = await timed(() => finder.forward(from, to, departure));
      arrivals.push(path?.arrival ?? Number.NaN);
      milliseconds[which].push(1000 * seconds);
    }
    if (!(Math.abs(arrivals[0] - arrivals[1]) < 1e-6))
      throw new Error(`The two searches arrive at ${arrivals.join(" and ")}`);
  }
  const [plain, guided] = milliseconds.map((times) => quantile(times, 0.5));
  return [
    [
      `median path on ${name}`,
      `${guided.toFixed(1)} ms against ${plain.toFixed(1)} ms for Dijkstra; speeds and landmarks took ${prepared.toFixed(1)} s`,
    ],
  ];
}

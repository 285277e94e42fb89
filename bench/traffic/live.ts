import { once } from "node:events";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync, gzipSync } from "node:zlib";
import { writeText } from "../../src/formats/files.js";
import type { Point } from "../../src/model/coordinates.js";
import type { Plan } from "../../src/model/plan.js";
import { DAY, formatInstant } from "../../src/model/time.js";
import { linksOf } from "../../src/roads/graph.js";
import type { Link } from "../../src/roads/link.js";
import type { Store } from "../../src/store/store.js";
import type { SpeedsStatus } from "../../src/upkeep/traffic/speeds-status.js";
import { range } from "../../src/util/arrays.js";
import { call, inWorkshop, timed } from "../parts.js";
import { type Environment, serve, succeed } from "../processes.js";
import { markdownTable, mean, quantile } from "../table.js";

/** The speed in a rush hour, as a share of the off-peak one. */
const RUSH_SHARE: number = 0.6;
/** The measurements are of a quiet evening, so they belie any usual jam. That is when they cost a path most. */
const USUAL_TRAFFIC: Record<string, { isSlow(link: Link): boolean; deliveries: number }> = {
  "no jam": { isSlow: () => false, deliveries: 30 },
  "a jam on a fifth of the motorways": {
    isSlow: ({ roadClass, geometry: [x, y] }) =>
      roadClass === "motorway" && (Math.floor(x / 5000) + 2 * Math.floor(y / 5000)) % 5 === 0,
    deliveries: 3,
  },
  "a jam on every main road": {
    isSlow: ({ roadClass }) => ["motorway", "trunk", "primary"].includes(roadClass),
    deliveries: 3,
  },
};
const PATHS_PER_MINUTE: number = 40;
const TIME_ZONE: string = "Europe/Amsterdam";

/** A server on the national network polls a feed that has a new national speed file each minute. It takes 45 minutes. */
export function live(data: string): Promise<void> {
  return inWorkshop(async ({ store, folder, environment }) => {
    await succeed(["network", "import", join(data, "roads", "nl-drive.osm.pbf")], environment);
    await succeed(["speeds", "ingest", join(data, "speeds", "ndw-2026", "sites.csv.gz")], environment);
    for (const [name, { isSlow, deliveries }] of Object.entries(USUAL_TRAFFIC)) {
      console.log(`\nUsually ${name}\n`);
      await keepUp(
        data,
        environment,
        await withRushHour(store, join(folder, "rush.csv"), environment, isSlow),
        deliveries,
      );
    }
  });
}

/** Gives some links a rush hour that lasts all day, so that the hour of the run plays no part. Returns places to drive between. */
async function withRushHour(
  store: Store,
  file: string,
  environment: Environment,
  isSlow: (link: Link) => boolean,
): Promise<Point[]> {
  const snapshot = await store.roads.snapshot();
  const [rows, places]: [string[], Point[]] = [[], []];
  for (const link of linksOf((await snapshot.pull(snapshot.extent)).graph)) {
    if (isSlow(link)) rows.push(`${link.id},both,all,00:15,24:00,${Math.round(RUSH_SHARE * link.speedKmh)}\n`);
    if (link.roadClass === "primary") places.push({ x: link.geometry[0], y: link.geometry[1] });
  }
  await writeText(file, ["link_id,direction,days,start,end,speed_kmh\n", ...rows]);
  if (rows.length > 0) await succeed(["speeds", "import", file], environment);
  return places;
}

/** The real file with this minute's time. Every seventh block of sites is in a jam, which moves on every ten minutes. */
function fileOf(xml: string, minute: number): Buffer {
  let count = 0;
  const stamp = new Date(60_000 * minute).toISOString();
  const changed = xml
    .replace(/(?<=<measurementTimeDefault>)[^<]+/g, stamp)
    .replace(/(?<=<speed>)\d+/g, (kmh) =>
      (Math.floor(count++ / 200) + Math.floor(minute / 10)) % 7 === 0 ? String(Math.ceil(Number(kmh) / 5)) : kmh,
    );
  return gzipSync(changed, { level: 1 });
}

async function keepUp(data: string, environment: Environment, places: Point[], deliveries: number): Promise<void> {
  const xml = gunzipSync(readFileSync(join(data, "speeds", "ndw", "trafficspeed-2025-08-15.xml.gz"))).toString();
  let file: Buffer | undefined;
  const feed = createServer((_, response) => (file ? response.end(file) : response.writeHead(304).end()));
  await once(feed.listen(0, "127.0.0.1"), "listening");
  const server = await serve({
    ...environment,
    SPITS_FEEDS: `http://127.0.0.1:${(feed.address() as AddressInfo).port}/`,
  });
  const clockIn = (days: number): string => formatInstant(Math.floor(Date.now() / 1000) + days * DAY, TIME_ZONE);
  /** Next week's date has the same usual speeds, and no live ones. */
  const secondsFor = async (pair: number, days: number): Promise<number> => {
    const [from, to] = [7919, 104_729].map((prime) => places[(prime * (pair + 1)) % places.length]);
    const query = `from=${from.x},${from.y}&to=${to.x},${to.y}&date=${clockIn(days).slice(0, 10)}&depart=${clockIn(0).slice(11, 19)}`;
    return (await timed(() => fetch(`${server.url}/v1/paths?${query}`).then((answer) => answer.arrayBuffer())))[1];
  };
  const problem = {
    depots: [{ id: "d", location: places[0] }],
    vehicles: [{ id: "v" }],
    orders: [{ id: "o", location: places[1] }],
  };
  const plan = { routes: [{ vehicleType: "v", stops: [{ kind: "order", id: "o" }] }] };
  const minuteInUse = async (): Promise<number> => {
    const { revisions } = await call<Plan>(`${server.url}/v1/evaluations`, { problem, plan, start: "earliest" });
    return Date.parse(revisions?.live?.measuredAt ?? "1970") / 60_000;
  };
  for (const days of [0, 7]) await secondsFor(0, days);
  await minuteInUse();

  const rounds: { lag: number; megabytes: number; today: number[]; later: number[] }[] = [];
  let slowest = 0;
  for (const round of range(0, deliveries)) {
    // The job runs on the minute. The file is of the minute before, as NDW's are.
    const due = Math.ceil((Date.now() + 3000) / 60_000);
    const next = fileOf(xml, due - 1);
    await sleep(60_000 * due - Date.now() - 100);
    file = next;
    while ((await minuteInUse()) < due - 1) {
      slowest = Math.max(slowest, (await timed(() => call(`${server.url}/healthz`)))[1]);
      await sleep(250);
    }
    const lag = Date.now() / 1000 - 60 * due;
    await sleep(Math.max(0, 60_000 * due + 30_000 - Date.now()));
    const [today, later]: number[][] = [[], []];
    for (const pair of range(round * PATHS_PER_MINUTE, (round + 1) * PATHS_PER_MINUTE)) {
      today.push(await secondsFor(pair, 0));
      later.push(await secondsFor(pair, 7));
    }
    rounds.push({ lag, megabytes: server.megabytes(), today, later });
  }
  const { runs } = await call<{ runs: { status: string; message: string; startedAt: string; endedAt: string }[] }>(
    `${server.url}/v1/jobs/feeds`,
  );
  const { live } = await call<SpeedsStatus>(`${server.url}/v1/speeds`);
  await server.stop();
  feed.close().closeAllConnections();

  const lags = rounds.map(({ lag }) => lag);
  const inMilliseconds = (day: "today" | "later"): string => {
    const all = rounds.flatMap((round) => round[day]);
    return [mean(all), quantile(all, 0.5), quantile(all, 0.95)]
      .map((seconds) => (1000 * seconds).toFixed(1))
      .join(" / ");
  };
  const longestRun = Math.max(
    ...runs.slice(0, deliveries).map(({ startedAt, endedAt }) => Date.parse(endedAt) - Date.parse(startedAt)),
  );
  console.log(
    markdownTable([
      ["measured", "result"],
      ["the last delivery", runs[0].message],
      ["sites with live speeds", live?.sites ?? 0],
      ["seconds until in use: median, most", `${quantile(lags, 0.5).toFixed(1)}, ${Math.max(...lags).toFixed(1)}`],
      [
        `longest of the last ${Math.min(deliveries, runs.length)} runs of the job`,
        `${(longestRun / 1000).toFixed(1)} s`,
      ],
      ["slowest /healthz meanwhile", `${(1000 * slowest).toFixed(0)} ms`],
      ["MB after each delivery", rounds.map(({ megabytes }) => megabytes.toFixed(0)).join(" ")],
      ["ms for a path with live speeds: mean / median / 95%", inMilliseconds("today")],
      ["the same without", inMilliseconds("later")],
    ]),
  );
}

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { gunzipSync } from "node:zlib";
import { packagePath } from "../../src/package-path.js";
import { type BatchReport, batchSummary } from "../../src/upkeep/traffic/batch.js";
import { range } from "../../src/util/arrays.js";
import { call, inWorkshop, timed } from "../parts.js";
import { serve, succeed } from "../processes.js";
import { markdownTable } from "../table.js";

const ROUNDS: number = 3;

/** NDW's own site table is not at hand, so each site gets a made-up place on the example network. */
export function throughput(data: string): Promise<void> {
  return inWorkshop(async ({ environment }) => {
    await succeed(["network", "import", packagePath("examples", "schematic-randstad.csv")], environment);
    const file = readFileSync(join(data, "speeds", "ndw", "trafficspeed-2025-08-15.xml.gz"));
    const unpacked = gunzipSync(file);
    const ids = [
      ...new Set([...unpacked.toString().matchAll(/<measurementSiteReference id="(.*?)"/g)].map(([, id]) => id)),
    ];
    const first = await serve(environment);
    await call(
      `${first.url}/v1/measurements`,
      [
        "site_id,x,y,heading",
        ...ids.map((id, at) => `${id},${90_000 + 2 * at},${440_000 + ((37 * at) % 40_000)},90`),
      ].join("\n"),
    );
    await first.stop();

    const server = await serve(environment);
    const deliver = (body: string | object): Promise<[BatchReport, number]> =>
      timed(() => call<BatchReport>(`${server.url}/v1/measurements`, body));
    let [slowest, isDone] = [0, false];
    const probe = async (): Promise<void> => {
      for (; !isDone; await sleep(20))
        slowest = Math.max(slowest, (await timed(() => call(`${server.url}/healthz`)))[1]);
    };
    await call(`${server.url}/healthz`);
    const [probing, [report, seconds]] = [probe(), await deliver(file)];
    isDone = true;
    await probing;
    const megabytes = server.megabytes("VmHWM");

    const rounds: string[] = [];
    for (const round of range(0, ROUNDS)) {
      const rows = range(0, 100_000).map(
        (at) =>
          `${ids[at % ids.length]},2025-08-18T08:${10 + 10 * round + Math.floor(at / ids.length)}Z,${20 + (at % 90)}`,
      );
      const [{ used }, took] = await deliver(["site_id,time,speed_kmh", ...rows].join("\n"));
      rounds.push(`${used} in ${took.toFixed(1)} s`);
    }
    await server.stop();
    console.log(
      markdownTable([
        ["measured", "result"],
        [
          `${(unpacked.length / 1e6).toFixed(0)} MB of DATEX II for ${ids.length} sites`,
          `${seconds.toFixed(1)} s; ${batchSummary(report)}`,
        ],
        ["peak memory of the server", `${megabytes.toFixed(0)} MB`],
        ["slowest /healthz meanwhile", `${(1000 * slowest).toFixed(0)} ms`],
        ["batches of CSV, one after another", rounds.join("; ")],
      ]),
    );
  });
}

import { readFileSync } from "node:fs";
import { dumpDatabase } from "../../scripts/release/dump.js";
import { packagePath } from "../../src/package-path.js";
import type { PlanRecord } from "../../src/store/plans.js";
import { range } from "../../src/util/arrays.js";
import { Random } from "../../src/util/random.js";
import { inWorkshop } from "../parts.js";
import { serve } from "../processes.js";
import { BoltProxy, type Mishap } from "./bolt-proxy.js";
import { exampleDay } from "./example.js";

const PLANS: number = 50;
/** One commit in five has a mishap. */
const MISHAP_SHARE: number = 0.2;
/** A withheld answer costs five seconds, so it is drawn less often. */
const MISHAPS: Mishap[] = [
  ...Array<Mishap>(7).fill("answer lost"),
  ...Array<Mishap>(2).fill("commit lost"),
  "answer withheld",
];

/** Random ids, tokens and moments, which differ between any two runs. */
const VARIABLE_TEXT: RegExp = /[\da-f]{8}(-[\da-f]{4}){3}-[\da-f]{12}|20\d\d-\d\d-\d\dT[\d:]+\.\d+Z/g;
const VARIABLE_KEYS: RegExp = /At$|^(claimedUntil|progress|statistics|elapsedSeconds|timing)$/;

/** Does the same work on two empty stores, once through a proxy that spoils commits, and compares all that comes of it. */
export async function lostCommits(): Promise<void> {
  const [smooth, rough] = [await work(0), await work(MISHAP_SHARE)];
  for (const key of ["answers", "stored"] as const) {
    const different = rough[key].filter((text, at) => text !== smooth[key][at]);
    console.log(
      `${key}: ${smooth[key].length} without mishaps, ${rough[key].length} with, ${different.length} different`,
    );
    for (const text of different.slice(0, 2)) console.log(text, "\n", smooth[key][rough[key].indexOf(text)]);
    if (different.length > 0 || smooth[key].length !== rough[key].length) process.exitCode = 1;
  }
}

function steady(value: unknown): string {
  return JSON.stringify(value, (key, inner) => {
    if (VARIABLE_KEYS.test(key)) return undefined;
    return key === "plan" && typeof inner === "string" ? JSON.parse(inner) : inner;
  }).replace(VARIABLE_TEXT, "*");
}

async function work(mishapShare: number): Promise<Record<"answers" | "stored", string[]>> {
  const [answers, stored]: string[][] = [[], []];
  await inWorkshop(async ({ environment, store: { connection } }) => {
    const [proxy, random] = [await BoltProxy.before(connection.uri), new Random(1)];
    proxy.nextMishap = () => (random.chance(mishapShare) ? random.pick(MISHAPS) : undefined);
    const quiet = { SPITS_CRON_INBOX: "off", SPITS_CRON_PRUNE: "off", SPITS_CRON_WATCH: "off" };
    const server = await serve({ ...environment, ...quiet, NEO4J_URI: proxy.uri, NEO4J_PASSWORD: connection.password });
    await requests(async (method, path, body) => {
      const text = typeof body === "string" ? body : JSON.stringify(body);
      const response = await fetch(server.url + path, { method, body: text });
      const answer = JSON.parse((await response.text()) || "{}");
      if (!response.ok) throw new Error(`${method} ${path} answered ${response.status}: ${answer.detail}`);
      answers.push(steady([method, path, response.status, answer]));
      return answer;
    });
    await server.stop();
    proxy.close();
    if (mishapShare > 0) console.log(proxy.counts);

    const { nodes, relationships } = await dumpDatabase(connection);
    const contents = nodes.map(({ labels, properties }) => steady([labels, properties]));
    stored.push(
      ...contents.filter((_, at) => !["Receipt", "Lease"].includes(nodes[at].labels[0])),
      ...relationships.map(({ from, to, ...rest }) => contents[from] + steady(rest) + contents[to]),
    );
  });
  return { answers, stored: stored.sort() };
}

/** No request is sent twice. */
async function requests(
  send: (method: string, path: string, body?: object | string) => Promise<Pick<PlanRecord, "id">>,
): Promise<void> {
  const example = (name: string): string => readFileSync(packagePath("examples", name), "utf8");
  await send("POST", "/v1/network/imports", example("schematic-randstad.csv"));
  await send("POST", "/v1/speeds/imports", example("schematic-randstad-speeds.csv"));
  for (const round of range(0, 10)) {
    const rows = range(1, 100).map((link) => `s${link},forward,2025-09-02 08:${10 + round},${40 + round}`);
    await send("POST", "/v1/measurements", ["link_id,direction,time,speed_kmh", ...rows].join("\n"));
    await send("PATCH", `/v1/network/links/s${round + 1}`, { speedKmh: 50 + round });
    const closure = { linkId: `s${round + 1}`, start: "2199-01-01T08:00", end: "2199-01-01T09:00" };
    const { id } = await send("POST", "/v1/closures", closure);
    if (round % 2 === 1) await send("DELETE", `/v1/closures/${id}`);
  }
  await send("POST", "/v1/jobs/refresh/runs?wait=120");
  await send("POST", "/v1/network/rollback");
  await send("PATCH", "/v1/network/links/s20", { speedKmh: 45 });
  for (const seed of range(0, PLANS)) {
    const day = exampleDay({ iterations: 300, seed, threads: 1 });
    const { id } = await send("POST", "/v1/plans?wait=120", day);
    if (seed % 5 === 0)
      await send("POST", `/v1/plans/${id}/edits`, { edits: [{ type: "unassign", id: day.orders[seed % 30].id }] });
  }
}

import type { Problem } from "../../src/index.js";
import { LIMITS } from "../../src/model/limits.js";
import { ENDPOINTS } from "../../src/service/endpoints/all.js";
import type { PlanRecord } from "../../src/store/plans.js";
import { groupBy, range } from "../../src/util/arrays.js";
import type { UploadKind } from "../corruptions/read-as.js";
import { OVERSIZED_FILES } from "../oversized-files.js";
import { call, timed } from "../parts.js";
import { serve } from "../processes.js";
import { inSeconds, markdownTable } from "../table.js";
import { exampleDay, withExample } from "./example.js";
import { withHealthProbe } from "./health-probe.js";
import { OVERSIZED_JSON, type OversizedBody } from "./oversized-json.js";

const HEAP_MEGABYTES: number = 1024;
const MATRIX_PLACES: number = 3000;

/** By the name of its operation: what kind of file a route takes. */
const UPLOADS: Record<string, UploadKind | undefined> = {
  createPlan: "orders",
  readProblem: "orders",
  openOrderList: "orders",
  saveFleet: "fleet",
  importNetwork: "network",
  importAddresses: "addresses",
  importSpeeds: "speeds",
  importTolls: "tolls",
  addMeasurements: "measurements",
  importClosures: "situations",
};

interface Trial {
  kind: "JSON" | "files";
  route: string;
  body: string;
  status: number;
  seconds: number;
  healthSeconds: number;
}

/** Posts every oversized body to every route that takes its kind, on a server with a small heap. */
export function oversized(): Promise<void> {
  return withExample(async ({ environment }) => {
    const server = await serve({ ...environment, NODE_OPTIONS: `--max-old-space-size=${HEAP_MEGABYTES}` });
    const { id } = await call<PlanRecord>(`${server.url}/v1/plans?wait=60`, exampleDay({ iterations: 100 }));
    const routes = ENDPOINTS.filter(({ body }) => body);
    const send = async (method: string, path: string, body: Buffer, type: string): Promise<number> => {
      const address = server.url + path.replace(/\{\w+\}/, path.includes("/links/") ? "s1" : id);
      const response = await fetch(address, { method: method.toUpperCase(), body, headers: { "Content-Type": type } });
      await response.arrayBuffer();
      return response.status;
    };

    const trials: Trial[] = [];
    const bodies: (OversizedBody & { kind?: UploadKind })[] = [...OVERSIZED_JSON, ...OVERSIZED_FILES];
    for (const { name, kind, make } of bodies) {
      const [bytes, type] = [make(), kind ? "application/octet-stream" : "application/json"];
      for (const { method, path } of routes.filter((route) => !kind || UPLOADS[route.name] === kind)) {
        const [[status, seconds], healthSeconds] = await withHealthProbe(server.url, () =>
          timed(() => send(method, path, bytes, type)),
        );
        const route = `${method.toUpperCase()} ${path}`;
        trials.push({ kind: kind ? "files" : "JSON", route, body: name, status, seconds, healthSeconds });
      }
    }
    report(trials);

    const bomb = (OVERSIZED_JSON.find(({ name }) => name.startsWith("38 million")) as OversizedBody).make();
    const [[statuses, seconds], healthSeconds] = await withHealthProbe(server.url, () =>
      timed(() => Promise.all(range(0, 20).map(() => send("post", "/v1/plans", bomb, "application/json")))),
    );
    console.log(
      `Twenty at once: ${[...new Set(statuses)]} within ${inSeconds(seconds)}, and /healthz within ${(1000 * healthSeconds).toFixed(0)} ms.`,
      `The server's peak memory was ${server.peakMegabytes.toFixed(0)} MB.`,
    );
    await postLargestValid(server.url);
    await server.stop();
    console.log(server.stderr);
  });
}

/** How long problems that are large, but within the limits, hold up other requests. */
async function postLargestValid(url: string): Promise<void> {
  const day = exampleDay({ timeLimitSeconds: 60 });
  const orders = range(0, LIMITS.orders).map((at) => ({ ...day.orders[at % day.orders.length], id: `${at}` }));
  const places = range(0, MATRIX_PLACES);
  const problems: Record<string, Problem> = {
    [`${orders.length} orders`]: { ...day, orders },
    [`a matrix of ${places.length} places`]: {
      depots: [{ id: "depot", location: { index: 0 } }],
      vehicles: [{ id: "van" }],
      orders: places.slice(1).map((index) => ({ id: `${index}`, location: { index } })),
      travel: {
        kind: "matrix",
        zoneStarts: [0],
        durations: [places.map((from) => places.map((to) => Math.abs(to - from)))],
      },
    },
  };
  for (const [name, problem] of Object.entries(problems)) {
    const request = { method: "POST", body: JSON.stringify(problem), headers: { "Content-Type": "application/json" } };
    const [[response, seconds], healthSeconds] = await withHealthProbe(url, () =>
      timed(() => fetch(`${url}/v1/plans`, request)),
    );
    if (!response.ok) throw new Error(`${name} got ${response.status}: ${await response.text()}`);
    await call(`${url}/v1/plans/${((await response.json()) as PlanRecord).id}/cancel`, {});
    console.log(`Accepted ${name} in ${inSeconds(seconds)}, and /healthz within ${inSeconds(healthSeconds)}.`);
  }
}

function report(trials: Trial[]): void {
  const isRefused = ({ status }: Trial): boolean => status >= 400 && status < 500;
  const rows = [...groupBy(trials, ({ kind }) => kind)].map(([kind, own]) => [
    kind,
    new Set(own.map(({ route }) => route)).size,
    own.length,
    own.filter(isRefused).length,
    inSeconds(Math.max(...own.map(({ seconds }) => seconds))),
    `${(1000 * Math.max(...own.map(({ healthSeconds }) => healthSeconds))).toFixed(0)} ms`,
  ]);
  console.log(
    markdownTable([["bodies", "routes", "requests", "refused with 4xx", "slowest", "slowest /healthz"], ...rows]),
  );
  for (const trial of trials.filter((each) => !isRefused(each) || each.seconds > 2 || each.healthSeconds > 0.25)) {
    const { route, body, status, seconds, healthSeconds } = trial;
    console.log(`${route}, ${body}: ${status} in ${inSeconds(seconds)}, /healthz in ${inSeconds(healthSeconds)}`);
  }
}

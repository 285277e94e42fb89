import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { expect, inject, onTestFinished, test } from "vitest";
import { freePort, killNeo4j, serve, startRedis, startWorker, until } from "../../bench/processes.js";
import { EXAMPLE, folder } from "../support/files.js";
import { ERRAND, FORK } from "../support/fork.js";
import { times } from "../support/generate.js";
import { api, ask, clientOf, environment, freshStore } from "../support/store.js";

const DAY = JSON.parse(readFileSync(EXAMPLE.day, "utf8"));
const lasting = (timeLimitSeconds) => ({ ...DAY, options: { timeLimitSeconds } });
const exampleStore = () => freshStore(readFileSync(EXAMPLE.network));
const becomes = (store, id, status) => until(async () => (await store.plans.stateOf(id)).status === status);
/** The claim of a killed process would otherwise hold for some seconds more. */
const endClaims = () => ask("MATCH (plan:Plan) SET plan.claimedUntil = 0");

async function owned(starting) {
  const started = await starting;
  onTestFinished(() => started.stop("SIGKILL"));
  return started;
}

test("a plan is run again after a crash, a bounded number of times", async () => {
  const store = await exampleStore();
  const server = await owned(serve(environment()));
  const ids = [];
  for (const _ of times(2, String)) ids.push((await clientOf(server.url).post("/v1/plans", lasting(1.5))).body.id);
  await becomes(store, ids[0], "running");
  await server.stop("SIGKILL");
  await endClaims();
  await ask("MATCH (plan:Plan {id: $id}) SET plan.attempts = 3", { id: ids[1] });
  const { get } = await api(store);
  expect((await get(`/v1/plans/${ids[0]}?wait=60`)).body).toMatchObject({ status: "done", plan: { unassigned: [] } });
  expect((await get(`/v1/plans/${ids[1]}?wait=60`)).body).toMatchObject({
    status: "failed",
    error: { message: expect.stringContaining("started 3 times") },
  });
});

test("an upload that a killed server leaves behind is gone once a server has started", async () => {
  await freshStore();
  const TMPDIR = folder();
  const killed = await owned(serve({ ...environment(), TMPDIR }));
  const upload = request(`${killed.url}/v1/network/imports`, {
    method: "POST",
    headers: { "Content-Type": "text/csv" },
  });
  upload.on("error", () => undefined).write(FORK);
  await until(() => readdirSync(TMPDIR, { recursive: true }).length > 1);
  await killed.stop("SIGKILL");
  expect(readdirSync(TMPDIR)).toHaveLength(1);
  await owned(serve({ ...environment(), TMPDIR }));
  expect(readdirSync(TMPDIR)).toEqual([]);
});

test.each([
  ["SIGTERM", 2, "done"],
  ["SIGINT", 3600, "queued"],
])("%s leaves a running plan of %d s %s", async (signal, seconds, status) => {
  const store = await exampleStore();
  const server = await owned(serve(environment()));
  const { id } = (await clientOf(server.url).post("/v1/plans", lasting(seconds))).body;
  await becomes(store, id, "running");
  expect([await server.stop(signal), (await store.plans.stateOf(id)).status]).toEqual([0, status]);
});

test("a thread that runs out of memory fails only its own plan", async () => {
  const lane = times(20_000, (at) => {
    const line = `LINESTRING(${121_000 + 4 * at} 450000,${121_004 + 4 * at} 450000)`;
    return `s${at},${at ? `j${at}` : "E2"},j${at + 1},residential,0,30,4,"${line}"`;
  });
  const { post } = await api(await freshStore(FORK + lane.join("\n")), { SPITS_THREAD_MB: "16" });
  const far = { ...ERRAND, orders: [{ id: "far", location: { junction: "j20000" } }] };
  expect((await post("/v1/plans?wait=60", far)).body).toMatchObject({
    status: "failed",
    error: { message: expect.stringContaining("memory") },
  });
  expect((await post("/v1/plans?wait=60", ERRAND)).body.status).toBe("done");
});

test("while Neo4j is away the API answers 503, and it recovers by itself", async (context) => {
  if (!inject("privateDataDir")) context.skip("only a private Neo4j can be killed by its id");
  const store = await exampleStore();
  const { get, post } = await api(store);
  const { id } = (await post("/v1/plans", lasting(2))).body;
  await becomes(store, id, "running");
  killNeo4j(inject("privateDataDir"));
  const [refused, ready, health] = await Promise.all([post("/v1/plans", DAY), get("/readyz"), get("/healthz")]);
  expect([refused.status, refused.headers.get("Retry-After"), ready.status, health.status]).toEqual([
    503,
    "5",
    503,
    200,
  ]);
  await until(async () => (await get(`/v1/plans/${id}`)).body.status === "done");
});

test("plans go through Redis to workers, and a wiped Redis or a killed worker loses none. Short ones go beside long ones", async (context) => {
  if (spawnSync("redis-server", ["--version"]).error) context.skip("it needs redis-server");
  const [store, port] = [await freshStore(FORK), await freePort()];
  const variables = { REDIS_URL: `redis://127.0.0.1:${port}` };
  const redis = await owned(startRedis(port));
  const { post, get } = await api(store, variables);
  const before = (await post("/v1/plans?wait=1", ERRAND)).body;
  await redis.stop("SIGKILL");
  const without = (await post("/v1/plans", ERRAND)).body;
  expect([before.status, without.status]).toEqual(["queued", "queued"]);

  await owned(startRedis(port));
  const worker = await owned(startWorker(environment(variables)));
  for (const { id } of [before, without]) expect((await get(`/v1/plans/${id}?wait=60`)).body.status).toBe("done");
  const orders = times(12, (id) => ({ id, location: { x: 99_000 + 50 * id, y: 450_000 } }));
  const { id } = (await post("/v1/plans", { ...ERRAND, orders, options: { timeLimitSeconds: 2 } })).body;
  await becomes(store, id, "running");
  await worker.stop("SIGKILL");
  const second = await owned(startWorker(environment(variables)));
  expect((await get(`/v1/plans/${id}?wait=90`)).body.status).toBe("done");

  const long = (await post("/v1/plans", { ...ERRAND, orders, options: { timeLimitSeconds: 3600 } })).body.id;
  await becomes(store, long, "running");
  const beside = (await post("/v1/plans?wait=60", ERRAND)).body;
  expect([beside.status, (await store.plans.stateOf(long)).status]).toEqual(["done", "running"]);
  await post(`/v1/plans/${long}/cancel`);
  expect(await second.stop("SIGTERM")).toBe(0);
});

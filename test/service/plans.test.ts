import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { succeed, until } from "../../bench/processes.js";
import { sourceOf } from "../../src/formats/files.js";
import { planRecordSchema } from "../../src/service/schemas.js";
import { importNetwork } from "../../src/upkeep/import-network.js";
import { storeSimulatedSpeeds } from "../../src/upkeep/stored-profiles.js";
import { EXAMPLE, file, publicData } from "../support/files.js";
import { ERRAND, FORK, linksThere, THURSDAY } from "../support/fork.js";
import { times } from "../support/generate.js";
import { FORMS } from "../support/spreadsheets.js";
import { api, freshStore } from "../support/store.js";

const DAY = JSON.parse(readFileSync(EXAMPLE.day, "utf8"));
const ENDLESS = { ...DAY, options: { timeLimitSeconds: 3600 } };

async function thesisDayOverHttp(network) {
  const store = await freshStore();
  await importNetwork(store, sourceOf(network));
  await storeSimulatedSpeeds(store, 4);
  const { body } = await (await api(store)).post("/v1/plans?wait=100", {
    ...DAY,
    options: { seed: 3, threads: 1, iterations: 2000 },
  });
  return body.plan;
}

async function thesisDayFromFiles(network) {
  const speeds = file(
    "speeds.csv",
    (await succeed(["speeds", "simulate", "--network", network, "--seed", "4"])).stdout,
  );
  const flags = `--capacity 1000 --date ${THURSDAY} --seed 3 --threads 1 --iterations 2000 --json`.split(" ");
  return JSON.parse(
    (await succeed(["plan", EXAMPLE.orders, "--network", network, "--speeds", speeds, ...flags])).stdout,
  );
}

test.for(["the example", "the real Randstad"])(
  "the thesis' day on %s is one plan, from Neo4j over HTTP and from the files",
  async (which, context) => {
    const network = which === "the example" ? EXAMPLE.network : publicData(context, "roads/randstad-main-links.csv.gz");
    const [overHttp, fromFiles] = await Promise.all([thesisDayOverHttp(network), thesisDayFromFiles(network)]);
    expect(overHttp).toEqual({ ...fromFiles, revisions: { network: 1, speeds: 1 } });
    expect(fromFiles.unassigned).toEqual([]);
  },
);

test("a plan is accepted, read, listed in pages and removed", async () => {
  const { post, get, call } = await api(await freshStore(FORK));
  const accepted = [];
  for (const _ of times(3, String)) accepted.push(await post("/v1/plans", ERRAND));
  expect(accepted.map(({ status }) => status)).toEqual([202, 202, 202]);
  const location = accepted[0].headers.get("Location");
  const { body } = await get(`${location}?wait=30`);
  expect([planRecordSchema.parse(body), body.status, linksThere(body.plan)]).toEqual([body, "done", ["a1+", "a2+"]]);

  const first = (await get("/v1/plans?limit=2")).body;
  const second = (await get(`/v1/plans?limit=2&after=${first.next}`)).body;
  expect([[...first.items, ...second.items].map(({ id }) => id), second.next]).toEqual([
    accepted.map(({ body }) => body.id).reverse(),
    null,
  ]);
  expect([(await call("DELETE", location)).status, (await get(location)).status]).toEqual([204, 404]);
});

test("a retry with the same Idempotency-Key gives the same plan", async () => {
  const { post, get } = await api(await freshStore(FORK));
  const send = (problem) => post("/v1/plans", problem, { "Idempotency-Key": "monday" });
  const [first, second] = await Promise.all([send(ERRAND), send(ERRAND)]);
  expect([second.body.id, (await get("/v1/plans")).body.items.length]).toEqual([first.body.id, 1]);
  expect((await send({ ...ERRAND, orders: [] })).status).toBe(409);
});

test("progress streams, and a cancel keeps the best plan so far", async () => {
  const { post, get } = await api(await freshStore(readFileSync(EXAMPLE.network)), { SPITS_MAX_QUEUE: "1" });
  const { id } = (await post("/v1/plans", ENDLESS)).body;
  const events = get(`/v1/plans/${id}/events`);
  await until(async () => (await get(`/v1/plans/${id}`)).body.plan);
  const waiting = await post("/v1/plans", ENDLESS);
  expect((await post("/v1/plans", ENDLESS)).status).toBe(429);
  expect((await post(`/v1/plans/${waiting.body.id}/cancel`)).body).toMatchObject({ status: "cancelled", plan: null });
  expect((await post(`/v1/plans/${id}/cancel`)).body).toMatchObject({ status: "cancelled", plan: { unassigned: [] } });
  expect((await events).body).toMatch(/^event: progress\n.*"phase":"search".*\n\nevent: cancelled\ndata: .*"routes"/s);
});

test("a cancel before the search has begun ends the plan without waiting for its preparation", async () => {
  const store = await freshStore(FORK);
  const { post, get } = await api(store);
  const snapshot = store.roads.snapshot.bind(store.roads);
  let goOn = () => undefined;
  const held = new Promise((resolve) => {
    goOn = resolve;
  });
  store.roads.snapshot = () => held.then(snapshot);
  const { id } = (await post("/v1/plans", ERRAND)).body;
  await until(async () => (await get(`/v1/plans/${id}`)).body.status === "running");
  expect((await post(`/v1/plans/${id}/cancel`)).body).toMatchObject({ status: "cancelled", plan: null });
  goOn();
  expect((await post("/v1/plans?wait=30", ERRAND)).body.status).toBe("done");
});

test("a replan uses the latest closures, and a plan can be compared and started from", async () => {
  const { post } = await api(await freshStore(FORK));
  const { id } = (await post("/v1/plans?wait=30", ERRAND)).body;
  expect((await post(`/v1/plans/${id}/comparison?wait=30`)).body).toMatchObject({
    status: "done",
    plan: { violations: [] },
  });
  await post("/v1/closures", { linkId: "a1", start: `${THURSDAY}T07:00`, end: `${THURSDAY}T10:00` });
  const { plan } = (
    await post(`/v1/plans/${id}/replan?wait=30`, {
      now: "07:30",
      newOrders: [{ id: "north", location: { junction: "N" } }],
    })
  ).body;
  expect([linksThere(plan)[0], plan.changes]).toEqual(["n1+", [{ order: "north", change: "added", to: "truck-1" }]]);
  expect(linksThere((await post(`/v1/plans?wait=30&from=${id}`, ERRAND)).body.plan)).toEqual(["n1+", "n2+"]);
});

test("a spreadsheet goes in and a route sheet comes out", async () => {
  const { post, get } = await api(await freshStore(FORK));
  const workbook = FORMS["xlsx with time cells"]([
    ["soort", "naam", "x", "y", "levering", "van", "tot"],
    ["depot", "West", 99_500, 450_000],
    ["order", "Oost", 120_500, 450_000, 3, "09:00", "09:00"],
  ]);
  const { id } = (await post(`/v1/plans?wait=30&capacity=5&date=${THURSDAY}`, workbook)).body;
  const { headers, body } = await get(`/v1/plans/${id}/export?vehicle=truck-1`);
  expect([headers.get("Content-Disposition"), body]).toEqual([
    `attachment; filename=truck-1-${THURSDAY}.csv`,
    expect.stringContaining("Oost,09:00-09:00,09:00:00"),
  ]);
});

test("paths and evaluations answer as the commands do", async () => {
  const { post, get } = await api(await freshStore(FORK));
  expect((await get(`/v1/paths?from=junction:W&to=120000,450000&arrive=08:00&date=${THURSDAY}`)).body).toEqual({
    departure: 27_900,
    arrival: 28_800,
    distanceMeters: 20_000,
    links: ["a1+", "a2+"],
  });
  const routes = [
    {
      vehicleType: "truck",
      stops: [
        { kind: "depot", id: "west", departure: "08:20" },
        { kind: "order", id: "east" },
      ],
    },
  ];
  expect(
    (await post("/v1/evaluations", gzipSync(JSON.stringify({ problem: ERRAND, plan: { routes } })))).body.violations,
  ).toMatchObject([{ stop: "east", code: "late", amount: 300 }]);
});

test("a depot off the network fails its plan with the field", async () => {
  const { body } = await (await api(await freshStore(FORK))).post("/v1/plans?wait=30", {
    ...ERRAND,
    depots: [{ id: "far", location: { x: 450_000, y: 100_000 } }],
  });
  expect(body).toMatchObject({
    status: "failed",
    error: { errors: [{ path: "depots[0].location", message: expect.stringContaining("swapped") }] },
  });
});

test("ids and names with quotes, Cypher, HTML or __proto__ come back unchanged and do nothing", async () => {
  const { post, get } = await api(await freshStore(FORK));
  const texts = [
    "__proto__",
    "constructor",
    `"'}) MATCH (n) DETACH DELETE n //`,
    "<img src=x onerror=alert(1)>",
    "a/b?c=$d\\",
  ];
  const data = JSON.parse('{"__proto__": {"polluted": true}}');
  for (const id of texts) {
    expect(
      (
        await post("/v1/network/links", {
          id,
          name: id,
          from: "E2",
          to: `${id} end`,
          geometry: [
            [121_000, 450_000],
            [121_100, 450_000],
          ],
        })
      ).status,
    ).toBe(201);
    expect((await get(`/v1/network/links/${encodeURIComponent(id)}`)).body).toMatchObject({ id, name: id });
  }
  const orders = texts.map((id) => ({ id, name: id, data, skills: [id], location: { junction: `${id} end` } }));
  const { plan } = (
    await post("/v1/plans?wait=30", { ...ERRAND, vehicles: [{ id: "__proto__", skills: texts }], orders })
  ).body;
  const stops = plan.routes[0].stops.slice(1, -1);
  expect(stops.map((stop) => [stop.id, stop.name, stop.leg.links.at(-1), JSON.stringify(stop.data)]).sort()).toEqual(
    texts.map((id) => [id, id, `${id}+`, JSON.stringify(data)]).sort(),
  );
  expect([{}.polluted, (await get("/v1/network")).body.links]).toEqual([undefined, 11]);
});

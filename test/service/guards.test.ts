import { once } from "node:events";
import { get as rawGet } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { serve, spits } from "../../bench/processes.js";
import { BodyBudget } from "../../src/service/body-budget.js";
import { ERRAND, FORK } from "../support/fork.js";
import { times } from "../support/generate.js";
import { api, clientOf, environment, freshStore } from "../support/store.js";

test("without keys, a foreign Host or Origin is refused", async () => {
  const { url, get } = await api(await freshStore());
  const [response] = await once(rawGet(`${url}/v1/plans`, { headers: { Host: "elsewhere.test" } }), "response");
  const statuses = [
    response.resume().statusCode,
    (await get("/v1/plans", { Origin: "http://elsewhere.test" })).status,
    (await get("/v1/plans", { Origin: url })).status,
  ];
  expect(statuses).toEqual([403, 403, 200]);
});

test.each([
  [{ HOST: "0.0.0.0" }, /Set SPITS_API_KEYS/],
  [{ PORT: "http" }, /PORT: expected a whole number/],
  [{ SPITS_CRON_REFRESH: "hourly" }, /SPITS_CRON_REFRESH: expected a cron/],
])("it does not start with %j", async (variables, message) => {
  const server = spits(["serve"], environment(variables));
  expect([await server.ended, server.stderr]).toEqual([2, expect.stringMatching(message)]);
});

test("a planning key cannot change the network, and no key reaches the log", async () => {
  await freshStore(FORK);
  const server = await serve(
    environment({
      SPITS_API_KEYS: "secret-one,secret-two",
      SPITS_PLANNING_KEYS: "secret-three",
      SPITS_LOG_LEVEL: "debug",
    }),
  );
  const statusesWith = async (key) => {
    const calls = [
      ["GET", "/healthz"],
      ["POST", "/v1/plans", ERRAND],
      ["DELETE", "/v1/network/links/w"],
    ];
    return Promise.all(
      calls.map(
        async ([method, path, body]) =>
          (
            await clientOf(server.url).call(method, path, body, {
              Authorization: `Bearer ${key}`,
              "X-Request-Id": "mine",
            })
          ).status,
      ),
    );
  };
  const statuses = [
    await statusesWith("secret-wrong"),
    await statusesWith("secret-three"),
    await statusesWith("secret-two"),
  ];
  await server.stop();
  expect(statuses).toEqual([
    [200, 401, 401],
    [200, 202, 403],
    [200, 202, 200],
  ]);
  expect(server.stderr).toMatch(/"requestId":"mine","method":"DELETE"/);
  expect(server.stderr).toMatch(/SPITS_API_KEYS has a key of fewer than 16 characters/);
  expect(server.stderr).not.toContain("secret");
});

test("after too many wrong keys, an address can only use a key that it has used before", async () => {
  const { get } = await api(await freshStore(), { SPITS_API_KEYS: "in-use,not-yet-used" });
  const withKey = (key) => get("/v1/plans", { Authorization: `Bearer ${key}` });
  const statuses = [(await withKey("in-use")).status];
  for (const key of [...times(31, String), "not-yet-used", "in-use"]) statuses.push((await withKey(key)).status);
  expect(statuses).toEqual([200, ...times(30, () => 401), 429, 429, 200]);
  expect(Number((await withKey("wrong")).headers.get("Retry-After"))).toBeGreaterThan(0);
});

test("a request whose address is too long, or that is not HTTP, gets problem details", async () => {
  const { url, get } = await api(await freshStore());
  expect(await get(`/v1/plans?after=${"0".repeat(200_000)}`)).toMatchObject({
    status: 431,
    body: { status: 431, detail: expect.stringContaining("16 KB") },
  });
  const socket = connect(Number(new URL(url).port), "127.0.0.1").end("good morning\r\n\r\n");
  expect(await text(socket)).toMatch(/^HTTP\/1.1 400 .*problem\+json.*not valid HTTP/s);
});

test("every route that takes JSON refuses what is past a limit, and says where", async () => {
  const { get, post, call } = await api(await freshStore(FORK));
  const { id } = (await post("/v1/plans?wait=60", ERRAND)).body;
  const routes = Object.entries((await get("/openapi.json")).body.paths).flatMap(([path, operations]) =>
    Object.entries(operations).flatMap(([method, { requestBody }]) =>
      requestBody?.content["application/json"] ? [[method.toUpperCase(), path.replace(/\{\w+\}/, id)]] : [],
    ),
  );
  const body = gzipSync(`{"orders": [{"skills": [${"1,".repeat(1e6)}1]}]}`);
  for (const [method, path] of routes) {
    const answer = await call(method, path, body, { "Content-Type": "application/json" });
    expect([path, answer.status, answer.body.errors]).toMatchObject([path, 400, [{ path: "orders[0].skills" }]]);
  }
  expect(routes.length).toBeGreaterThan(20);
});

test("large bodies are taken for as long as the heap has room for them", () => {
  const [budget, first] = [new BodyBudget(1000), new AbortController()];
  const admit = (characters, answered = new AbortController()) =>
    budget.admit({ characters, values: 0, cells: 0 }, answered.signal);
  expect(() => admit(201)).toThrow(/needs a heap of 1 MB/);
  admit(150, first);
  expect(() => admit(150)).toThrow(/busy with other large requests/);
  first.abort();
  expect(() => admit(150)).not.toThrow();
});

test.each([
  ["a large body", " ".repeat(2 ** 20 + 1), 413, /limit of 1 MB/],
  ["one that unpacks to much", gzipSync(" ".repeat(2 ** 24)), 413, /limit of 1 MB/],
  ["deep nesting", "[".repeat(10_000), 400, /nested deeper than the limit of 64/],
  ["broken JSON", '{"orders": [', 400, /not valid JSON/],
  ["a long time limit", { ...ERRAND, options: { timeLimitSeconds: 1e6 } }, 400, /options\.timeLimitSeconds/],
  ["a file to read", { ...ERRAND, network: "links.csv" }, 400, /unknown key "network"/],
])("%s is refused with problem details", async (_, body, status, detail) => {
  const { post } = await api(await freshStore(FORK), { SPITS_MAX_BODY_MB: "1" });
  const answer = await post("/v1/plans", body, { "Content-Type": "application/json" });
  expect([answer.status, answer.headers.get("Content-Type"), answer.body]).toMatchObject([
    status,
    expect.stringContaining("application/problem+json"),
    { status, detail: expect.stringMatching(detail) },
  ]);
});

test("requests past the rate are refused with a time to come back", async () => {
  const { post } = await api(await freshStore(), { SPITS_REQUESTS_PER_MINUTE: "1" });
  const [first, second] = [await post("/v1/plans", ERRAND), await post("/v1/plans", ERRAND)];
  expect([first.status, first.body.detail, second.status, Number(second.headers.get("Retry-After")) > 0]).toEqual([
    409,
    expect.stringContaining("no road network"),
    429,
    true,
  ]);
});

test("the reference covers every route and fetches nothing, and metrics count plans", async () => {
  const { get, post, call } = await api(await freshStore(FORK));
  const { openapi, paths, components } = (await get("/openapi.json")).body;
  expect([openapi, components.schemas.Order.required]).toEqual(["3.1.0", ["id", "location"]]);
  const page = (await get("/docs")).body;
  for (const path of Object.keys(paths))
    expect([page.includes(path), (await call("OPTIONS", path)).status]).toEqual([true, 405]);
  expect(page).not.toMatch(/https?:|<script/);
  await post("/v1/speeds/imports", "link_id,start,end,speed_kmh\na1,7:00,9:00,60");
  await post("/v1/plans?wait=30", ERRAND);
  const metrics = (await get("/metrics")).body;
  for (const line of [
    'spits_queue_plans{status="queued"} 0',
    'spits_plan_duration_seconds_count{status="done"} 1',
    'spits_subgraph_cache_total{result="miss"} 1',
    "spits_speeds_age_seconds{",
  ]) {
    expect(metrics).toContain(line);
  }
});

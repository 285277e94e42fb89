import { once } from "node:events";
import { get as rawGet } from "node:http";
import { gzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { serve, spits } from "../../bench/processes.js";
import { ERRAND, FORK } from "../support/fork.js";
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
  expect(server.stderr).not.toContain("secret");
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

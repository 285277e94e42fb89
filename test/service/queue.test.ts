import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { until } from "../../bench/processes.js";
import { vacanciesBeside } from "../../src/service/queue/vacancies.js";
import { EXAMPLE } from "../support/files.js";
import { ERRAND, FORK } from "../support/fork.js";
import { times } from "../support/generate.js";
import { api, ask, freshStore } from "../support/store.js";

const DAY = JSON.parse(readFileSync(EXAMPLE.day, "utf8"));
const LONG = { ...DAY, options: { timeLimitSeconds: 3600 } };

async function behindLongPlan(variables = {}) {
  const store = await freshStore(readFileSync(EXAMPLE.network));
  const client = await api(store, variables);
  const { id } = (await client.post("/v1/plans", LONG)).body;
  const statusOf = async (planId) => (await store.plans.stateOf(planId)).status;
  await until(async () => (await store.plans.stateOf(id)).progress?.phase === "search");
  return { ...client, id, statusOf };
}

test("small plans, a replan and a path go beside a long plan, and past a long one that waits", async () => {
  const { post, get, id, statusOf } = await behindLongPlan();
  const next = (await post("/v1/plans", LONG)).body.id;
  const single = await post("/v1/plans?wait=60", { ...LONG, orders: DAY.orders.slice(0, 1) });
  const quick = await post("/v1/plans?wait=60", { ...DAY, options: { iterations: 200 } });
  const replan = await post(`/v1/plans/${quick.body.id}/replan?wait=60`, { now: "09:00" });
  const [from, to] = DAY.orders.map(({ location }) => `${location.x},${location.y}`);
  const path = await get(`/v1/paths?from=${from}&to=${to}&depart=08:00`);
  expect([single, quick, replan, path].map(({ status }) => status)).toEqual([200, 200, 200, 200]);
  expect([single, quick, replan].map(({ body }) => body.status)).toEqual(["done", "done", "done"]);
  expect([await statusOf(id), await statusOf(next)]).toEqual(["running", "queued"]);
});

test.each([
  ["nothing", [], [[Infinity, 2]]],
  ["a plan that is nearly over", [[1, 2]], []],
  ["a long plan", [[60, 2]], [[30, 2]]],
  [
    "a long plan on one thread",
    [[60, 1]],
    [
      [Infinity, 1],
      [30, 2],
    ],
  ],
  [
    "a long plan and a shorter one",
    [
      [3600, 2],
      [60, 2],
    ],
    [[30, 2]],
  ],
  ["as many plans as the pool holds", [3600, 1000, 300, 60].map((seconds) => [seconds, 2]), []],
])("the room beside %s on two threads", (_, running, room) => {
  const loads = running.map(([seconds, threads]) => ({ seconds, threads }));
  expect(vacanciesBeside(loads, 2)).toEqual(room.map(([underSeconds, free]) => ({ underSeconds, free })));
});

test("a burst fills the queue exactly, and a retry of an accepted plan still gets it", async () => {
  const { post } = await behindLongPlan({ SPITS_MAX_QUEUE: "3" });
  const submit = (key) => post("/v1/plans", LONG, { "Idempotency-Key": String(key) });
  const statuses = (await Promise.all(times(30, submit))).map(({ status }) => status);
  expect(statuses.toSorted()).toEqual([...times(3, () => 202), ...times(27, () => 429)]);
  expect((await submit(statuses.indexOf(202))).status).toBe(202);
});

test("a prune deletes the days that are old in every way, with their drivers' reports, and only if it is told to", async () => {
  const store = await freshStore(FORK);
  const [keeping, pruning] = [await api(store), await api(store, { SPITS_KEEP_PLAN_DAYS: "30" })];
  const { post, get } = keeping;
  const planFor = async (date) => (await post("/v1/plans?wait=60", { ...ERRAND, date })).body.id;
  const ids = [];
  for (const date of ["2020-01-06", "2020-01-06", "2020-01-06", "2199-01-07"]) ids.push(await planFor(date));
  const [old, replanned, driven, ahead] = ids;
  for (const id of [old, driven]) await post(`/v1/plans/${id}/dispatch`);
  await post(`/v1/plans/${old}/reports`, { id: "east", at: "08:40" });
  await ask("MATCH (plan:Plan) SET plan.createdAt = datetime() - duration('P31D')");
  await ask("MATCH (dispatch:Dispatch {day: $old}) SET dispatch.expiresAt = 0", { old });
  const replan = (await post(`/v1/plans/${replanned}/replan?wait=60`, { now: "07:00" })).body.id;

  expect((await post("/v1/jobs/prune/runs?wait=60")).body.message).toMatch(/^Deleted 0 old plans/);
  expect((await pruning.post("/v1/jobs/prune/runs?wait=60")).body.message).toMatch(/^Deleted 1 old plan,/);
  const left = (await get("/v1/plans")).body.items.map(({ id }) => id);
  expect(left.sort()).toEqual([replanned, replan, driven, ahead].sort());
  expect(
    await ask("MATCH (dispatch:Dispatch) RETURN dispatch.day AS day, COUNT { (:Driver|DriverReport) } AS parts"),
  ).toEqual([{ day: driven, parts: 1 }]);
});

import { expect, test } from "vitest";
import { during, HOUR, plane } from "../support/instances.js";
import { api, freshStore } from "../support/store.js";

const DAY = plane(
  { names: ["Anna", "Bram"], shift: during(0, 20)[0] },
  [1, 2, 3].map((at) => ({ at, name: `Shop <${at}>`, serviceSeconds: HOUR, windows: during(2 * at - 1, 2 * at + 5) })),
  { date: "2099-03-03", options: { iterations: 50 } },
);

async function withPlan(variables?, headers?) {
  const client = await api(await freshStore(), variables);
  const { id } = (await client.post("/v1/plans?wait=30&name=day.json", DAY, headers)).body;
  return { ...client, id, path: `/v1/plans/${id}` };
}

const idsIn = ({ plan }) => plan.routes.map(({ stops }) => stops.map(({ id }) => id).join(" "));

test("an edit is a new plan that names its parent, and a list can leave out the steps", async () => {
  const { get, post, id, path } = await withPlan();
  const move = { edits: [{ type: "move", id: 3, vehicle: "Bram" }] };
  const once = { "Idempotency-Key": "move" };
  const moved = await post(`${path}/edits`, move, once);
  expect([moved.status, idsIn(moved.body)]).toEqual([201, ["depot 1 2 depot", "depot 3 depot"]]);
  expect(moved.body).toMatchObject({ kind: "edit", parent: id, file: "day.json", date: DAY.date, status: "done" });
  expect((await post(`${path}/edits`, move, once)).body.id).toBe(moved.body.id);
  expect(idsIn((await get(path)).body)).toEqual(["depot 1 2 3 depot"]);

  const improved = async (from) => idsIn((await post(`/v1/plans/${from}/improvement?wait=30`, {})).body);
  const locked = (await post(`/v1/plans/${moved.body.id}/edits`, { edits: [{ type: "lock", vehicle: "Bram" }] })).body;
  const kinds = async (query) => (await get(`/v1/plans${query}`)).body.items.map(({ kind }) => kind);
  expect([await kinds(""), await kinds("?omitSteps=true")]).toEqual([
    ["edit", "edit", "plan"],
    ["edit", "plan"],
  ]);
  expect([await improved(moved.body.id), await improved(locked.id)]).toEqual([["depot 1 2 3 depot"], idsIn(locked)]);
});

test("a bad edit names itself, and none of its list is kept", async () => {
  const { get, post, path } = await withPlan();
  const refused = await post(`${path}/edits`, {
    edits: [
      { type: "cancel", id: 1 },
      { type: "cancel", id: 1 },
    ],
  });
  expect([refused.status, refused.body.errors]).toMatchObject([400, [{ path: "edits[1]" }]]);
  expect((await post(`${path}/edits`, { edits: [{ type: "swap" }] })).body.detail).toMatch(/expected a type: move/);
  expect((await post(`${path}/insertions`, { order: { id: 4, location: { index: 2 } } })).body.places[0].fits).toBe(
    true,
  );
  expect((await get("/v1/plans")).body.items).toHaveLength(1);
});

test("a driver's page needs no key, shows one route, and opens nothing else", async () => {
  const key = { Authorization: "Bearer sesame" };
  const { get, post, call, path } = await withPlan({ SPITS_API_KEYS: "sesame" }, key);
  const { id } = (await post(`${path}/edits`, { edits: [{ type: "move", id: 3, vehicle: "Bram" }] }, key)).body;
  const { pages } = (await post(`/v1/plans/${id}/dispatch`, {}, key)).body;
  const [anna, bram] = ["Anna", "Bram"].map((name) => pages.find(({ vehicle }) => vehicle === name).path);
  const token = anna.split("/").at(-1);
  expect(token).toMatch(/^[\w-]{22,}$/);

  const { body, headers } = await get(anna);
  expect([body, headers.get("Cache-Control")]).toEqual([expect.stringMatching(/Shop &#60;2/), "no-store"]);
  for (const secret of [/Shop &#60;3/, id, "Bram"]) expect(body).not.toMatch(secret);
  expect((await get(path, { Authorization: `Bearer ${token}` })).status).toBe(401);
  expect((await get(`${anna}x`)).status).toBe(404);
  expect((await get("/metrics", key)).body).not.toContain(token);
  await post(`${bram}?stop=order++1&done=true`);
  expect((await get(`${path}/dispatch`, key)).body.reports).toEqual([]);

  // The addresses last through the day's versions, until they are withdrawn.
  await post(`${path}/dispatch`, {}, key);
  expect([(await get(anna)).body, (await get(bram)).body]).toEqual([
    expect.stringMatching(/Shop &#60;3/),
    expect.stringMatching(/no route/),
  ]);
  await call("DELETE", `${path}/dispatch`, undefined, key);
  expect((await get(anna)).status).toBe(404);
});

test("a report feeds a replan and an edit, and can be taken back", async () => {
  const { post, path } = await withPlan();
  const departures = async () =>
    (await post(`${path}/replan?wait=30`, { now: "05:00" })).body.plan.routes[0].stops.map(
      ({ departure }) => departure / HOUR,
    );
  expect((await post(`${path}/reports`, { id: 1, at: "05:00" })).body.reports).toEqual([
    { vehicle: "Anna", kind: "order", id: "1", at: 5 * HOUR },
  ]);
  expect(await departures()).toEqual([0, 5, 7, 9, 12]);
  expect((await post(`${path}/edits`, { edits: [{ type: "unassign", id: 1 }] })).body.detail).toMatch(
    /Anna has served "1"/,
  );
  await post(`${path}/reports`, { id: 1, done: false });
  expect(await departures()).toEqual([0, 2, 4, 6, 9]);
});

test("a fleet is saved from a spreadsheet, plans a list of orders, and is removed", async () => {
  const { get, post, call } = await api(await freshStore());
  const path = `/v1/fleets/${encodeURIComponent("Ma/vr 'één'")}`;
  const saved = await call("PUT", path, "Kenteken;Laadvermogen (t);Van;Tot\n00-AAA-1;1,5;7:00;16:00");
  expect(saved.body.fleet).toMatchObject({ units: ["kg"], vehicles: [{ names: ["00-AAA-1"], capacity: 1500 }] });
  expect((await call("PUT", path, { vehicles: [{ id: "van", capacity: -1 }] })).status).toBe(400);
  expect((await get(path)).body).toEqual(saved.body.fleet);
  const orders = "soort;x;y;gewicht (kg)\ndepot;92260;433887;\norder;108274;447257;1250";
  const { problem } = (await post(`/v1/problems?fleet=${path.split("/").at(-1)}`, orders)).body;
  expect([problem.orders[0].delivery, problem.vehicles]).toEqual([1250, saved.body.fleet.vehicles]);
  expect((await call("DELETE", path)).status).toBe(204);
  expect([(await get(path)).status, (await get("/v1/fleets")).body.items]).toEqual([404, []]);
});

test("the meaning that a planner gave a column holds for every later upload with those headers", async () => {
  const { post } = await api(await freshStore());
  const orders = "soort;x;y;Dolly's\ndepot;92260;433887;\norder;108274;447257;3";
  const { list, reading } = (await post("/v1/order-lists", orders)).body;
  expect(reading.day.orders[0].delivery).toBeUndefined();
  const columns = list.sheets[0].columns.with(3, { header: "Dolly's", meaning: "delivery", isChosen: true });
  await post("/v1/order-lists/layouts", { columns });
  expect((await post("/v1/problems", orders)).body.problem.orders[0].delivery).toBe(3);
});

import { expect, test } from "vitest";
import { FORK, linksThere, THURSDAY } from "../support/fork.js";
import { api, freshStore } from "../support/store.js";
import { feed, lastMinutes, setClock, TIGHT_DAY } from "../support/today.js";

const at = (clock) => clock.split(":").reduce((seconds, part) => 60 * seconds + Number(part), 0) * 60;

async function server(clock, variables = {}) {
  setClock(clock);
  const client = await api(await freshStore(FORK), variables);
  const { post, get } = client;
  return {
    ...client,
    measure: (...speeds) => post("/v1/measurements?name=recent.csv", lastMinutes(...speeds)),
    plan: async (problem) => (await post("/v1/plans?wait=30", problem)).body,
    outlook: async (id, query = "") => (await get(`/v1/plans/${id}/outlook${query}`)).body,
  };
}

const lateIn = ({ routes }) =>
  routes.flatMap(({ stops }) => stops.flatMap(({ id, late }) => (late ? [[id, late.cause]] : [])));

test("live speeds count for today's paths, plans, evaluations and map, for no other day, and fade when nothing follows", async () => {
  const { get, post, measure, plan } = await server("08:30");
  const before = await plan(TIGHT_DAY);
  const pathOn = async (date) =>
    (await get(`/v1/paths?from=junction:W&to=junction:E&date=${date}&depart=08:30`)).body.links;
  const slowestOn = async (date) =>
    Math.min(
      100,
      ...(await get(`/v1/network/map?minX=9e4&minY=44e4&maxX=13e4&maxY=46e4&date=${date}`)).body.days.flat(),
    );
  await measure("a1", "08:30", 10);

  expect([await pathOn(THURSDAY), await pathOn("2026-12-24")]).toEqual([
    ["n1+", "n2+"],
    ["a1+", "a2+"],
  ]);
  expect([await slowestOn(THURSDAY), await slowestOn("2026-12-24")]).toEqual([15, 100]);
  const live = { measuredAt: `${THURSDAY}T08:30:00+01:00`, sites: 1 };
  const [today, tomorrow] = [await plan(TIGHT_DAY), await plan({ ...TIGHT_DAY, date: "2026-12-18" })];
  expect([linksThere(today.plan), today.plan.revisions.live]).toEqual([["n1+", "n2+"], live]);
  expect(tomorrow.plan.revisions).toEqual(before.plan.revisions);
  const evaluated = await post("/v1/evaluations", { problem: TIGHT_DAY, plan: before.plan, start: "keep" });
  expect(evaluated.body.violations).toMatchObject([{ code: "late" }]);
  expect((await get("/v1/speeds")).body.live).toEqual({ ...live, until: `${THURSDAY}T09:45:00+01:00` });

  setClock("09:45");
  expect([await pathOn(THURSDAY), (await get("/v1/speeds")).body.live]).toEqual([["a1+", "a2+"], null]);
});

test("a jam arrives by feed, a stop is flagged, and the replan brings it back on time", async () => {
  let content = lastMinutes("a1", "08:00", 80);
  const url = await feed((_, response) => response.end(content));
  const { get, post, plan, outlook } = await server("08:00", { SPITS_FEEDS: url, SPITS_CRON_FEEDS: "off" });
  const minute = async () => {
    for (const job of ["feeds", "watch"]) expect((await post(`/v1/jobs/${job}/runs?wait=30`)).body.status).toBe("done");
    return (await get("/v1/outlooks")).body.items.map(({ planId, lateStops }) => [planId, lateStops]);
  };
  const { id } = await plan(TIGHT_DAY);
  await plan({ ...TIGHT_DAY, date: "2026-12-18" });
  expect(await minute()).toEqual([[id, 0]]);

  setClock("08:30");
  content = lastMinutes("a1", "08:30", 10);
  expect(await minute()).toEqual([[id, 1]]);
  const jammed = await outlook(id);
  // It leaves at 08:45 as it was told, and takes the road by N.
  expect(jammed.routes[0].stops[1]).toMatchObject({
    ...{ id: "east", state: "ahead", plannedArrival: at("09:00"), arrival: expect.closeTo(at("09:09")) },
    late: { seconds: expect.closeTo(540), cause: { kind: "jam", linkId: "a1" } },
  });

  const replan = (await post(`/v1/plans/${id}/replan?wait=30`, jammed.update)).body;
  expect([replan.plan.violations, replan.plan.unassigned, linksThere(replan.plan)]).toEqual([[], [], ["n1+", "n2+"]]);
  expect(await minute()).toEqual([[replan.id, 0]]);
});

/** To E, then to its side street by 09:14, and home. */
const TWO_STOPS = {
  ...TIGHT_DAY,
  orders: [...TIGHT_DAY.orders, { id: "side", location: { junction: "E2" }, windows: [["09:10", "09:14"]] }],
};

test("a driver who reports late, or not at all after a first report, is the cause", async () => {
  const { post, plan, outlook } = await server("08:00");
  const { id } = await plan(TWO_STOPS);
  setClock("09:20");
  await post(`/v1/plans/${id}/reports`, { id: "east", at: "09:20" });
  const { routes } = await outlook(id);
  expect(lateIn({ routes })).toEqual([["side", { kind: "driver" }]]);
  expect(routes[0].stops.map(({ state }) => state)).toEqual(["reported", "reported", "ahead", "ahead"]);
  expect((await outlook(id, "?now=09:40")).routes[0].stops[2]).toMatchObject({
    state: "ahead",
    departure: at("09:40"),
  });
});

test("a closure is named as the cause, also where it leaves no way at all", async () => {
  const { post, plan, outlook } = await server("08:00");
  const { id } = await plan(TWO_STOPS);
  const close = (linkId) => post("/v1/closures", { linkId, start: `${THURSDAY}T08:00`, end: "2099-01-01T00:00" });
  await close("a2");
  const cause = { kind: "closure", linkId: "a2" };
  expect(lateIn(await outlook(id))).toEqual([
    ["east", cause],
    ["side", cause],
  ]);
  await close("n2");
  for (const query of ["", "?now=08:50"])
    expect((await outlook(id, query)).routes[0].stops[1]).toMatchObject({
      arrival: null,
      late: { seconds: null, cause },
    });
});

test("without reports, a delay is carried on after its stop was due, and the replan starts from there", async () => {
  const { post, measure, plan, outlook } = await server("08:00");
  const { id } = await plan(TWO_STOPS);
  setClock("08:44");
  await measure("a1", "08:44", 10);
  await outlook(id);
  setClock("09:19:30");
  const { routes, update } = await outlook(id);
  expect(routes[0].stops.map(({ state }) => state)).toEqual(["passed", "passed", "ahead", "ahead"]);
  expect(lateIn({ routes })).toEqual([["side", { kind: "jam", linkId: "a1" }]]);
  expect(update.vehicles).toEqual([{ vehicle: "truck-1", lastStop: 1, leftAt: expect.closeTo(at("09:19")) }]);
  const replan = (await post(`/v1/plans/${id}/replan?wait=30`, update)).body;
  expect(replan.plan.routes[0].stops[2].arrival).toBeCloseTo(at("09:21"));
  expect(lateIn(await outlook(replan.id))).toEqual([["side", { kind: "planned" }]]);
});

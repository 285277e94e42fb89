import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadNetwork, plan } from "../../src/index.js";
import { EXAMPLE, file } from "../support/files.js";
import { ERRAND, FORK } from "../support/fork.js";
import { during, HOUR, plane } from "../support/instances.js";
import { routesIn } from "../support/rules.js";

test("a set-up is done once for stops in a row at one address, within the window", async () => {
  const order = { at: 1, setupSeconds: 600, serviceSeconds: 60 };
  const { routes, summary } = await plan(plane({ count: 1 }, [{ ...order, windows: during(1, 1) }, { at: 2 }, order]));
  expect([routes[0].stops.map(({ setupSeconds }) => setupSeconds), summary.durationSeconds]).toEqual([
    [undefined, 600, undefined, undefined, undefined],
    4 * HOUR + 720,
  ]);
});

test.each([
  [{ openStart: true }, "2 1 depot", 2],
  [{ openEnd: true }, "depot 1 2", 2],
  [{ openStart: true, openEnd: true }, expect.stringMatching(/^. .$/), 1],
])("a route with %j has no depot stop there", async (vehicle, ids, hours) => {
  const { routes, summary } = await plan(plane({ count: 1, ...vehicle }, [{ at: 1 }, { at: 2 }]));
  expect([routes[0].stops.map(({ id }) => id).join(" "), summary.durationSeconds]).toEqual([ids, hours * HOUR]);
});

test("an order that no vehicle holds is served in the fewest parts, and one that fits stays whole", async () => {
  const orders = [
    { at: 1, delivery: 25, maySplit: true },
    { at: 2, delivery: 10, maySplit: true },
  ];
  const { routes } = await plan(plane([{ capacity: 4 }, { capacity: 10 }], orders));
  const visits = routes.flatMap(({ stops }) => stops.filter(({ kind }) => kind === "order"));
  expect(visits.map(({ id, part }) => `${id} ${part?.delivery ?? "whole"}`).sort()).toEqual([
    "1 10",
    "1 10",
    "1 5",
    "2 whole",
  ]);
});

test("parts that find no vehicle are named", async () => {
  const { unassigned } = await plan(plane({ capacity: 10, count: 2 }, [{ at: 1, delivery: 30, maySplit: true }]));
  expect(unassigned).toMatchObject([{ id: "1", reason: "fleet", parts: [expect.any(Number)] }]);
});

test("an order is skipped where that is cheaper, and two together may pay for a trip", async () => {
  const orders = [
    { at: 1, skipCost: 12 },
    { at: 1, skipCost: 12 },
    { at: -3, skipCost: 50 },
  ];
  const { unassigned, summary } = await plan(plane({ costs: { perKm: 10 } }, orders, { objective: "cost" }));
  expect([unassigned, summary.cost]).toMatchObject([[{ id: "3", reason: "cost", skipCost: 50 }], 70]);
});

test("a null cell is no way", async () => {
  const problem = plane({ count: 1 }, [{ at: 1 }, { at: 2 }, { at: 3 }]);
  const [durations] = problem.travel.durations;
  durations[0][1] = null;
  for (const row of durations) row[3] = null;
  const result = await plan(problem);
  expect([routesIn(result), result.unassigned]).toMatchObject([["v0-1: 2 1"], [{ id: "3", reason: "location" }]]);
});

test("a buffer moves the day forward, and gives way where an order would lose its place", async () => {
  const orders = [
    { at: 1, windows: during(0, 5) },
    { at: 2, windows: during(6, 9) },
    { at: -3, windows: during(0, 3.25), skills: ["far"] },
  ];
  const { routes, unassigned, warnings } = await plan(
    plane([{ count: 1 }, { count: 1, skills: ["far"], maxStops: 1 }], orders, { bufferSeconds: HOUR }),
  );
  expect([routes[0].stops[1].arrival / HOUR, unassigned, warnings]).toEqual([
    4,
    [],
    [expect.stringMatching(/buffer.*3/)],
  ]);
});

test("the longest route is as short as can be, in a search of many stops", async () => {
  const orders = Array.from({ length: 24 }, (_, at) => ({ at: [1, at / 1000], serviceSeconds: HOUR / 2 }));
  const { routes } = await plan(
    plane({ count: 4 }, orders, { objective: "longest-route", options: { iterations: 1000, threads: 1 } }),
  );
  expect(routes.map(({ stops }) => stops.length - 2)).toEqual([6, 6, 6, 6]);
});

test("summed priorities let two orders outweigh one", async () => {
  const orders = [2, 2, 3].map((priority) => ({ at: 1, priority, delivery: priority - 1 }));
  const leftOut = async (priorities) =>
    (await plan(plane({ count: 1, capacity: 2 }, orders, { priorities }))).unassigned.map(({ id }) => id);
  expect([await leftOut("ranked"), await leftOut("summed")]).toEqual([["1", "2"], ["3"]]);
});

test("each of 31 days on the roads has its own vehicle and its own traffic", async () => {
  const speeds = file(
    "speeds.csv",
    "link_id,days,start,end,speed_kmh\na1,mon-fri,07:00,10:00,60\na2,mon-fri,07:00,10:00,60",
  );
  const network = await loadNetwork(file("links.csv", FORK), { speeds });
  const days = Array.from({ length: 31 }, (_, day) => day);
  const problem = {
    ...ERRAND,
    objective: "duration",
    depots: [{ ...ERRAND.depots[0], window: undefined }],
    vehicles: days.map((day) => ({ id: `day ${day}`, count: 1, shift: during(24 * day + 6, 24 * day + 18)[0] })),
    orders: days.map((day) => ({ ...ERRAND.orders[0], id: day, windows: during(24 * day + 9, 24 * day + 9) })),
    options: { iterations: 50, threads: 1 },
  };
  const { routes } = await plan(problem, { network });
  const secondsThere = routes.map(({ stops: [depot, order] }) => Math.round(order.arrival - depot.departure));
  const holidays = [8, 15];
  const isQuiet = (day) =>
    holidays.includes(day) || [0, 6].includes(new Date(Date.parse(ERRAND.date) + day * 864e5).getUTCDay());
  expect(secondsThere.map((seconds) => seconds === Math.min(...secondsThere))).toEqual(days.map(isQuiet));
  const tooLate = { ...problem.orders[0], windows: during(24 * 32, 24 * 33) };
  await expect(plan({ ...problem, orders: [tooLate] }, { network })).rejects.toThrow(/31 days/);
});

test("each of 1,000 drivers starts from home, and the nearest get the work", async () => {
  const homes = Array.from({ length: 1000 }, (_, index) => index);
  const result = await plan({
    objective: "duration",
    depots: homes.map((index) => ({ id: index, location: { index } })),
    vehicles: homes.map((index) => ({ id: index, depot: index, names: [`driver ${index}`] })),
    orders: homes.filter((index) => index % 50 === 7).map((index) => ({ id: `at ${index}`, location: { index } })),
    travel: {
      kind: "matrix",
      zoneStarts: [0],
      durations: [homes.map((from) => homes.map((to) => Math.abs(to - from)))],
    },
    options: { iterations: 300, threads: 1 },
  });
  expect([result.summary.vehicles, result.summary.drivingSeconds]).toEqual([20, 0]);
});

test("the manual's day of rules is planned whole on the example network", async () => {
  const [, json] = /```json\n(.*?)```/s.exec(readFileSync("docs/rules.md", "utf8"));
  const network = await loadNetwork(EXAMPLE.network, { speeds: EXAMPLE.speeds });
  const { routes, unassigned } = await plan(JSON.parse(json), { network });
  expect([routes.map(({ vehicle }) => vehicle).sort(), unassigned]).toEqual([["Anna", "Bram"], []]);
});

test("optional orders are all skipped where there is no vehicle", async () => {
  const orders = Array.from({ length: 9 }, (_, at) => ({ at: at + 1, skipCost: 5 }));
  expect((await plan(plane({ count: 0 }, orders, { objective: "cost" }))).summary).toMatchObject({
    vehicles: 0,
    cost: 45,
  });
});

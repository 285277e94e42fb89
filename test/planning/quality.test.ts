/** Plans of generated days under an iteration limit, against what is known to be possible. */
import { describe, expect, test } from "vitest";
import { ordinaryDay, packedDay } from "../../bench/generated/days.js";
import { withParcels, withSoftWindows, withVehicleType } from "../../bench/generated/freedoms.js";
import { plantedDay } from "../../bench/generated/planted.js";
import { evaluate, plan, replan } from "../../src/index.js";
import { faultsOf } from "../support/checker.js";
import { times } from "../support/generate.js";
import { during, HOUR, plane } from "../support/instances.js";

const planFor = (problem, iterations) => plan({ ...problem, options: { iterations } });

describe.each([
  [1, 40],
  [2, 90],
  [3, 180],
])("more freedom costs no more: day %d, of %d orders", (seed, orderCount) => {
  const day = ordinaryDay(seed, { orderCount, objective: "cost", sizes: [seed === 2 ? "van" : "lorry"] });
  const iterations = 40_000;
  let base: unknown;

  test.each([
    ["a vehicle type", withVehicleType],
    ["soft windows", withSoftWindows],
    ["parcels", withParcels],
  ])("%s", async (_, free) => {
    base ??= await planFor(day, iterations);
    const problem = free(day, seed);
    const result = await planFor(problem, iterations);
    expect([faultsOf(problem, result), result.unassigned]).toEqual([[], []]);
    expect(result.summary.cost / base.summary.cost).toBeLessThan(1.03);
  });
});

test.each([
  [4, 60],
  [5, 200],
])("a fleet that is known to suffice serves every order: day %d, of %d orders", async (seed, orderCount) => {
  const { problem } = plantedDay(seed, orderCount);
  const result = await planFor(problem, 30_000);
  expect([faultsOf(problem, result), result.unassigned]).toEqual([[], []]);
});

test("a packed fleet of 240 orders takes little more time than one with a tenth more room", async () => {
  const day = packedDay(3, 240);
  const roomy = {
    ...day,
    objective: "duration",
    vehicles: [{ ...day.vehicles[0], count: 15, capacity: 1.1 * day.vehicles[0].capacity }],
  };
  const [packed, free] = [await planFor(day, 60_000), await planFor(roomy, 30_000)];
  expect([faultsOf(day, packed), packed.unassigned, packed.summary.vehicles]).toEqual([[], [], 15]);
  expect(packed.summary.durationSeconds / free.summary.durationSeconds).toBeLessThan(1.06);
});

test("forty orders that fill four vans go on one lorry", async () => {
  const vehicles = [
    { capacity: 10, costs: { fixed: 80, perKm: 0.5 } },
    { capacity: 40, costs: { fixed: 280, perKm: 0.5 } },
  ];
  const { routes } = await planFor(
    plane(
      vehicles,
      times(40, (at) => ({ at: [10 + (at % 8), Math.floor(at / 8)], delivery: 1 })),
      { objective: "cost" },
    ),
    2000,
  );
  expect(routes.map(({ vehicle }) => vehicle)).toEqual(["v1-1"]);
});

test("addresses of twenty parcels each are planned as well as orders of twenty", async () => {
  const places = [
    [1, 0],
    [-1, 1],
    [2, 1],
    [-2, 0],
    [0, 3],
    [0.5, -2],
    [3, 3],
    [-3, -2],
    [1, -3],
  ];
  const [parcels, orders] = [20, 1].map((count) =>
    plane(
      { capacity: 60 },
      places.flatMap((at) => times(count, () => ({ at, delivery: 20 / count }))),
    ),
  );
  expect((await planFor(parcels, 3000)).summary.durationSeconds).toBeLessThan(
    (await planFor(orders, 3000)).summary.durationSeconds + 1e-3,
  );
});

test("an address is split over vehicles where that saves one", async () => {
  const orders = [1, 2, 3].flatMap((at) => times(4, () => ({ at, delivery: 10 })));
  expect(
    (await planFor(plane({ capacity: 60 }, orders, { objective: "vehicles-then-duration" }), 2000)).summary.vehicles,
  ).toBe(2);
});

test("lateness that is allowed at a high price makes tight windows no dearer", async () => {
  const hard = ordinaryDay(4, { orderCount: 80, objective: "cost", allDayShare: 0, rules: {}, hasRushHours: false });
  hard.vehicles = [{ id: "van", capacity: 800, costs: { perKm: 1 } }];
  const soft = {
    ...hard,
    orders: hard.orders.map((order) =>
      order.windows.length > 1 ? order : { ...order, maxLateSeconds: 4 * HOUR, lateCostPerHour: 600 },
    ),
  };
  // Single runs differ by up to 2%, with either kind of window.
  const totals = [0, 0];
  for (const seed of [1, 2, 3, 4]) {
    for (const [at, day] of [soft, hard].entries())
      totals[at] += (await plan({ ...day, options: { iterations: 20_000, seed } })).summary.cost;
  }
  expect(totals[0] / totals[1]).toBeLessThan(1.005);
});

test.each([
  [6, {}],
  [7, { maxTrips: 3, drivingRules: "eu" }],
  [8, { maxTrips: 2, maxDurationSeconds: 9 * HOUR }],
])("a replan with no news is never worse: day %d", async (seed, rules) => {
  const day = ordinaryDay(seed, { orderCount: 60, objective: "cost", sideKm: 110, sizes: ["van"], rules });
  const before = await planFor(day, 4000);
  for (let now = 6 * HOUR; now < 19 * HOUR; now += 2500) {
    const after = await replan(day, before, { now, leastGainSeconds: 0, options: { iterations: 200 } });
    expect([faultsOf(day, after, undefined, now), after.unassigned]).toEqual([[], []]);
    expect(after.summary.cost).toBeLessThan(before.summary.cost + 1e-6);
  }
});

test("a search that starts from a good plan and has little time keeps it", async () => {
  const day = ordinaryDay(9, { orderCount: 200, objective: "duration" });
  const good = await planFor(day, 15_000);
  const again = await plan({ ...day, options: { iterations: 2000 } }, { from: good });
  expect(again.summary.durationSeconds).toBeLessThan((await evaluate(day, good)).summary.durationSeconds);
});

test.each([
  [20, ["1 vehicle takes 21.0 hours, and 2 would take 4.0"]],
  [11, []],
])("with a second order at %d o'clock, the plan warns %j", async (hour, figures) => {
  const orders = [1, hour].map((time) => ({ at: 1, windows: during(time, time) }));
  const { warnings } = await plan(plane({}, orders, { objective: "vehicles-then-duration" }));
  expect(warnings).toEqual(figures.map((text) => expect.stringContaining(text)));
});

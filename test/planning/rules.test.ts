import { describe, expect, test } from "vitest";
import { evaluate, loadNetwork, plan } from "../../src/index.js";
import { file } from "../support/files.js";
import { ERRAND, FORK, linksThere } from "../support/fork.js";

const HOUR = 3600;

/** Stops along one road, each so many hours from the depot. */
function line(vehicle, ...orders) {
  const hours = [0, ...orders.map(({ at }) => at)];
  return {
    date: "2026-12-17",
    depots: [{ id: "depot", location: { index: 0 } }],
    vehicles: [{ id: "truck", ...vehicle }],
    orders: orders.map(({ at, ...order }, index) => ({ id: "abc"[index], location: { index: index + 1 }, ...order })),
    travel: {
      kind: "matrix",
      zoneStarts: [0],
      durations: [hours.map((from) => hours.map((to) => HOUR * Math.abs(to - from)))],
    },
  };
}

const breaksOf = ({ routes }) =>
  routes[0].stops.flatMap(({ breaks = [] }) => breaks.map(({ start, end }) => (end - start) / 60));

describe("driving hours", () => {
  const eu = { drivingRules: "eu", count: 1 };

  test("six hours of driving take a break, and service is none", async () => {
    const result = await plan(line(eu, { at: 3, serviceSeconds: HOUR }));
    expect([breaksOf(result), result.summary.durationSeconds]).toEqual([[45], 7.75 * HOUR]);
  });

  test("where every start is as good, a day with a break starts at the first", async () => {
    expect((await plan(line({ ...eu, shift: ["06:00", "22:00"] }, { at: 3 }))).routes[0].stops[0].departure).toBe(
      6 * HOUR,
    );
  });

  test("waiting serves as a break", async () => {
    const result = await plan(
      line(eu, { at: 2, windows: [["02:00", "02:00"]] }, { at: 3, windows: [["04:00", "04:00"]] }),
    );
    expect([breaksOf(result), result.summary.durationSeconds]).toEqual([[45], 7 * HOUR]);
  });

  test("a break is split as 15 then 30 minutes where that fits the waits", async () => {
    const result = await plan(
      line(
        eu,
        { at: 1, windows: [["01:00", "01:00"]] },
        { at: 2, windows: [["02:15", "02:15"]] },
        { at: 3, windows: [["03:45", "03:45"]] },
      ),
    );
    expect([breaksOf(result), result.summary.durationSeconds]).toEqual([[15, 30], 6.75 * HOUR]);
  });

  test("an evaluation reports a day of more than nine hours", async () => {
    const routes = [{ vehicleType: "truck", stops: ["a", "b"].map((id) => ({ kind: "order", id })) }];
    const { violations } = await evaluate(line(eu, { at: 2.5 }, { at: -2.5 }), { routes });
    expect(violations.map(({ code, amount }) => [code, amount])).toEqual([["driving", HOUR]]);
  });
});

test.each([
  ["skills", {}, { skills: ["cold"] }, "no vehicle has the skills cold"],
  ["capacity", { capacity: 5 }, { delivery: 6 }, "the delivery is 6, the capacity is 5"],
  ["window", {}, { windows: [["00:00", "04:00"]] }, "the earliest arrival is 05:00:00, the window closes at 04:00:00"],
  ["shift", { shift: ["00:00", "09:00"] }, {}, "the earliest arrival is 10:00:00, the shift ends at 09:00:00"],
  ["duration", { maxDurationSeconds: 8 * HOUR }, {}, "the route takes 10:00:00, the longest allowed is 08:00:00"],
  ["driving", { drivingRules: "eu" }, {}, "10:00:00 of driving, the most in a day is 09:00:00"],
  ["fleet", { count: 0 }, {}, "no truck to spare"],
])("an order that is left out for its %s has the figures", async (reason, vehicle, order, message) => {
  expect((await plan(line(vehicle, { at: 5, ...order }))).unassigned).toEqual([
    { id: "a", reason, message: expect.stringContaining(message) },
  ]);
});

test("one order of a higher priority outweighs two others", async () => {
  const { unassigned } = await plan(
    line(
      { count: 1, capacity: 2 },
      { at: 1, delivery: 1 },
      { at: 1, delivery: 1 },
      { at: 2, delivery: 2, priority: 1 },
    ),
  );
  expect(unassigned.map(({ id }) => id)).toEqual(["a", "b"]);
});

test.each([
  [10, 1],
  [1000, 2],
])("lateness at %d an hour makes the best fleet %d", async (lateCostPerHour, vehicles) => {
  const soft = { windows: [["01:00", "01:00"]], maxLateSeconds: 2 * HOUR, lateCostPerHour };
  const { summary } = await plan({
    ...line({ costs: { fixed: 100 } }, { at: 1, ...soft }, { at: -1, ...soft }),
    objective: "cost",
  });
  expect(summary).toMatchObject(
    vehicles === 1 ? { vehicles, lateSeconds: 2 * HOUR, cost: 120 } : { vehicles, lateSeconds: 0, cost: 200 },
  );
});

describe("tolls", async () => {
  // The motorway saves 9 minutes and costs 10 from 07:00 to 09:00.
  const tolls = file("tolls.csv", "link_id,start,end,price_per_km\na1,07:00,09:00,0.5\na2,07:00,09:00,0.5");
  const network = await loadNetwork(file("links.csv", FORK), { tolls });
  const at = (perHour, more = {}) =>
    plan({ ...ERRAND, objective: "cost", vehicles: [{ id: "truck", costs: { perHour } }], ...more }, { network });

  test("cheap time goes round, and dear time pays", async () => {
    const [cheap, dear] = [await at(30), await at(120)];
    expect([linksThere(cheap), cheap.summary.tolls]).toEqual([["n1+", "n2+"], 0]);
    expect([linksThere(dear), dear.summary.tolls, dear.summary.cost]).toEqual([
      ["a1+", "a2+"],
      expect.closeTo(10),
      expect.closeTo(10 + 2 * 39),
    ]);
  });

  test("it pays where going round would be late", async () => {
    expect(linksThere(await at(30, { depots: [{ ...ERRAND.depots[0], window: ["08:10", "24:00"] }] }))).toEqual([
      "a1+",
      "a2+",
    ]);
  });

  test("it waits for the toll to end where the window allows", async () => {
    const result = await at(120, { orders: [{ ...ERRAND.orders[0], windows: [["08:00", "10:00"]] }] });
    expect([linksThere(result), result.summary.tolls]).toEqual([["a1+", "a2+"], expect.closeTo(0)]);
  });

  test("under another objective the plan still shows what it pays", async () => {
    expect((await plan(ERRAND, { network })).routes[0].stops[1].leg.toll).toBeCloseTo(10);
  });
});

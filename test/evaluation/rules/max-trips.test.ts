import { expect, test } from "vitest";
import { evaluate, replan } from "../../../src/index.js";
import { during, plane } from "../../support/instances.js";
import { broken, KEPT, verdictsOn } from "../../support/rules.js";

test("a vehicle leaves its depot at most maxTrips times", async () => {
  const problem = plane({ maxTrips: 2 }, [{ at: 1 }, { at: 2 }, { at: 3 }]);
  expect([await verdictsOn(problem, [1, 0, 2, 3]), await verdictsOn(problem, [1, 0, 2, 0, 3])]).toEqual([
    KEPT,
    broken(["depot", "trips", 1]),
  ]);
});

test("in a replan, a vehicle that is on its way to reload gets no extra trip", async () => {
  const orders = [
    { at: 1, delivery: 1 },
    { at: 2, delivery: 1, release: "09:00" },
    { at: -1, windows: during(3, 3) },
  ];
  const whole = plane({ count: 1, capacity: 1, maxTrips: 2, openEnd: true }, orders);
  const problem = { ...whole, orders: whole.orders.slice(0, 2) };
  const stops = [
    ["order", 1],
    ["depot", "depot"],
    ["order", 2],
  ].map(([kind, id]) => ({ kind, id }));
  const before = await evaluate(problem, { routes: [{ vehicleType: "v0", stops }] }, { start: "earliest" });
  const { summary, unassigned } = await replan(problem, before, { now: "01:30", newOrders: [whole.orders[2]] });
  expect([summary.trips, unassigned.map(({ id }) => id)]).toEqual([2, ["3"]]);
});

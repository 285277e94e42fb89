import { expect, test } from "vitest";
import { evaluate, plan, replan } from "../../../src/index.js";
import { during, HOUR, plane } from "../../support/instances.js";
import { broken, KEPT, reasonsIn, routesIn, verdictsOn } from "../../support/rules.js";

const problem = plane({ capacity: 10, maxTrips: 2 }, [{ at: 2, delivery: 6 }], {
  shipments: [{ from: 1, to: 3, amount: 5 }],
});

test.each([
  ["after the order is unloaded", [1, 2, 3], KEPT],
  ["beside the order", [2, 1, 3], broken(["s", "capacity", 1])],
  ["delivered first", [1, 3, 2], broken(["s", "shipment", 1])],
  ["never delivered", [1, 2], broken(["s", "shipment", 1])],
  ["on board during a reload", [2, 0, 1, 3], broken(["s", "shipment", 1])],
])("a shipment that is %s", async (_, stops, { violations }) => {
  expect((await verdictsOn(problem, stops)).violations.slice(0, 1)).toEqual(violations);
});

test("its room is free again after the delivery", async () => {
  const shipments = [
    { from: 1, to: 3, amount: 6 },
    { from: 2, to: 4, amount: 6 },
  ];
  const planWith = (capacity) => plan(plane({ capacity, count: 1, openEnd: true }, [], { shipments }));
  expect(routesIn(await planWith(12))).toEqual(["v0-1: +s +t -s -t"]);
  const tight = await planWith(10);
  expect([routesIn(tight), tight.routes[0].stops.map(({ load }) => load[0])]).toEqual([
    ["v0-1: +s -s +t -t"],
    [0, 6, 0, 6, 0],
  ]);
});

test("one that cannot be delivered in time is not picked up", async () => {
  expect(
    await reasonsIn(plane({}, [], { shipments: [{ from: -1, to: 1, delivery: { windows: during(0, 2) } }] })),
  ).toEqual([expect.stringMatching(/^window: .*03:00:00.*02:00:00/)]);
});

test("in a replan, one that is on board stays there, though another vehicle is nearer its delivery", async () => {
  const day = plane(
    [
      { count: 1, shift: during(0, 24)[0] },
      { count: 1, openStart: true, openEnd: true },
    ],
    [],
    { shipments: [{ from: 1, to: -5 }] },
  );
  const stops = ["pickup", "delivery"].map((kind) => ({ kind, id: "s" }));
  const before = await evaluate(day, { routes: [{ vehicleType: "v0", stops }] }, { start: "earliest" });
  expect(routesIn(await replan(day, before, { now: "01:30" }))).toEqual(["v0-1: +s -s"]);
});

test.each(["ranked", "summed"])(
  "with %s priorities, one that is on board gives way to no new order",
  async (priorities) => {
    const shipments = [{ from: 1, to: 2, delivery: { windows: during(5, 5) }, pickup: { serviceSeconds: HOUR } }];
    const urgent = { at: -1, priority: 9, windows: during(5, 5) };
    const { orders, ...day } = plane({ count: 1 }, [urgent], { shipments, priorities });
    const stops = ["pickup", "delivery"].map((kind) => ({ kind, id: "s" }));
    const before = await evaluate(day, { routes: [{ vehicleType: "v0", stops }] }, { start: "earliest" });
    expect(routesIn(await replan(day, before, { now: "01:30", newOrders: orders }))).toEqual(["v0-1: +s -s"]);
  },
);

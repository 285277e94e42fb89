import { describe, expect, test } from "vitest";
import { plan, replan } from "../../src/index.js";
import { faultsOf } from "../support/checker.js";
import { forSeeds, mixedProblem, networkOf, placeIn, randomMatrix, randomWorld } from "../support/generate.js";

const ordersOf = ({ stops }) => stops.filter(({ kind }) => kind === "order").map(({ id }) => id);

test("a replan of a random day passes the checker and leaves the past alone", () =>
  forSeeds(30, async (die) => {
    const world = die.chance(0.3) ? randomWorld(die, { spacing: 15_000 }) : undefined;
    const network = world && (await networkOf(world));
    const { orders, ...rest } = mixedProblem(die, 18, (index) => (world ? placeIn(world, die) : { index }));
    const options = { iterations: 200 };
    const problem = {
      ...rest,
      orders: orders.slice(4),
      travel: world ? undefined : randomMatrix(die, 20, die.pick([1, 6]), 3),
      objective: die.pick(["cost", "vehicles-then-duration"]),
      options,
    };
    const before = await plan(problem, { network });
    const now = die.between(0, 40_000);
    const later = before.routes.flatMap(({ stops }) =>
      stops.filter(({ kind }, at) => kind === "order" && stops[at - 1].departure > now),
    );
    const cancelledOrders = later.slice(0, die.between(0, 1)).map(({ id }) => id);
    const after = await replan(
      problem,
      before,
      { now, newOrders: orders.slice(0, 4), cancelledOrders, options },
      { network },
    );

    expect(
      faultsOf({ ...problem, orders: orders.filter(({ id }) => !cancelledOrders.includes(id)) }, after, world, now),
    ).toEqual([]);
    for (const old of before.routes.filter(({ stops }) => stops[0].start <= now)) {
      const { stops } = after.routes.find(({ vehicle }) => vehicle === old.vehicle);
      const settled = old.stops.filter((_, at) => at === 0 || old.stops[at - 1].departure <= now);
      expect(stops.slice(0, settled.length).map(({ id, arrival }) => [id, arrival])).toEqual(
        settled.map(({ id, arrival }) => [id, expect.closeTo(arrival, 3)]),
      );
    }
    for (const route of after.routes) {
      let loadedAt = 0;
      for (const stop of route.stops) {
        if (stop.kind === "depot") loadedAt = stop.start;
        else if (loadedAt < now && orders.find(({ id }) => id === stop.id).delivery[1] > 0) {
          expect(ordersOf(before.routes.find(({ vehicle }) => vehicle === route.vehicle))).toContain(stop.id);
        }
      }
    }
  }));

describe("two trucks, one going east and one west", async () => {
  const places = [0, 1, 2, -1, -2, 1.5, -1.5];
  const order = (index, more = {}) => ({
    id: `at ${places[index]}`,
    location: { index },
    delivery: 1,
    windows: [["09:00", "18:00"]],
    ...more,
  });
  const problem = {
    date: "2026-12-17",
    depots: [{ id: "depot", location: { index: 0 }, window: ["08:00", "24:00"] }],
    vehicles: [{ id: "truck", capacity: 2, count: 2, maxTrips: 2, shift: ["08:00", "20:00"] }],
    orders: [
      order(1, { windows: [["09:00", "09:00"]] }),
      order(2),
      order(3, { windows: [["09:00", "09:00"]] }),
      order(4),
    ],
    travel: {
      kind: "matrix",
      zoneStarts: [0],
      durations: [places.map((from) => places.map((to) => 3600 * Math.abs(to - from)))],
    },
  };
  const before = await plan(problem);
  const east = before.routes.find((route) => ordersOf(route).includes("at 1")).vehicle;
  const stopsOf = ({ routes }) => routes.find(({ vehicle }) => vehicle === east).stops;

  test("with no news, nothing changes", async () => {
    const after = await replan(problem, before, { now: "08:30" });
    expect([after.changes, after.summary]).toEqual([[], before.summary]);
  });

  test("a new pickup is taken on the way, and a new delivery only after loading", async () => {
    const after = await replan(problem, before, {
      now: "08:30",
      newOrders: [order(5, { delivery: 0, pickup: 1 }), order(6)],
    });
    expect(
      stopsOf(after)
        .map(({ id }) => id)
        .slice(0, 4),
    ).toContain("at 1.5");
    const { stops } = after.routes.find((route) => ordersOf(route).includes("at -1.5"));
    expect(stops.slice(-3).map(({ id }) => id)).toEqual(["depot", "at -1.5", "depot"]);
    expect(after.changes.map(({ order, change }) => [order, change]).sort()).toEqual([
      ["at -1.5", "added"],
      ["at 1.5", "added"],
    ]);
  });

  test("a delay moves the rest of the route", async () => {
    const after = await replan(problem, before, {
      now: "10:15",
      vehicles: [{ vehicle: east, lastServed: "at 1", leftAt: "10:00" }],
    });
    expect(stopsOf(after).map(({ arrival }) => arrival / 3600)).toEqual([8, 9, 11, 13]);
  });

  test("the goods of a cancelled order ride back", async () => {
    const after = await replan(problem, before, { now: "08:30", cancelledOrders: ["at 2"] });
    expect(stopsOf(after).map(({ id, load }) => [id, ...load])).toEqual([
      ["depot", 2],
      ["at 1", 1],
      ["depot", 0],
    ]);
    expect(after.changes).toEqual([{ order: "at 2", change: "cancelled", from: east }]);
  });

  test("goods stay on a truck that broke down, also in the next replan", async () => {
    const first = await replan(problem, before, { now: "09:10", vehicles: [{ vehicle: east, brokenDown: true }] });
    for (const after of [first, await replan(problem, first, { now: "09:40" })]) {
      expect(after.unassigned).toMatchObject([{ id: "at 2", reason: "breakdown" }]);
      expect(stopsOf(after).map(({ id }) => id)).toEqual(["depot", "at 1"]);
    }
  });

  test.each([
    [{ vehicles: [{ vehicle: "truk-1" }] }, /Did you mean "truck-1"/],
    [{ vehicles: [{ vehicle: "truck-1", lastServed: "nobody" }] }, /has no order "nobody"/],
    [{ cancelledOrders: ["at 1"] }, /has served "at 1" by now/],
    [{ newOrders: [order(1)] }, /there is an order "at 1" already/],
  ])("a bad update is refused: %#", (update, message) =>
    expect(replan(problem, before, { now: "09:30", ...update })).rejects.toThrow(message),
  );
});

test.each([
  [600, []],
  [0, ["moved"]],
])("with a least gain of %d s, a move that saves 200 s gives the changes %j", async (leastGainSeconds, changes) => {
  const problem = {
    objective: "duration",
    depots: [{ id: "depot", location: { index: 0 }, window: [1000, 9000] }],
    vehicles: [{ id: "truck" }],
    orders: [1, 2].map((index) => ({ id: index, location: { index } })),
    travel: {
      kind: "matrix",
      zoneStarts: [0],
      durations: [
        [
          [0, 500, 500],
          [500, 0, 800],
          [500, 800, 0],
        ],
      ],
    },
  };
  const apart = await plan({ ...problem, vehicles: [{ id: "truck", maxDurationSeconds: 1000 }] });
  expect((await replan(problem, apart, { now: 0, leastGainSeconds })).changes.map(({ change }) => change)).toEqual(
    changes,
  );
});

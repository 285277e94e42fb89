import { describe, expect, test } from "vitest";
import { edit, planned, sequencesOf } from "../../support/edits.js";
import { during, HOUR, plane } from "../../support/instances.js";

const VANS = [
  { names: ["east"], capacity: 10, maxTrips: 2, shift: during(0, 20)[0] },
  { names: ["west"], capacity: 10, shift: during(0, 20)[0] },
];
const ORDERS = [
  { at: 1, delivery: 4, windows: during(1, 1) },
  { at: 2, delivery: 4, windows: during(2, 9) },
  { at: -1, delivery: 4, windows: during(1, 1), skills: ["west"] },
  { at: -2, delivery: 3, windows: during(2, 9) },
];
const twoRoutes = (more?) => planned(plane([VANS[0], { ...VANS[1], skills: ["west"] }], ORDERS, more));
const brokenIn = ({ plan }) => plan.violations.map(({ code, vehicle, stop }) => `${code} ${vehicle} ${stop}`);
const newOrder = (more?) => ({ id: "new", location: { index: 2 }, delivery: 1, ...more });

describe("a move", () => {
  test("is timed again, shows the rule that it breaks, and leaves other routes as they were", async () => {
    const before = await twoRoutes();
    const after = await edit(before, { type: "move", id: 2, vehicle: "east", position: 1 });
    expect(sequencesOf(after)).toEqual({ east: "depot 2 1 depot", west: "depot 3 4 depot" });
    expect(after.plan.violations).toMatchObject([{ code: "late", vehicle: "east", stop: "1", amount: 2 * HOUR }]);
    expect(after.plan.routes[1]).toEqual(before.plan.routes[1]);
    const back = await edit(after, { type: "move", id: 2, vehicle: "east", position: 2 });
    expect([back.plan.routes, back.plan.violations]).toEqual([before.plan.routes, []]);
  });

  test("to another vehicle brings its load along, and is listed as a change", async () => {
    const after = await edit(await twoRoutes(), { type: "move", id: 4, vehicle: "east", position: 3 });
    expect(sequencesOf(after)).toEqual({ east: "depot 1 2 4 depot", west: "depot 3 depot" });
    expect(after.plan.routes.map(({ stops }) => stops[0].load)).toEqual([[11], [4]]);
    expect(brokenIn(after)).toEqual(["capacity east depot"]);
    expect(after.plan.changes).toEqual([{ order: "4", change: "moved", from: "west", to: "east" }]);
  });

  test("without a position takes the best place, which may be a second trip", async () => {
    const after = await edit(await twoRoutes(), { type: "move", id: 4, vehicle: "east" });
    expect([sequencesOf(after).east, brokenIn(after)]).toEqual(["depot 1 2 depot 4 depot", []]);
    const back = await edit(after, { type: "move", id: 4 });
    expect(sequencesOf(back)).toEqual({ east: "depot 1 2 depot", west: "depot 3 4 depot" });
  });

  test("opens a vehicle that was not in use, and a route that is left empty goes", async () => {
    const before = await planned(plane({ count: 3 }, [{ at: 1 }, { at: 2 }]));
    const split = await edit(before, { type: "move", id: 2, vehicle: "v0" });
    expect(sequencesOf(split)).toEqual({ "v0-1": "depot 1 depot", "v0-2": "depot 2 depot" });
    const joined = await edit(split, { type: "move", id: 1, vehicle: "v0-2", position: 1 });
    expect([sequencesOf(joined), joined.plan.summary.vehicles]).toEqual([{ "v0-2": "depot 1 2 depot" }, 1]);
  });

  test("takes both stops of a shipment to another vehicle, and one of them along its own", async () => {
    const before = await planned(plane({ count: 2 }, [{ at: 2 }], { shipments: [{ from: 1, to: 3, amount: 1 }] }));
    const moved = await edit(before, { type: "move", id: "s", vehicle: "v0-2", position: 1 });
    expect(sequencesOf(moved)).toEqual({ "v0-1": "depot 1 depot", "v0-2": "depot s s depot" });
    const wrapped = await edit(moved, { type: "move", id: "s", vehicle: "v0-1", position: 1, deliveryPosition: 3 });
    expect(sequencesOf(wrapped)).toEqual({ "v0-1": "depot s 1 s depot" });
    const reversed = await edit(wrapped, { type: "move", id: "s", kind: "delivery", vehicle: "v0-1", position: 1 });
    expect(reversed.plan.routes[0].stops.map(({ kind }) => kind).join(" ")).toBe("depot delivery pickup order depot");
    expect(reversed.plan.violations).toMatchObject([{ stop: "s" }]);
  });
});

describe("an order", () => {
  test("that is added gets its best place, or waits with the reason if it fits nowhere", async () => {
    const before = await twoRoutes();
    const after = await edit(before, { type: "add", order: newOrder({ windows: during(2, 2) }) });
    expect([sequencesOf(after).east, after.problem.orders.length]).toEqual([expect.stringMatching(/1 .*new/), 5]);
    const waiting = await edit(before, { type: "add", order: newOrder({ windows: during(0, 1) }) });
    expect([waiting.plan.routes, waiting.plan.unassigned]).toMatchObject([
      before.plan.routes,
      [{ id: "new", message: expect.stringMatching(/fits on no route/) }],
    ]);
  });

  test("that is changed keeps its place, whatever that breaks", async () => {
    const before = await twoRoutes();
    const after = await edit(before, { type: "change", order: { ...before.problem.orders[1], delivery: 9 } });
    expect([sequencesOf(after), brokenIn(after)]).toEqual([sequencesOf(before), ["capacity east depot"]]);
  });

  test("that is taken off stays in the problem, and one that is cancelled does not", async () => {
    const after = await edit(await twoRoutes(), [
      { type: "unassign", id: 2 },
      { type: "cancel", id: 4 },
    ]);
    expect(sequencesOf(after)).toEqual({ east: "depot 1 depot", west: "depot 3 depot" });
    expect([after.problem.orders.map(({ id }) => id), after.plan.unassigned]).toMatchObject([
      ["1", "2", "3"],
      [{ id: "2", reason: "omitted" }],
    ]);
  });

  test("that is split moves part by part", async () => {
    const before = await planned(plane({ count: 3, capacity: 10 }, [{ at: 1, delivery: 15, maySplit: true }]));
    await expect(edit(before, { type: "move", id: 1, vehicle: "v0-3" })).rejects.toThrow(/2 parts. Say which/);
    const { plan } = await edit(before, { type: "move", id: 1, part: 2, vehicle: "v0-3" });
    expect(plan.routes.map(({ stops }) => stops[1].part.number)).toEqual([1, 2]);
    expect(plan.routes[1].vehicle).toBe("v0-3");
  });
});

describe("a lock", () => {
  test("is of a whole route or of single stops, and follows a stop that is moved by hand", async () => {
    const locked = await edit(await twoRoutes(), [
      { type: "lock", vehicle: "east" },
      { type: "lock", vehicle: "west", ids: [4] },
    ]);
    expect(locked.problem.locks).toEqual([
      { vehicle: "east", ids: ["1", "2"], keep: "route" },
      { vehicle: "west", ids: ["4"] },
    ]);
    const moved = await edit(locked, { type: "move", id: 4, vehicle: "east", position: 2 });
    expect(moved.problem.locks).toEqual([{ vehicle: "east", ids: ["1", "4", "2"], keep: "route" }]);
    expect((await edit(moved, { type: "unlock", vehicle: "east" })).problem.locks).toBeUndefined();
  });

  test("keeps new orders off a locked route", async () => {
    const locked = await edit(await twoRoutes(), { type: "lock", vehicle: "east" });
    expect(sequencesOf(await edit(locked, { type: "add", order: newOrder() })).west).toMatch(/new/);
  });
});

describe("once the day has begun", () => {
  const now = 0.5 * HOUR;

  test.each([
    [{ type: "unassign", id: 1 }, /east has served "1" or is on its way there/],
    [{ type: "add", order: newOrder(), vehicle: "east", position: 2 }, /the goods for new are at the depot/],
    [{ type: "change", order: newOrder({ id: 2, delivery: 5 }) }, /east has left with less than that/],
    [{ type: "move", id: 2, vehicle: "west", position: 2 }, /on board of another vehicle/],
    [{ type: "move", id: 2, vehicle: "east", position: 1 }, /a position from 2 to 2, and not 1/],
  ])("%j is refused", async (change, message) => {
    await expect(edit(await twoRoutes(), change, { now })).rejects.toThrow(message);
  });

  test("the goods of a new order are first fetched from the depot", async () => {
    const after = await edit(await twoRoutes(), { type: "add", order: newOrder() }, { now });
    expect([sequencesOf(after).east, brokenIn(after)]).toEqual(["depot 1 2 depot new depot", []]);
  });

  test("a route goes on from where its driver said that it was", async () => {
    const reports = [{ vehicle: "east", kind: "order", id: "1", at: 3 * HOUR }];
    const order = newOrder({ delivery: 0, pickup: 1 });
    const change = { type: "add", order, vehicle: "east", position: 3 };
    const { plan } = await edit(await twoRoutes(), change, { now: 3 * HOUR, reports });
    expect(plan.routes[0].stops.map(({ departure }) => departure / HOUR)).toEqual([0, 3, 4, 4, 6]);
  });
});

test.each([
  [{ type: "move", id: 9, vehicle: "east" }, /edits\[0\].*no order or shipment "9"/s],
  [{ type: "move", id: 1, vehicle: "eats" }, /no vehicle "eats".*east/s],
  [{ type: "move", id: 4, vehicle: "east", position: 4 }, /from 1 to 3, and not 4/],
  [{ type: "add", order: { id: 1, location: { index: 1 } } }, /"1" already/],
  [{ type: "add", order: { id: 5, location: { index: 99 } } }, /has 5 rows/],
  [{ type: "lock", vehicle: "east", ids: [3] }, /"3" is not on east/],
])("%j is refused with its cure", async (change, message) => {
  await expect(edit(await twoRoutes(), change)).rejects.toThrow(message);
});

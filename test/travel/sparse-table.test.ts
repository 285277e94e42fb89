import { expect, test } from "vitest";
import { pathCache } from "../../src/planning/timing/find-path.js";
import { Corrections } from "../../src/travel/corrections.js";
import { RememberedBounds } from "../../src/travel/remembered-bounds.js";
import { roadTableBytes } from "../../src/travel/roads/prepare.js";
import { LegIndex, NO_SLOT } from "../../src/travel/sparse/leg-index.js";
import { openBounds, openTravel } from "../../src/travel/travel-table.js";
import { bytesOf } from "../../src/util/shared-memory.js";
import { dice, forSeeds, times } from "../support/generate.js";
import { watchedWorkers } from "../support/guides.js";
import { largeDay, ordersIn, preparedFor } from "../support/large-days.js";

/** The mean error of the legs that have samples, and of those that are estimated. Each leg must be a proper arrival function. */
function errorsOf({ table, conditions }, die, pairOf = () => times(2, () => die.between(0, table.locationCount - 1))) {
  const [travel, bounds, index] = [openTravel(table), openBounds(table), new LegIndex(table)];
  const errors = { sampled: [], estimated: [] };
  for (const _ of times(400, String)) {
    const [[from, to], depart] = [pairOf(), die.between(7 * 3600, 14 * 3600)];
    const arrival = travel.arrival(from, to, depart);
    expect(travel.arrival(from, to, depart + 30)).toBeGreaterThanOrEqual(arrival);
    expect(travel.latestDeparture(from, to, arrival)).toBeCloseTo(depart, 2);
    expect(bounds.seconds(from, to)).toBeLessThanOrEqual(arrival - depart + 1e-3);
    const { places } = conditions;
    const exact = pathCache.finderFor(conditions).forward(places[from], places[to], depart).arrival;
    errors[index.slotOf(from, to) === NO_SLOT ? "estimated" : "sampled"].push(
      Math.abs(arrival - exact) / (exact - depart + 1),
    );
  }
  const mean = (values) => values.reduce((a, b) => a + b, 0) / values.length;
  return { sampled: mean(errors.sampled), estimated: mean(errors.estimated) };
}

test("near legs and those of the depot are close to exact, and the estimates of the others are fair", () =>
  forSeeds(3, async (die) => {
    const { problem, network } = await largeDay(die, 500);
    const prepared = await preparedFor(problem, network);
    const anyPair = errorsOf(prepared, die);
    const other = () => die.between(1, 500);
    const ofDepot = errorsOf(prepared, die, () => (die.chance(0.5) ? [0, other()] : [other(), 0]));
    expect(anyPair.sampled).toBeLessThan(0.02);
    expect(anyPair.estimated).toBeLessThan(0.1);
    expect(ofDepot.sampled).toBeLessThan(0.02);
    expect(ofDepot.estimated).toBeNaN();
  }));

test("four times the stops take under five times the memory, and no more than was foreseen", async () => {
  const bytes = [];
  for (const count of [400, 1600]) {
    const { problem, network } = await largeDay(dice(1), count);
    bytes.push(bytesOf((await preparedFor(problem, network)).table));
    expect(bytes.at(-1)).toBeLessThan(1.02 * roadTableBytes(count + 1, false));
  }
  expect(bytes[1] / bytes[0]).toBeLessThan(5);
  expect(roadTableBytes(10_000, false) / roadTableBytes(1000, false)).toBeLessThan(12);
});

test("a correction gives an estimated leg samples of its own, and changes no other leg", async () => {
  const { problem, network } = await largeDay(dice(2), 400);
  const { table } = await preparedFor(problem, network);
  const [travel, index] = [openTravel(table), new LegIndex(table)];
  const row = (time) => times(401, (to) => travel.arrival(1, to, time));
  const far = times(401, (to) => to).filter((to) => index.slotOf(1, to) === NO_SLOT);
  const [noon, morning] = [row(43_200), row(25_000)];
  new Corrections(table).slowDown(1, far[0], 43_200, noon[far[0]] + 300);
  expect(row(43_200)).toEqual(noon.with(far[0], expect.closeTo(noon[far[0]] + 300.5, 1)));
  expect(row(25_000)).toEqual(morning.with(far[0], expect.closeTo(morning[far[0]], 1)));
  // Once the row is full, the rest keep their estimates.
  for (const to of far) new Corrections(table).slowDown(1, to, 43_200, noon[to] + 300);
  expect(new Set(far.map((to) => Math.floor(travel.arrival(1, to, 43_200) - noon[to])))).toEqual(new Set([0, 300]));
});

test("an open end lies at no distance from any stop", async () => {
  const { problem, network } = await largeDay(dice(3), 400, { vehicle: { openEnd: true } });
  const { table, conditions } = await preparedFor(problem, network);
  const [travel, bounds] = [openTravel(table), openBounds(table)];
  const figures = times(402, (from) => [
    travel.arrival(from, conditions.nowhere, 0),
    bounds.meters(from, conditions.nowhere),
  ]);
  expect(new Set(figures.flat())).toEqual(new Set([0]));
});

test("remembered bounds are those of the table, also for locations that were not announced", async () => {
  const die = dice(4);
  const { problem, network } = await largeDay(die, 400);
  const bounds = openBounds((await preparedFor(problem, network)).table);
  const remembered = new RememberedBounds(bounds, 401, [9, 3, 0, 5]);
  for (const _ of times(300, String)) {
    const [a, b] = times(2, () => die.between(0, 9));
    for (const name of ["meters", "seconds", "metersInto", "secondsInto"])
      expect(remembered[name](a, b)).toBe(Math.fround(bounds[name](a, b)));
  }
});

test("past its deadline, a table is made with a fraction of the legs, and still joins all stops", async () => {
  const die = dice(5);
  const { problem, network } = await largeDay(die, 500);
  const hasty = await preparedFor(problem, network, { deadline: { deadline: 0, stopFlag: new Int32Array(1) } });
  const whole = await preparedFor(problem, network);
  const legsOf = ({ table }) => new LegIndex(table).endsFrom(1).length;
  expect([legsOf(hasty) < 15, legsOf(whole) > 100]).toEqual([true, true]);
  expect(errorsOf(hasty, die).estimated).toBeLessThan(0.25);
});

test("a day with a few new stops takes over the legs of the day before, and is as accurate", async () => {
  const die = dice(6);
  const { problem, network, world } = await largeDay(die, 500);
  await preparedFor(problem, network);
  const later = { ...problem, orders: [...ordersIn(world, die, 20, "new"), ...problem.orders.slice(100)] };
  const workers = watchedWorkers();
  const prepared = await preparedFor(later, network, { workers });
  expect(workers.steps.filter((name) => name.startsWith("sweep"))).toEqual(["sweepAddedRows"]);
  const [isNew, any] = [() => die.between(1, 20), () => die.between(0, 420)];
  for (const pairOf of [() => [isNew(), any()], () => [any(), isNew()], () => [any(), any()]]) {
    const { sampled, estimated } = errorsOf(prepared, die, pairOf);
    expect([sampled < 0.02, estimated < 0.1]).toEqual([true, true]);
  }
});

test("a small day without new stops is copied whole", async () => {
  const { problem, network } = await largeDay(dice(7), 80);
  const before = openTravel((await preparedFor(problem, network)).table);
  const workers = watchedWorkers();
  const { table } = await preparedFor({ ...problem, orders: problem.orders.toReversed() }, network, { workers });
  expect(workers.steps).toEqual(["copyDenseTable"]);
  const after = openTravel(table);
  expect(times(80, (at) => after.arrival(1, 80 - at, 30_000))).toEqual(
    times(80, (at) => before.arrival(80, 1 + at, 30_000)),
  );
});

test.each([
  ["a limit on iterations", () => ({ options: { iterations: 10 } })],
  ["another date", () => ({ date: "2026-12-20" })],
  ["another top speed", ({ vehicles }) => ({ vehicles: [{ ...vehicles[0], maxSpeedKmh: 30 }] })],
  ["another depot", ({ depots }) => ({ depots: [{ ...depots[0], location: { junction: "1_1" } }] })],
  [
    "later hours",
    ({ depots, orders }) => ({
      depots: [{ ...depots[0], window: undefined }],
      orders: orders.with(0, { ...orders[0], windows: [[70_000, 80_000]] }),
    }),
  ],
])("nothing is taken over with %s", async (_, change) => {
  const { problem, network } = await largeDay(dice(8), 330);
  await preparedFor(problem, network);
  const workers = watchedWorkers();
  await preparedFor({ ...problem, ...change(problem) }, network, { workers });
  expect(workers.steps).toContain("sweepNearRows");
});

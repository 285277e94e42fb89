import { expect, test } from "vitest";
import { removeStrings } from "../../../src/solver/operators/string-removal.js";
import { times } from "../../support/generate.js";
import { kitFor, plane } from "../../support/instances.js";

function removalsAround(kit, seed) {
  return times(300, () => {
    const removal = { seed, removed: [], gaps: [] };
    removeStrings(kit, removal);
    kit.state.rollback();
    return removal.removed.sort((a, b) => a - b);
  });
}

test("it takes strings of varied length from the routes nearest the seed first, some with a stretch left in", async () => {
  const orders = times(60, (index) => ({ at: [index % 10, 100 * Math.floor(index / 10)] }));
  const removals = removalsAround(
    await kitFor(
      plane({}, orders),
      times(6, (route) => times(10, (at) => 10 * route + at + 1)),
    ),
    4,
  );
  const own = removals.map((removed) => removed.filter((request) => request < 10));
  expect(new Set(own.map(({ length }) => length))).toEqual(new Set([1, 2, 3, 4, 5, 6, 7, 8]));
  expect(own.every((removed) => removed[0] <= 4 && removed.at(-1) >= 4)).toBe(true);
  expect(own.some((removed) => removed.at(-1) - removed[0] >= removed.length)).toBe(true);
  expect(new Set(removals.flat().map((request) => Math.floor(request / 10)))).toEqual(new Set([0, 1, 2]));
});

test("it often lifts all twenty parcels of an address, though a string is at most eight long", async () => {
  const removals = removalsAround(
    await kitFor(
      plane(
        {},
        times(40, (index) => ({ at: 1 + Math.floor(index / 20) })),
      ),
      [times(40, (at) => at + 1)],
    ),
    5,
  );
  expect(
    removals.filter((removed) => removed.join() === times(20, (request) => request).join()).length,
  ).toBeGreaterThan(75);
});

test("it can pass over a route whose vehicle may not serve the seed", async () => {
  const orders = times(40, (index) => ({
    at: [index % 10, 100 * Math.floor(index / 10)],
    skills: index < 10 ? ["cold"] : [],
  }));
  const problem = plane([{ skills: ["cold"] }, {}], orders);
  const routes = times(4, (route) => [Number(route === 1), times(10, (at) => 10 * route + at + 1)]);
  const timesRuined = async (params) =>
    removalsAround(await kitFor(problem, routes, { params }), 4).filter((removed) =>
      removed.some((request) => request >= 10 && request < 20),
    ).length;
  expect(await timesRuined({ "strings.skipRate": 0 })).toBeGreaterThan(100);
  expect(await timesRuined({ "strings.skipRate": 1 })).toBe(0);
});

test("by default it mostly passes over the one stop of such a route", async () => {
  const orders = times(21, (index) => ({
    at: [index % 10, index === 20 ? 50 : 100 * Math.floor(index / 10)],
    skills: index < 10 ? ["cold"] : [],
  }));
  const routes = [
    [0, times(10, (at) => at + 1)],
    [0, times(10, (at) => at + 11)],
    [1, [21]],
  ];
  const timesRuined = async (params) =>
    removalsAround(await kitFor(plane([{ skills: ["cold"] }, {}], orders), routes, { params }), 4).filter((removed) =>
      removed.includes(20),
    ).length;
  expect(await timesRuined({})).toBeLessThan((await timesRuined({ "strings.skipRate": 0 })) / 2);
});

import { expect, test } from "vitest";
import { compareSolutions, compareUnassigned, servedBy, spareVehicles } from "../../src/solver/solution.js";
import { instanceFor, plane, solutionFor } from "../support/instances.js";

const orders = [{ at: 1 }, { at: -1 }, { at: 2, priority: 1 }];

test("no number of requests outweighs one of a higher priority", async () => {
  const instance = await instanceFor(plane({}, orders));
  expect(
    [
      [[0, 1], [2]],
      [[0], [0, 1]],
      [[0], [1]],
      [[2], []],
    ].map(([a, b]) => Math.sign(compareUnassigned(instance, a, b))),
  ).toEqual([-1, -1, 0, 1]);
});

test.each([
  ["vehicles-then-duration", -1],
  ["duration", 1],
])("under %s, one dear route against two cheap ones is %d", async (objective, sign) => {
  const instance = await instanceFor(plane({}, orders, { objective }));
  expect(
    Math.sign(compareSolutions(instance, solutionFor(instance, [[1, 2, 3]]), solutionFor(instance, [[1, 3], [2]]))),
  ).toBe(sign);
});

test("a reload serves no request, and a route takes a vehicle", async () => {
  const instance = await instanceFor(plane([{ count: 2, maxTrips: 2 }, {}], orders));
  const { routes } = solutionFor(instance, [[3, 0, 1]]);
  expect([servedBy(instance, routes), spareVehicles(instance, routes)]).toEqual([
    [2, 0],
    [1, Infinity],
  ]);
});

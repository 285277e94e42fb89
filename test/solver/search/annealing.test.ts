import { expect, test } from "vitest";
import { anneal } from "../../../src/solver/search/annealing.js";
import { costOf } from "../../../src/solver/solution.js";
import { times } from "../../support/generate.js";
import { during, HOUR, plane, stepFor, stopsOf } from "../../support/instances.js";

const cooling = { temperatures: [1, 0.05], unit: HOUR };

test("it untangles thirty stops on a circle", async () => {
  const orders = times(29, (at) => (2 * Math.PI * (at + 1)) / 30).map((angle) => ({
    at: [5 * Math.sin(angle), 5 - 5 * Math.cos(angle)],
  }));
  const { best, iterations } = anneal({
    ...(await stepFor(plane({}, orders), [times(29, (at) => ((11 * at) % 29) + 1)])),
    cooling,
  });
  expect([costOf(best) / HOUR, iterations]).toEqual([expect.closeTo(300 * Math.sin(Math.PI / 30), 3), 1000]);
});

test("it counts the changes that it keeps, and those among them that lower the cost", async () => {
  const input = await stepFor(plane({}, [{ at: 1 }, { at: 2 }]), [[1], [2]]);
  const counts = Object.values(anneal({ ...input, cooling: { temperatures: [1e-9, 1e-9], unit: HOUR } }).statistics);
  const total = (key) => counts.reduce((sum, each) => sum + each[key], 0);
  expect([total("accepted") > 500, total("improved")]).toEqual([true, 1]);
});

test("while it consolidates, it opens no route however much that would save", async () => {
  const orders = times(6, (at) => ({ at: 1 + at / 100, windows: at < 3 ? during(1, 2) : during(20, 21) }));
  const input = await stepFor(plane({}, orders), [[1, 2, 3, 4, 5, 6]]);
  const routesAfter = (progress) =>
    anneal({ ...input, progress, cooling: { ...cooling, consolidation: 1 } }).best.routes.length;
  expect([routesAfter([0, 0.5]), routesAfter([0.9, 1])]).toEqual([1, 2]);
});

test("it gives a request's place to one of a higher priority", async () => {
  const problem = plane({ count: 1, capacity: 2 }, [
    { at: 1, delivery: 1 },
    { at: 1, delivery: 1 },
    { at: 9, delivery: 2, priority: 1 },
  ]);
  expect(stopsOf(anneal({ ...(await stepFor(problem, [[1, 2]])), cooling }).best)).toEqual([[3]]);
});

test("overload never buys a request or a vehicle, and the best solution has none", async () => {
  const orders = times(9, () => ({ at: 5, delivery: 4 }));
  const input = await stepFor(plane({ count: 4, capacity: 11.9 }, orders, { objective: "vehicles-then-duration" }), [
    [1, 2],
    [3, 4],
    [5, 6],
    [7, 8],
  ]);
  const { best, current } = anneal({ ...input, cooling: { ...cooling, iterationsPerRoute: 250 } });
  for (const { routes, unassigned } of [best, current]) expect([routes.length, unassigned.length]).toEqual([4, 1]);
  expect(stopsOf(best).map(({ length }) => length)).toEqual([2, 2, 2, 2]);
});

import { expect, test } from "vitest";
import { eject } from "../../../src/solver/search/ejection.js";
import { repair } from "../../../src/solver/search/repair.js";
import { Context } from "../../../src/solver/state/context.js";
import { during, plane, stepFor, stopsOf } from "../../support/instances.js";

test("a late route loses the one request that makes it late, and a sound route loses none", async () => {
  const { instance, solution } = await stepFor(
    plane({}, [{ at: 1 }, { at: -3 }, { at: 2, windows: during(0, 2) }, { at: 4 }]),
    [[1, 2, 3], [4]],
  );
  const ejected = eject(new Context(instance), solution);
  expect([stopsOf(ejected), ejected.unassigned]).toEqual([[[1, 3], [4]], [1]]);
});

test("where vehicles count, it makes room in the same fleet before it adds one", async () => {
  const orders = [6, 6, 4, 4].map((delivery, at) => ({ at: at + 1, delivery }));
  const { routes, unassigned } = repair(
    await stepFor(plane({ capacity: 10 }, orders, { objective: "vehicles-then-duration" }), [
      [1, 2],
      [3, 4],
    ]),
  );
  expect([routes.map(({ cost }) => cost < Infinity), unassigned]).toEqual([[true, true], []]);
});

test("it adds a vehicle where nothing else helps", async () => {
  const problem = plane(
    { capacity: 1 },
    [
      { at: 1, delivery: 1 },
      { at: 2, delivery: 1 },
    ],
    { objective: "vehicles-then-duration" },
  );
  expect(stopsOf(repair(await stepFor(problem, [[1, 2]]))).sort()).toEqual([[1], [2]]);
});

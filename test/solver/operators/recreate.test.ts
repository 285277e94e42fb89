import { expect, test } from "vitest";
import { Recreate } from "../../../src/solver/operators/recreate.js";
import { times } from "../../support/generate.js";
import { during, kitFor, plane, stopsOf } from "../../support/instances.js";

const STEADY = { params: { "insertion.blinkRate": 0, "insertion.ignoreWaitRate": 0, "insertion.fullWaitRate": 1 } };

async function placeLast(problem, routes, preferredType?) {
  const kit = await kitFor(problem, routes, STEADY);
  const recreate = new Recreate(kit);
  const removed = [problem.orders.length - 1];
  recreate.prepare({ removed, preferredType });
  return [recreate.place(removed[0]), stopsOf(kit.state), kit.state.routes.at(-1)?.vehicle.type];
}

test.each([
  ["duration", [[1], [2]]],
  ["vehicles-then-duration", [[1, 2]]],
])("under %s, a request that would make a vehicle wait all day gives %j", async (objective, routes) => {
  const problem = plane(
    {},
    [
      { at: 1, windows: during(1, 1) },
      { at: 1, windows: during(12, 12) },
    ],
    { objective },
  );
  expect(await placeLast(problem, [[1]])).toEqual([true, routes, 0]);
});

test("a new route takes the preferred type, unless that cannot do the work", async () => {
  const vehicles = [{ costs: { fixed: 1 } }, { capacity: 5, costs: { fixed: 9 } }];
  const typeFor = async (delivery) =>
    (await placeLast(plane(vehicles, [{ at: 1, delivery }], { objective: "cost" }), [], 1))[2];
  expect([await typeFor(5), await typeFor(6)]).toEqual([1, 0]);
});

test("where the routes of its neighbours are full, a request goes to one far away", async () => {
  const orders = [...times(20, () => ({ at: 1, delivery: 1 })), { at: -9, delivery: 1 }, { at: 1, delivery: 1 }];
  const [isPlaced, routes] = await placeLast(plane({ capacity: 20, count: 2 }, orders), [
    times(20, (at) => at + 1),
    [21],
  ]);
  expect([isPlaced, routes[1].toSorted()]).toEqual([true, [21, 22]]);
});

test("neighbours on vehicles that may not serve a request do not use up its look at near routes", async () => {
  const orders = [{ at: 10, skills: ["cold"] }, { at: 10.1 }, { at: 10.2 }, { at: 11 }];
  const problem = plane([{ skills: ["cold"], count: 1 }, {}], orders);
  const params = { "insertion.neighboursTried": 2, "insertion.farRate": 0, "insertion.blinkRate": 0 };
  const kit = await kitFor(
    problem,
    [
      [0, [4]],
      [1, [2, 3]],
    ],
    { params },
  );
  expect(new Recreate(kit).place(0, false, 1e9)).toBe(true);
});

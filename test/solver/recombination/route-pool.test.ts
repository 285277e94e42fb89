import { expect, test } from "vitest";
import { RoutePool } from "../../../src/solver/recombination/route-pool.js";
import { plane, routeFor, routeIn } from "../../support/instances.js";

test("it keeps the cheapest sequence of each set, no overloaded route, and after a trim those of the best solutions", async () => {
  const { context } = await routeFor(
    plane(
      { capacity: 3 },
      [1, 2, 3, 4].map((at) => ({ at, delivery: 1 })),
    ),
    [],
  );
  context.overloadPrice = 1;
  const [pool, copy] = [new RoutePool(context.instance), new RoutePool(context.instance)];
  for (const [stops, seenIn] of [
    [[2, 1, 3], 10],
    [[1, 2, 3], 30],
    [[3, 1, 2], 40],
    [[4], 20],
    [[1, 2, 3, 4], 5],
  ])
    pool.add(routeIn(context, stops), seenIn);
  copy.addAll(pool.pack());
  const kept = () => [...copy.routes.values()].map(({ stops, seenIn }) => [stops, seenIn]);
  expect(kept()).toEqual([
    [[1, 2, 3], 10],
    [[4], 20],
  ]);
  copy.trim(1);
  expect(kept()).toEqual([[[1, 2, 3], 10]]);
});

import { expect, test } from "vitest";
import { recombine } from "../../../src/solver/recombination/recombine.js";
import { RoutePool } from "../../../src/solver/recombination/route-pool.js";
import { afterIterations, plane, routeFor, routeIn, solutionFor, stopsOf } from "../../support/instances.js";

test("it joins the good routes of different solutions, and takes on no request that the best leaves out", async () => {
  const { context } = await routeFor(
    plane(
      {},
      [1, 2, -1, -2, 2].map((at) => ({ at })),
    ),
    [],
  );
  const { instance } = context;
  const pool = new RoutePool(instance);
  for (const stops of [[1, 2, 5], [1, 2], [3], [4], [3, 4], [1]]) pool.add(routeIn(context, stops), 0);
  const best = solutionFor(instance, [
    [1, 3],
    [2, 4],
  ]);
  const result = recombine({ instance, pooled: pool.pack(), best, seed: 1, stopping: afterIterations(1000) });
  expect([stopsOf(result).sort(), result.unassigned]).toEqual([
    [
      [1, 2],
      [3, 4],
    ],
    [4],
  ]);
});

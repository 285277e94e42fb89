import { expect, test } from "vitest";
import { reduceFleet, serveUnassigned } from "../../../src/solver/search/fleet-reduction.js";
import { SearchRun } from "../../../src/solver/search/search-run.js";
import { plane, stepFor, taskFor } from "../../support/instances.js";

/** Loads of 4, 4, 6 and 6 fit two vehicles of 10 in pairs of 4 and 6 alone. */
async function runFrom(routes, vehicle, objective) {
  const orders = [4, 4, 6, 6].map((delivery) => ({ at: delivery - 5, delivery }));
  const { instance, neighbours, solution } = await stepFor(
    plane({ capacity: 10, ...vehicle }, orders, { objective }),
    routes,
  );
  const run = new SearchRun(taskFor(instance, 1000), neighbours);
  run.offer(solution);
  return run;
}

test.each([
  ["vehicles-then-distance", {}, 2],
  ["cost", { costs: { fixed: 1000, perKm: 1 } }, 2],
  ["cost", { costs: { fixed: 1, perKm: 1 } }, 3],
])("under %s with %j, three routes become %i", async (objective, vehicle, routeCount) => {
  const run = await runFrom([[1, 2], [3], [4]], vehicle, objective);
  await reduceFleet(run, false);
  expect([run.best.routes.length, run.best.unassigned]).toEqual([routeCount, []]);
});

test("others make room for a request that was left out, unless it is hopeless", async () => {
  const leftOut = async (hopeless) => {
    const run = await runFrom([[1, 2], [3]], { count: 2 }, "distance");
    await serveUnassigned(run, hopeless);
    return run.best.unassigned;
  };
  expect([await leftOut([]), await leftOut([3])]).toEqual([[], [3]]);
});

test("a fleet beyond its limit keeps a little room, and is not packed to the last unit", async () => {
  const run = await runFrom([[1, 2], [3], [4]], {}, "vehicles-then-distance");
  Object.assign(run.params.fleet, { fullUpTo: 2 });
  expect([await reduceFleet(run, true), run.best.routes.length]).toEqual([undefined, 3]);
  Object.assign(run.params.fleet, { fullUpTo: 3 });
  expect(((await reduceFleet(run, true)) ?? run.best).routes).toHaveLength(2);
});

import { expect, test } from "vitest";
import { fewestRoutesPossible, fillOf, legCost, roughnessOf } from "../../../src/solver/search/scale.js";
import { during, HOUR, plane, stepFor } from "../../support/instances.js";

test("a leg's cost is its driving, and waiting makes a solution rough", async () => {
  const orders = [
    { at: 1, windows: during(1, 1), serviceSeconds: HOUR },
    { at: 3, windows: during(7, 7) },
  ];
  const { instance, solution } = await stepFor(plane({}, orders), [[1, 2]]);
  expect([legCost(instance, solution) / HOUR, roughnessOf(instance, solution)]).toEqual([
    expect.closeTo(2),
    expect.closeTo(1.5),
  ]);
});

test.each([
  [{ capacity: 10 }, 3, 0.6],
  [{ capacity: 10, maxTrips: 2 }, 2, 0.6],
  [{ maxDurationSeconds: 6 * HOUR }, 4, 0],
])("a fleet of %j needs at least %d routes, and is %d full", async (vehicle, fewest, fill) => {
  const orders = [1, 2, 3, 4].map(() => ({ at: 0.1, delivery: 6, serviceSeconds: 5 * HOUR }));
  const { instance, solution } = await stepFor(plane([vehicle, { count: 0 }], orders), [[1], [2], [3], [4]]);
  expect([fewestRoutesPossible(instance, solution), fillOf(instance, solution)]).toEqual([fewest, fill]);
});

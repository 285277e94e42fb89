import { expect, test } from "vitest";
import { ROUTE_REMOVAL } from "../../../src/solver/operators/route-removal.js";
import { gapsIn, kitFor, plane, stopsOf } from "../../support/instances.js";

test("it empties the shortest of the ruined routes, and no other", async () => {
  const kit = await kitFor(
    plane(
      {},
      [1, 2, 3, 4, 5, 6].map((at) => ({ at })),
    ),
    [[1, 2, 3], [4, 5], [6]],
  );
  const removal = gapsIn(kit, [0, 1], [1, 1]);
  expect([ROUTE_REMOVAL.apply(kit, removal), removal.removed, stopsOf(kit.state), kit.state.routeCount]).toEqual([
    true,
    [3, 4],
    [[1, 2, 3], [6]],
    2,
  ]);
});

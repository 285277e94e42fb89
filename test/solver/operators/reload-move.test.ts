import { expect, test } from "vitest";
import { RELOAD_MOVE } from "../../../src/solver/operators/reload-move.js";
import { gapsIn, kitFor, plane, stopsOf } from "../../support/instances.js";

test.each([
  ["adds a reload where the vehicle has a trip left", [1, 2, 3, 4], 1, [1, 0, 2, 3, 4]],
  ["moves a later one", [1, 2, 0, 3, 4], 1, [1, 0, 2, 3, 4]],
  ["moves an earlier one", [1, 2, 0, 3, 4], 4, [1, 2, 3, 0, 4]],
  ["leaves a route that would be overloaded", [1, 2, 0, 3, 4, 5], 1, [1, 2, 0, 3, 4, 5]],
])("it %s", async (_, stops, gap, expected) => {
  const kit = await kitFor(
    plane(
      { maxTrips: 2, capacity: 4 },
      [1, 1, 1, 1, 2].map((delivery, at) => ({ at, delivery })),
    ),
    [stops],
  );
  RELOAD_MOVE.apply(kit, gapsIn(kit, [0, gap]));
  expect(stopsOf(kit.state)).toEqual([expected]);
});

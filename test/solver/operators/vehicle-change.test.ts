import { expect, test } from "vitest";
import { VEHICLE_CHANGE } from "../../../src/solver/operators/vehicle-change.js";
import { times } from "../../support/generate.js";
import { gapsIn, kitFor, plane, stopsOf } from "../../support/instances.js";

test.each([
  [1, [1, [2, 1], [[1, 4]]]],
  [0, [0, [], [[1, 2, 3, 4]]]],
])("with %d spare van, a lorry's route becomes %j", async (count, outcome) => {
  const kit = await kitFor(
    plane(
      [
        { capacity: 4, count: 1 },
        { capacity: 2, count },
      ],
      times(4, (at) => ({ at: at + 1, delivery: 1 })),
    ),
    [[1, 2, 3, 4]],
  );
  const removal = gapsIn(kit, [0, 2]);
  for (let draw = 0; draw < 20 && !VEHICLE_CHANGE.apply(kit, removal); draw++);
  expect([kit.state.routes[0].vehicle.type, removal.removed, stopsOf(kit.state)]).toEqual(outcome);
});

import { expect, test } from "vitest";
import { ROUTE_MERGE } from "../../../src/solver/operators/route-merge.js";
import { times } from "../../support/generate.js";
import { gapsIn, kitFor, plane, stopsOf } from "../../support/instances.js";

test("a van becomes a lorry, and the nearest vans that fit in it are emptied", async () => {
  const orders = times(8, (index) => ({ at: index + 1, delivery: 5 }));
  const kit = await kitFor(plane([{ capacity: 10 }, { capacity: 30 }], orders), [
    [1, 2],
    [7, 8],
    [3, 4],
    [5, 6],
  ]);
  const removal = gapsIn(kit, [0, 1]);
  expect(times(20, () => ROUTE_MERGE.apply(kit, removal)).filter(Boolean)).toHaveLength(1);
  expect([kit.state.routes[0].vehicle.type, removal.removed, stopsOf(kit.state)]).toEqual([
    1,
    [2, 3, 4, 5],
    [
      [1, 2],
      [7, 8],
    ],
  ]);
});

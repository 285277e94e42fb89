import { expect, test } from "vitest";
import { ROUTE_SPLIT } from "../../../src/solver/operators/route-split.js";
import { gapsIn, kitFor, plane, stopsOf } from "../../support/instances.js";

test.each([
  [2, [[1], [2, 3]]],
  [1, [[1, 2, 3]]],
])("with %d vehicles, the stops after the gap end up as %j", async (count, routes) => {
  const kit = await kitFor(plane({ count }, [{ at: 1 }, { at: 2 }, { at: 3 }]), [[1, 2, 3]]);
  expect([ROUTE_SPLIT.apply(kit, gapsIn(kit, [0, 1])), stopsOf(kit.state)]).toEqual([count > 1, routes]);
});

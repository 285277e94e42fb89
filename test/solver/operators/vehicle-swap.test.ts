import { expect, test } from "vitest";
import { VEHICLE_SWAP } from "../../../src/solver/operators/vehicle-swap.js";
import { gapsIn, kitFor, plane, stopsOf } from "../../support/instances.js";

test("two routes trade vehicles, and what the new one may not serve comes off", async () => {
  const orders = [{ at: 1 }, { at: 2, skills: ["cold"] }, { at: 3 }];
  const kit = await kitFor(plane([{ count: 1, skills: ["cold"] }, { count: 1 }], orders), [
    [1, 2],
    [1, [3]],
  ]);
  const removal = gapsIn(kit, [0, 1], [1, 0]);
  for (let draw = 0; draw < 20 && !VEHICLE_SWAP.apply(kit, removal); draw++);
  expect([kit.state.routes.map(({ vehicle }) => vehicle.type), removal.removed, stopsOf(kit.state)]).toEqual([
    [1, 0],
    [1],
    [[1], [3]],
  ]);
});

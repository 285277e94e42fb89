import { expect, test } from "vitest";
import { fitVehicles } from "../../../src/solver/operators/vehicle-fit.js";
import { during, gapsIn, kitFor, plane } from "../../support/instances.js";

test.each([
  ["the cheapest that holds the load", {}, 1],
  ["none that is not spare", { count: 0 }, 0],
  ["none that would be late", { shift: during(0, 1)[0] }, 0],
])("a route takes %s", async (_, van, type) => {
  const vehicles = [
    { capacity: 9, costs: { fixed: 90 } },
    { capacity: 5, costs: { fixed: 50 }, ...van },
    { capacity: 1, costs: { fixed: 10 } },
  ];
  const kit = await kitFor(plane(vehicles, [{ at: 1, delivery: 4 }], { objective: "cost" }), [[1]]);
  gapsIn(kit, [0, 0]);
  fitVehicles(kit.state);
  expect([kit.state.routes[0].vehicle.type, kit.state.routes[0].isFeasible]).toEqual([type, true]);
});

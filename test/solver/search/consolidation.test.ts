import { expect, test } from "vitest";
import { consolidating, consolidationAt } from "../../../src/solver/search/consolidation.js";
import { times } from "../../support/generate.js";
import { instanceFor, paramsWith, plane } from "../../support/instances.js";

const params = paramsWith({ "consolidation.weight": 2, "consolidation.until": 0.5 });
const LORRY = { capacity: 9, costs: { fixed: 10, perKm: 1 } };

async function coolingFor({ vehicles = [LORRY], objective = "cost", routes = 2 }) {
  const instance = await instanceFor(
    plane(
      vehicles,
      times(40, (at) => ({ at })),
      { objective },
    ),
  );
  const best = { routes: times(routes, () => ({ vehicleType: 0 })) };
  return consolidating({ instance, best, params }, { temperatures: [2, 1], unit: 1 });
}

test("the charge starts as a multiple of the fixed cost, and fades", async () => {
  const cooling = await coolingFor({});
  expect([0, 0.25, 0.5, 1].map((progress) => consolidationAt(cooling, params, progress))).toEqual([20, 10, 0, 0]);
});

test.each([
  ["routes are short", { routes: 8 }],
  ["the fleet is mixed", { vehicles: [LORRY, { ...LORRY, capacity: 3 }] }],
  ["vehicles are so dear that they are taken away first", { vehicles: [{ costs: { fixed: 1000, perKm: 1 } }] }],
  ["vehicles count first", { objective: "vehicles-then-distance" }],
  ["vehicles cost nothing", { objective: "distance" }],
])("there is none where %s", async (_, day) => {
  expect(consolidationAt(await coolingFor(day), params, 0)).toBe(0);
});

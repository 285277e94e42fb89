import { expect, test } from "vitest";
import { countsVehicles, pricesOf, stopCostsOf } from "../../src/evaluation/prices.js";
import { checkProblem } from "../../src/model/check-problem.js";
import { plane } from "../support/instances.js";

const under = (objective) =>
  checkProblem(
    plane(
      [{ costs: { fixed: 100, perHour: 36, perDrivingHour: 72, perServiceHour: 108, perKm: 2 } }, {}],
      [{ at: 1 }, { at: 2 }],
      { objective },
    ),
  );

test.each([
  ["cost", [100, 0.01, 0.02, 0.03, 0.002], false],
  ["duration", [0, 1, 0, 0, 0], false],
  ["vehicles-then-distance", [0, 0, 0, 0, 1], true],
])("%s gives the prices %j", (objective, prices, vehiclesFirst) => {
  const problem = under(objective);
  expect([Object.values(pricesOf(problem, problem.vehicleTypes[0])), countsVehicles(problem)]).toEqual([
    prices,
    vehiclesFirst,
  ]);
});

test("in a replan, a vehicle in use is paid for, and one more weighs heavily where vehicles count", () => {
  const fixedCost = (objective, isInUse) => {
    const problem = { ...under(objective), replan: { leastGainSeconds: 0 } };
    return pricesOf(problem, { ...problem.vehicleTypes[0], state: { isInUse } }).fixedCost;
  };
  expect([
    fixedCost("cost", true),
    fixedCost("cost", false),
    fixedCost("vehicles-then-duration", true),
    fixedCost("vehicles-then-duration", false),
  ]).toEqual([0, 100, 0, 360_000]);
});

test("only a request that was promised to another vehicle costs something to take over", () => {
  const problem = { ...under("duration"), replan: { leastGainSeconds: 600 } };
  problem.requests[0].promise = { vehicleType: 1, isAboard: false };
  expect(stopCostsOf(problem).map((costs) => [...costs].map(Math.round))).toEqual([
    [0, 600, 0],
    [0, 0, 0],
  ]);
});

import { expect, test } from "vitest";
import { chooseCheapestVehicles } from "../../../src/solver/search/cheapest-vehicles.js";
import { plane, stepFor } from "../../support/instances.js";

const typesAfter = async (vehicles, orders, routes) =>
  chooseCheapestVehicles(await stepFor(plane(vehicles, orders), routes)).routes.map(({ vehicleType }) => vehicleType);

test("a route takes the cheapest vehicle that drives it as fast", async () => {
  const vehicles = [
    { costs: { fixed: 500 } },
    { costs: { fixed: 1 }, drivingRules: "eu" },
    { costs: { fixed: 50 } },
    { costs: { fixed: 2 }, capacity: 1 },
  ];
  expect(await typesAfter(vehicles, [{ at: 3, delivery: 2 }], [[1]])).toEqual([2]);
});

test("where none is spare, the longer route gets the vehicle that costs less by the kilometre", async () => {
  const vehicles = [
    { count: 1, costs: { perKm: 2 } },
    { count: 1, costs: { perKm: 1 } },
  ];
  expect(await typesAfter(vehicles, [{ at: 9 }, { at: -1 }], [[1], [1, [2]]])).toEqual([1, 0]);
});

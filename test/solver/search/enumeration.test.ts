import { expect, test } from "vitest";
import { enumerate, isEnumerable } from "../../../src/solver/search/enumeration.js";
import { costOf } from "../../../src/solver/solution.js";
import { times } from "../../support/generate.js";
import { during, HOUR, instanceFor, paramsWith, plane } from "../../support/instances.js";

test.each([
  [7, {}, true],
  [8, {}, false],
  [6, { maxTrips: 2 }, true],
  [7, { maxTrips: 7 }, false],
  [6, { drivingRules: "eu" }, true],
  [7, { drivingRules: "eu" }, false],
])("%d orders for a vehicle %j are enumerated: %s", async (count, vehicle, expected) => {
  expect(
    isEnumerable(
      await instanceFor(
        plane(
          vehicle,
          times(count, (at) => ({ at })),
        ),
      ),
      paramsWith(),
    ),
  ).toBe(expected);
});

test("where vehicles count, it also gives the best with exactly one more", async () => {
  const orders = [1, 11, 31].map((hour) => ({ at: 1, windows: during(hour, hour) }));
  const { best, withExtraVehicle } = enumerate(
    await instanceFor(plane({}, orders, { objective: "vehicles-then-duration" })),
  );
  expect([best, withExtraVehicle].map((solution) => [solution.routes.length, costOf(solution) / HOUR])).toEqual([
    [1, 32],
    [2, 14],
  ]);
});

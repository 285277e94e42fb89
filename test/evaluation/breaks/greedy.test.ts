import { expect, test } from "vitest";
import { greedySchedule } from "../../../src/evaluation/breaks/greedy.js";
import { during, HOUR, plane, routeFor } from "../../support/instances.js";

test.each([
  ["a break comes as late as it can", [{ at: 2 }, { at: 3 }], 6.75],
  ["a wait that is long enough is the break", [{ at: 2, windows: during(3, 9) }, { at: 3 }], 7],
  ["a short wait is its first part", [{ at: 2, windows: during(2.25, 9) }, { at: 3 }], 6.75],
  ["more than nine hours of driving cannot be", [{ at: 4 }, { at: 5 }, { at: 2 }], undefined],
  ["a window that the break makes it miss", [{ at: 4 }, { at: 3, windows: during(0, 5.5) }], undefined],
])("%s", async (_, orders, hours) => {
  const { route } = await routeFor(
    plane({ drivingRules: "eu" }, orders),
    orders.map((_, at) => at + 1),
  );
  expect(greedySchedule(route, 0, true)?.departure).toBe(hours && hours * HOUR);
});

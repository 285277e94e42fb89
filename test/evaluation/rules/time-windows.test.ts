import { expect, test } from "vitest";
import { during, HOUR, plane, routeFor } from "../../support/instances.js";
import { broken, KEPT, verdictsOn } from "../../support/rules.js";

test("a window and a shift may be met to the second, and no later", async () => {
  const orders = [{ at: 1, windows: during(0, 1) }, { at: 2 }];
  expect(await verdictsOn(plane({ shift: during(0, 4)[0] }, orders), [1, 2])).toEqual(KEPT);
  expect(await verdictsOn(plane({ shift: during(0, 3)[0] }, orders), [2, 1])).toEqual(
    broken(["1", "late", 2 * HOUR], ["depot", "late", HOUR]),
  );
});

test("between two windows a vehicle waits for the second, and the latest arrival falls back to the first", async () => {
  const { windows } = await routeFor(
    plane({}, [
      {
        at: 1,
        serviceSeconds: 10,
        windows: [
          [100, 200],
          [400, 500],
        ],
      },
    ]),
    [],
  );
  expect([50, 200, 201, 450].map((arrival) => windows.departure(1, arrival))).toEqual([110, 210, 410, 460]);
  expect([109, 300, 410, 900].map((departure) => windows.latestArrival(1, departure))).toEqual([
    -Infinity,
    200,
    400,
    500,
  ]);
  expect([0, 100, 200, 500].map((arrival) => windows.nextBreakpoint(1, arrival))).toEqual([100, 200, 400, Infinity]);
});

test("lateness costs from the end of the window as it was given", async () => {
  const order = { at: 1, windows: during(1, 2), maxLateSeconds: 2 * HOUR, lateCostPerHour: 30 };
  const { windows } = await routeFor(plane({}, [order], { objective: "cost" }), []);
  expect([2, 3.5].map((start) => windows.lateCost(1, start * HOUR))).toEqual([0, 45]);
  expect([1, 3].map((earliest) => windows.dueFor(1, earliest * HOUR) / HOUR)).toEqual([2, 3]);
  expect([4, 4.01].map((arrival) => windows.isLate(1, arrival * HOUR))).toEqual([false, true]);
});

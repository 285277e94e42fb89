import { expect, test } from "vitest";
import { BestSchedule } from "../../src/evaluation/best-schedule.js";
import { during, HOUR, plane, routeFor } from "../support/instances.js";

/** The first order is due at 01:00, and the second opens four hours after the vehicle can be there. */
const waitOrBeLate = (lateCostPerHour, vehicle = {}) =>
  plane(
    { costs: { perHour: 10 }, ...vehicle },
    [
      { at: 1, windows: during(0, 1), maxLateSeconds: 9 * HOUR, lateCostPerHour },
      { at: 2, windows: during(6, 9) },
    ],
    { objective: "cost" },
  );

test.for(["greedy", "thorough"])(
  "%s: it starts late only where lateness is cheaper than waiting, or the only way",
  async (effort) => {
    const startOf = async (problem) => {
      const { route } = await routeFor(problem, [1, 2]);
      return new BestSchedule(effort).find(route, route.latestStart).start / HOUR;
    };
    expect([
      await startOf(waitOrBeLate(5)),
      await startOf(waitOrBeLate(20)),
      await startOf(waitOrBeLate(20, { maxDurationSeconds: 7 * HOUR })),
    ]).toEqual([4, 0, 1]);
  },
);

test.for(["greedy", "thorough"])("%s: it starts earlier to make room for a break", async (effort) => {
  const { route } = await routeFor(
    plane({ drivingRules: "eu" }, [{ at: 4 }, { at: 3, windows: during(10, 10) }]),
    [1, 2],
  );
  const { start, departure } = new BestSchedule(effort).find(route, route.latestStart);
  expect([start / HOUR, departure / HOUR]).toEqual([4.25, 13]);
});

test("from a given start, a wait is no break where none is needed, and a route that is too long has no schedule", async () => {
  const orders = [{ at: 1, windows: during(5, 6) }];
  const from = async (vehicle) => {
    const { route } = await routeFor(plane(vehicle, orders), [1]);
    return new BestSchedule("thorough").from(route, 0);
  };
  expect((await from({ drivingRules: "eu" })).previous.pauses).toEqual([]);
  expect(await from({ maxDurationSeconds: 3 * HOUR })).toBeUndefined();
});

import { expect, test } from "vitest";
import { driveBackward, driveForward, latestStartOf } from "../../src/evaluation/itinerary.js";
import { during, HOUR, plane, routeFor } from "../support/instances.js";

const problem = plane({ shift: during(0, 12)[0] }, [
  { at: 1, windows: during(3, 4), serviceSeconds: HOUR },
  { at: 2, windows: during(0, 5.5) },
]);
const inHours = (times) => [...times].map((time) => time / HOUR);

test.each([
  [0, [0, 4, 5, 7], 4],
  [3, [3, 5, 6, 8], 2],
  [9, [9, 11, 12, 14], 1],
])("from %d o'clock the stops are left at %j", async (start, times, firstLate) => {
  const { route } = await routeFor(problem, [1, 2]);
  const departures = new Float64Array(4).fill(start * HOUR);
  expect([driveForward(route, departures), inHours(departures)]).toEqual([firstLate, times]);
});

test("a return after the shift is late too", async () => {
  const { route } = await routeFor(plane({ shift: during(0, 1)[0] }, [{ at: 1 }]), [1]);
  expect(driveForward(route, new Float64Array(3))).toBe(2);
});

test("backward, each stop gets the last arrival that keeps the rest on time", async () => {
  const { route } = await routeFor(problem, [1, 2]);
  const arrivals = new Float64Array(4);
  driveBackward(route, arrivals);
  expect([inHours(arrivals), latestStartOf(route)]).toEqual([[2.5, 3.5, 5.5, 12], 2.5 * HOUR]);
});

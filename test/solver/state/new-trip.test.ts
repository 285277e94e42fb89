import { expect, test } from "vitest";
import { estimateNewTrip } from "../../../src/solver/state/new-trip.js";
import { during, HOUR, plane, routeFor } from "../../support/instances.js";

test("a trip costs its way there and back, and cannot come before a stop that it would make late", async () => {
  const { context, route } = await routeFor(
    plane({ maxTrips: 2 }, [
      { at: 1, windows: during(0, 2) },
      { at: 3, serviceSeconds: HOUR },
    ]),
    [1],
  );
  expect(estimateNewTrip(context, route, 2, 1, "depot-first", 1) / HOUR).toBeCloseTo(7, 4);
  expect(estimateNewTrip(context, route, 2, 0, "depot-last", 1)).toBe(Infinity);
});

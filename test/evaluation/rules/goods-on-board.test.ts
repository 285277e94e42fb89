import { expect, test } from "vitest";
import { checkProblem } from "../../../src/model/check-problem.js";
import { Context } from "../../../src/solver/state/context.js";
import { instanceFrom, plane, routeIn } from "../../support/instances.js";

// Vehicle 0 is under way with the goods of stop 1. Stop 2 is a delivery that is still at the depot, and stop 3 a pickup.
test.each([
  [0, [1, 3], true],
  [0, [1, 0, 2], true],
  [0, [1, 2], false],
  [0, [3, 0, 1], false],
  [1, [2, 3], true],
  [1, [1], false],
])("vehicle %d may drive %j: %s", async (type, stops, isAllowed) => {
  const problem = checkProblem(
    plane(
      [{ maxTrips: 2 }, {}],
      [
        { at: 1, delivery: 1 },
        { at: 2, delivery: 1 },
        { at: 3, pickup: 1 },
      ],
    ),
  );
  problem.stops.push({ ...problem.stops[0], kind: "origin" });
  problem.vehicleTypes[0].state = { name: "v0-1", isInUse: true, trip: { origin: 4, departure: 0, load: [1] } };
  problem.requests[0].promise = { vehicleType: 0, isAboard: true };
  expect(routeIn(new Context(await instanceFrom(problem)), stops, type).isFeasible).toBe(isAllowed);
});

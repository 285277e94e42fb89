import { expect, test } from "vitest";
import { plane } from "../../support/instances.js";
import { broken, KEPT, verdictsOn } from "../../support/rules.js";

test("a vehicle leaves its depot at most maxTrips times", async () => {
  const problem = plane({ maxTrips: 2 }, [{ at: 1 }, { at: 2 }, { at: 3 }]);
  expect([await verdictsOn(problem, [1, 0, 2, 3]), await verdictsOn(problem, [1, 0, 2, 0, 3])]).toEqual([
    KEPT,
    broken(["depot", "trips", 1]),
  ]);
});

import { expect, test } from "vitest";
import { plane } from "../../support/instances.js";
import { broken, KEPT, reasonsIn, verdictsOn } from "../../support/rules.js";

test("the load counts at every stop and in every dimension", async () => {
  const problem = plane({ capacity: [10, 4] }, [
    { at: 1, delivery: [1, 3] },
    { at: 2, pickup: [1, 3] },
  ]);
  expect([await verdictsOn(problem, [1, 2]), await verdictsOn(problem, [2, 1])]).toEqual([
    KEPT,
    broken(["2", "capacity", 2]),
  ]);
});

test("the vehicle that comes nearest is the one that falls short by the least share", async () => {
  const problem = plane(
    [{ capacity: [100, 1] }, { capacity: [900, 4] }, { capacity: [1000, 2] }],
    [{ at: 1, pickup: [1000, 4] }],
  );
  expect(await reasonsIn(problem)).toEqual(["capacity: the pickup is 1000, 4, the capacity is 900, 4"]);
});

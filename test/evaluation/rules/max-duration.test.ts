import { expect, test } from "vitest";
import { during, HOUR, plane, routeFor } from "../../support/instances.js";
import { broken, KEPT, verdictsOn } from "../../support/rules.js";

const problem = plane({ maxDurationSeconds: 4 * HOUR }, [
  { at: 1, windows: during(9, 9) },
  { at: 2 },
  { at: 2, windows: during(11, 11) },
]);

test("waiting counts towards the duration, and the time before the start does not", async () => {
  expect([await verdictsOn(problem, [1, 2]), await verdictsOn(problem, [1, 3])]).toEqual([
    KEPT,
    broken(["depot", "duration", HOUR]),
  ]);
});

test("an estimate near the limit asks for a trial", async () => {
  const { route } = await routeFor(problem, [1]);
  const judge = (hours) =>
    route.vehicle.constraints[0].judge(route, { durationSeconds: hours * HOUR, uncertainty: 0.01 });
  expect([3.9, 3.99, 4.01, 4.1].map(judge)).toEqual(["yes", "unsure", "unsure", "no"]);
});

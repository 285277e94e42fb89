import { expect, test } from "vitest";
import { checkProblem } from "../../../src/model/check-problem.js";
import { Context } from "../../../src/solver/state/context.js";
import { HOUR, instanceFor, instanceFrom, plane, routeIn } from "../../support/instances.js";

test("a vehicle on a trip pays only what a route adds to its drive home", async () => {
  const problem = checkProblem(plane({}, [{ at: 5 }, { at: 3 }, { at: 6 }]));
  problem.stops.push({ ...problem.stops[1], kind: "origin", request: undefined });
  problem.vehicleTypes[0].state = { name: "v0-1", isInUse: true, trip: { origin: 4, departure: 0, load: [0] } };
  const context = new Context(await instanceFrom(problem));
  expect([[], [2], [3]].map((stops) => routeIn(context, stops).evaluate() / HOUR)).toEqual([0, 0, 2]);
});

test("a vehicle that is back at its depot pays for the time since then", async () => {
  const problem = checkProblem(plane({ shift: [3 * HOUR, 20 * HOUR] }, [{ at: 1, windows: [[6 * HOUR, 9 * HOUR]] }]));
  problem.vehicleTypes[0].state = { name: "v0-1", isInUse: true, idleSince: HOUR };
  expect(routeIn(new Context(await instanceFrom(problem)), [1]).evaluate()).toBe(6 * HOUR);
});

test.each([
  [false, {}, {}, "distance"],
  [true, {}, {}, "duration"],
  [true, { shift: [0, 9000] }, {}, "distance"],
  [true, { maxDurationSeconds: 9000 }, {}, "distance"],
  [true, { drivingRules: "eu" }, {}, "distance"],
  [true, {}, { windows: [[0, 9000]] }, "distance"],
])(
  "that time matters is %s for the vehicle %o, the order %o and the objective %s",
  async (matters, vehicle, order, objective) => {
    expect(new Context(await instanceFor(plane(vehicle, [{ at: 1, ...order }], { objective }))).timeMatters).toBe(
      matters,
    );
  },
);

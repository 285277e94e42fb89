import { expect, test } from "vitest";
import { plan, replan } from "../../src/index.js";
import { asReported } from "../../src/planning/replan/as-reported.js";
import { during, HOUR, plane } from "../support/instances.js";

const problem = plane(
  { names: ["Anna"], shift: during(0, 20)[0] },
  [1, 2, 3].map((at) => ({ at, delivery: at, serviceSeconds: HOUR, windows: during(2 * at - 1, 2 * at + 5) })),
);
const before = await plan(problem);
const done = (id, hour) => ({ vehicle: "Anna", kind: "order", id, at: hour * HOUR });

async function replanned(hour, ...reports) {
  const { routes, vehicles } = asReported(before.routes, reports, hour * HOUR);
  const after = await replan(problem, { ...before, routes }, { now: hour * HOUR, vehicles });
  return after.routes[0].stops.map(({ id, departure, load }) => `${id} ${departure / HOUR} ${load}`);
}

test("a driver who is behind is replanned from the stop that was reported", async () => {
  expect(await replanned(5, done("1", 5))).toEqual(["depot 0 6", "1 5 5", "2 7 3", "3 9 0", "depot 12 0"]);
});

test("a stop that was passed by is still to do, and its goods are still on board", async () => {
  expect(await replanned(3, done("2", 3))).toEqual(["depot 0 6", "2 3 4", "1 5 3", "3 8 0", "depot 11 0"]);
});

test("what the planner says of a vehicle counts above its driver's word", () => {
  const given = [{ vehicle: "Anna", lastServed: "2" }];
  expect(asReported(before.routes, [done("1", 5)], 5 * HOUR, given)).toEqual({
    routes: before.routes,
    vehicles: given,
  });
});

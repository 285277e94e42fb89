import { expect, test } from "vitest";
import { times } from "../../support/generate.js";
import { plane, routeFor, routeIn } from "../../support/instances.js";

const depots = ["west", "east"].map((id, index) => ({ id, location: { index } }));
const problem = plane(
  [{ maxTrips: 3 }, { depot: "east", maxTrips: 3 }],
  times(40, (at) => ({ at })),
  { depots },
);

test("edits keep each stop's location beside it, however long the route grows", async () => {
  const { context, route } = await routeFor(problem, []);
  for (let stop = 2; stop < 42; stop++) route.insertAfter(0, stop);
  route.remove(3, 39);
  route.replaceTail(3, routeIn(context, [10, 11, 12]), 1);
  expect([route.between(), [...route.locations.subarray(0, route.size)]]).toEqual([
    [41, 40, 3, 11, 12],
    [0, 40, 39, 2, 10, 11, 0],
  ]);
});

test("another vehicle brings its own depots, and empty trips go", async () => {
  const { context, route } = await routeFor(problem, [0, 2, 0, 0, 3, 0]);
  route.setVehicle(context.vehicles[1]);
  expect([...route.stops.subarray(0, route.size)]).toEqual([1, 2, 1, 3, 1]);
});

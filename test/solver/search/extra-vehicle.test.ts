import { expect, test } from "vitest";
import { tryExtraVehicle } from "../../../src/solver/search/extra-vehicle.js";
import { SearchRun } from "../../../src/solver/search/search-run.js";
import { times } from "../../support/generate.js";
import { during, plane, stepFor, taskFor } from "../../support/instances.js";

/** One vehicle serves a morning, a noon and an evening order, and waits in between. */
async function tryOn(vehicle, windowOf) {
  const orders = times(3, (at) => ({ at: 1, windows: windowOf(at) }));
  const { instance, neighbours, solution } = await stepFor(
    plane(vehicle, orders, { objective: "vehicles-then-duration" }),
    [[1, 2, 3]],
  );
  const run = new SearchRun(taskFor(instance, 1000), neighbours);
  run.best = solution;
  return [(await tryExtraVehicle(run))?.routes.length, run.best.routes.length];
}

const apart = (at) => during(1 + 9 * at, 2 + 9 * at);

test("it adds one vehicle where two would save more, and leaves the best solution as it is", async () => {
  expect(await tryOn({}, apart)).toEqual([2, 1]);
});

test("it finds nothing if no vehicle is idle, or one more saves nothing", async () => {
  expect(await tryOn({ count: 1 }, apart)).toEqual([undefined, 1]);
  expect(await tryOn({}, () => during(1, 9))).toEqual([undefined, 1]);
});

import { expect, test } from "vitest";
import { SearchRun } from "../../../src/solver/search/search-run.js";
import { findNeighbours } from "../../../src/solver/state/neighbours.js";
import { instanceFor, plane, solutionFor, taskFor } from "../../support/instances.js";

async function runFor(vehicle, iterations = 1000) {
  const orders = [1, 2].map((at) => ({ at, delivery: 5 }));
  const task = taskFor(await instanceFor(plane(vehicle, orders)), iterations, {
    params: { "threads.sliceIterations": 50 },
  });
  return new SearchRun(task, findNeighbours(task));
}

/** The progress at the start of each slice, and at the end of the last. Each slice does the work that it is given. */
function progressOf(run, until) {
  const marks = [0];
  for (const { end, progress } of run.slicesUntil(until)) {
    expect(progress[0]).toBeCloseTo(marks.at(-1));
    marks.push(progress[1]);
    run.clock.count(Math.round(1000 * end) - run.clock.iterations, 1);
  }
  return marks.map((mark) => Math.round(100 * mark));
}

test("slices cover a run in equal steps", async () => {
  expect(progressOf(await runFor({}), () => 0.4)).toEqual([0, 25, 50, 75, 100]);
});

test("when a run's end moves closer, it goes on from where it is and still cools to the end", async () => {
  const run = await runFor({});
  expect(progressOf(run, () => (run.clock.used < 0.2 ? 1 : 0.4))).toEqual([0, 10, 20, 60, 100]);
});

test("only a better solution replaces the best", async () => {
  const run = await runFor({});
  const [apart, together] = [[[1], [2]], [[1, 2]]].map((routes) => solutionFor(run.instance, routes));
  for (const solution of [apart, together, apart, undefined]) run.offer(solution);
  expect(run.best).toBe(together);
});

test.each([
  [{ capacity: 10, count: 1 }, true],
  [{ capacity: 10, count: 2 }, false],
  [{ capacity: 20, count: 1 }, false],
])("routes may be overloaded only in a full fleet that cannot grow: %o", async (vehicle, mayOverload) => {
  const run = await runFor(vehicle);
  run.offer(solutionFor(run.instance, [[1, 2]]));
  expect(run.cooling([1, 1], 0.5).iterationsPerRoute !== undefined).toBe(mayOverload);
});

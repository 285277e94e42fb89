import { expect, test } from "vitest";
import { ordinaryDay } from "../../../bench/generated/days.js";
import { THIS_THREAD } from "../../../src/planning/workers/pool.js";
import { annealInParts } from "../../../src/solver/search/annealing-in-parts.js";
import { construct } from "../../../src/solver/search/construction.js";
import { legCost } from "../../../src/solver/search/scale.js";
import { SearchRun } from "../../../src/solver/search/search-run.js";
import { costOf, servedBy } from "../../../src/solver/solution.js";
import { stepFor, taskFor } from "../../support/instances.js";

test.each([
  ["van", 2],
  ["lorry", 1],
])("lanes anneal the routes of a %s fleet in %i parts, and the whole improves", async (size, partCount) => {
  const input = await stepFor(ordinaryDay(1, { orderCount: 120, objective: "distance", sizes: [size], rules: {} }), []);
  const { instance, neighbours } = input;
  const sizes = [];
  const watch = (name, step) => {
    sizes.push(servedBy(instance, step.solution.routes).length);
    return THIS_THREAD.run(name, step);
  };
  const run = new SearchRun(taskFor(instance, 1000, { run: watch }), neighbours);
  const first = construct(input);
  run.offer(first);
  run.unit = legCost(instance, first);
  await annealInParts(run, 1, run.cooling([0.2, 0.1]));
  expect(sizes[0] + sizes[1]).toBe(240 / partCount);
  expect(servedBy(instance, run.best.routes).sort((a, b) => a - b)).toEqual([...instance.wanted]);
  expect(costOf(run.best)).toBeLessThan(costOf(first));
});

test("a large problem is cut into more parts than lanes, which share the iterations and lose no request", async () => {
  const input = await stepFor(
    ordinaryDay(1, { orderCount: 240, objective: "distance", sizes: ["van"], rules: {} }),
    [],
  );
  const { instance, neighbours } = input;
  const steps = [];
  const watch = (name, step) => {
    steps.push(step);
    return THIS_THREAD.run(name, step);
  };
  const params = { "threads.requestsPerPart": 40, "threads.routesPerPart": 2, "threads.fewestRoutesPerPart": 2 };
  const run = new SearchRun(taskFor(instance, 1200, { run: watch, params }), neighbours);
  run.offer(construct(input));
  await annealInParts(run, 1, run.cooling([0.2, 0.1]));
  expect(steps.map(({ stopping }) => stopping.iterations)).toEqual([200, 200, 200, 200, 200, 200]);
  expect(steps.flatMap(({ solution }) => servedBy(instance, solution.routes)).sort((a, b) => a - b)).toEqual([
    ...instance.wanted,
  ]);
});

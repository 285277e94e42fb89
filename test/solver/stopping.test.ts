import { expect, test } from "vitest";
import { IterationCounter } from "../../src/solver/stopping.js";
import { afterIterations } from "../support/instances.js";

test.each([
  ["its iterations", {}, 100],
  ["its deadline", { deadline: 0 }, 0],
  ["a cancel", { stopFlag: Int32Array.of(1) }, 0],
])("a loop stops at %s", (_, change, iterations) => {
  const counter = new IterationCounter({ ...afterIterations(100), ...change });
  while (counter.next());
  expect([counter.iterations, counter.progress]).toEqual([iterations, iterations && 0.96]);
});

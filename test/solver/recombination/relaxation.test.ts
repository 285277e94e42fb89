import { expect, test } from "vitest";
import { Work } from "../../../src/solver/recombination/partition-problem.js";
import { Relaxation } from "../../../src/solver/recombination/relaxation.js";
import { IterationCounter } from "../../../src/solver/stopping.js";
import { forSeeds } from "../../support/generate.js";
import { afterIterations } from "../../support/instances.js";
import { exactOptimum, randomPartitionProblem } from "../../support/partitions.js";

test("its bound never exceeds the linear relaxation, and comes within 2% of it", () =>
  forSeeds(20, (die) => {
    const problem = { ...randomPartitionProblem(die, 40), mostPerGroup: [Infinity, Infinity] };
    const { base, reduced } = new Relaxation(
      problem,
      new Work(new IterationCounter(afterIterations(5000))),
    ).reducedCosts();
    const share = reduced.reduce((bound, cost) => bound + Math.min(0, cost), base) / exactOptimum(problem, false);
    expect(share).toBeLessThan(1 + 1e-9);
    expect(share).toBeGreaterThan(0.98);
  }));

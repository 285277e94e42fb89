import { expect, test } from "vitest";
import { cheapestPartition } from "../../../src/solver/recombination/set-partitioning.js";
import { IterationCounter } from "../../../src/solver/stopping.js";
import { Random } from "../../../src/util/random.js";
import { dice, forSeeds, times } from "../../support/generate.js";
import { afterIterations } from "../../support/instances.js";
import { exactOptimum, randomPartitionProblem } from "../../support/partitions.js";

const solve = (problem, iterations) =>
  cheapestPartition(problem, new IterationCounter(afterIterations(iterations)), new Random(1));

test("it finds a partition within the limits that is as cheap as an exact solver's", () =>
  forSeeds(30, (die) => {
    const problem = randomPartitionProblem(die, die.between(10, 40));
    const chosen = (solve(problem, 5000) ?? problem.known).map((column) => problem.columns[column]);
    expect(chosen.flatMap(({ rows }) => rows).sort((a, b) => a - b)).toEqual(times(problem.rowCount, (row) => row));
    expect(chosen.length).toBeLessThanOrEqual(problem.mostInAll);
    expect(chosen.filter(({ group }) => group === 1).length).toBeLessThanOrEqual(problem.mostPerGroup[1]);
    expect(chosen.reduce((total, { cost }) => total + cost, 0)).toBeCloseTo(exactOptimum(problem), 5);
  }));

test("it gives nothing where the known partition cannot be beaten, or where it may do no work", () => {
  const problem = randomPartitionProblem(dice(1), 30);
  expect([solve({ ...problem, costToBeat: exactOptimum(problem) }, 5000), solve(problem, 0)]).toEqual([
    undefined,
    undefined,
  ]);
});

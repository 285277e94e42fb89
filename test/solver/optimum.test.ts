import { expect, test } from "vitest";
import { recheck } from "../../bench/solvers/recheck.js";
import { problemOf } from "../../bench/solvers/spits-problem.js";
import { plan } from "../../src/index.js";
import { faultsOf } from "../support/checker.js";
import { forSeeds, mixedProblem, randomMatrix, times } from "../support/generate.js";
import { costUnderAllRules, optimumOf } from "../support/optimum.js";

function timeDependentInstance(die, orders) {
  const classes = times(3, () => times(4, () => 0.5 + 1.5 * die.fraction()));
  const windows = times(orders, () => die.between(0, 250)).map((opens) => [opens, opens + die.between(10, 150)]);
  return {
    capacity: 20,
    vehicles: die.between(2, 4),
    demands: [0, ...times(orders, () => die.between(1, 9))],
    serviceTimes: [0, ...times(orders, () => die.between(0, 15))],
    windows: [[0, 500], ...windows],
    distances: randomMatrix(die, orders + 1, 1, 30).distances.map((row) => row.map((meters) => meters / 15_000)),
    zoneStarts: [0, 90, 170, 300],
    speed: (from, to, zone) => classes[(from + 2 * to) % 3][zone],
  };
}

async function expectOptimum(die, orders, options) {
  const instance = timeDependentInstance(die, orders);
  const problem = { ...problemOf(instance, die.pick(["vehicles-then-duration", "duration"])), options };
  const optimum = optimumOf(problem, (_, sequence) => {
    if (sequence.reduce((load, { delivery }) => load + delivery, 0) > instance.capacity) return Infinity;
    return recheck(instance, [sequence.map(({ id }) => id)]).duration;
  });
  const { summary, unassigned } = await plan(problem);
  expect(unassigned).toHaveLength(optimum.unassigned);
  expect(summary.durationSeconds).toBeCloseTo(optimum.value, 3);
}

test("time-dependent problems of up to 7 orders reach the optimum", () =>
  forSeeds(30, (die) => expectOptimum(die, die.between(1, 7), {})));

test("so does the search, on problems just too large for Spits to enumerate", () =>
  forSeeds(3, (die) => expectOptimum(die, 8, { iterations: 8000 })));

test("tiny problems that mix all rules reach the optimum", () =>
  forSeeds(60, async (die) => {
    const count = die.between(2, 4);
    const problem = { ...mixedProblem(die, count, (index) => ({ index })), travel: randomMatrix(die, count + 2, 1, 8) };
    const optimum = optimumOf(problem, (type, sequence) => costUnderAllRules(problem, type, sequence));
    const result = await plan(problem);
    expect(faultsOf(problem, result)).toEqual([]);
    expect(result.unassigned).toHaveLength(optimum.unassigned);
    expect(result.summary.cost).toBeCloseTo(optimum.value, 4);
  }));

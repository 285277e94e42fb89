import { expect, test } from "vitest";
import { scoreOf } from "../../src/evaluation/breaks/label.js";
import { Context } from "../../src/solver/state/context.js";
import { forSeeds, times } from "../support/generate.js";
import { instanceFor, mixedOnMatrix, plane, routeFor, routeIn } from "../support/instances.js";

test.each([
  [{}, {}, "cost", false],
  [{ drivingRules: "eu" }, {}, "duration", true],
  [{}, { maxLateSeconds: 60, lateCostPerHour: 5 }, "cost", true],
  [{}, { maxLateSeconds: 60, lateCostPerHour: 5 }, "duration", false],
])("a vehicle %j and an order %j under %s need labels: %s", async (vehicle, order, objective, needed) => {
  const { evaluator, route } = await routeFor(
    plane({ costs: { perHour: 1 }, ...vehicle }, [{ at: 1, ...order }], { objective }),
    [1],
  );
  expect(evaluator.needsLabels(route)).toBe(needed);
});

test("the quick schedules are never better than the thorough one, and on average within 2% of it", async () => {
  const excess = [];
  await forSeeds(150, async (die) => {
    const context = new Context(await instanceFor(mixedOnMatrix(die, 12, 1)));
    const stops = [...new Set(times(4, () => die.between(2, 13)))].sort(
      (a, b) => context.windows.opens[a] - context.windows.opens[b],
    );
    const route = routeIn(context, stops);
    const [greedy, thorough] = ["greedy", "thorough"].map(
      (effort) => route.isFeasible && context.evaluator.cheapest(route, route.latestStart, effort),
    );
    if (!greedy || route.vehicle.costPerSecond === 0) return;
    const estimate = context.evaluator.estimate(route, greedy.start);
    for (const quick of [greedy, estimate])
      excess.push(scoreOf(route.vehicle, quick) / scoreOf(route.vehicle, thorough) - 1);
  });
  expect(excess.length).toBeGreaterThan(20);
  expect(Math.min(...excess)).toBeGreaterThan(-1e-9);
  expect(excess.reduce((a, b) => a + b) / excess.length).toBeLessThan(0.02);
});

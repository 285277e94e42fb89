import { expect, test } from "vitest";
import { construct } from "../../../src/solver/search/construction.js";
import { Context } from "../../../src/solver/state/context.js";
import { Insertion } from "../../../src/solver/state/insertion.js";
import { Random } from "../../../src/util/random.js";
import { forSeeds } from "../../support/generate.js";
import {
  during,
  HOUR,
  inputFor,
  instanceFor,
  mixedOnMatrix,
  paramsWith,
  plane,
  routeFor,
  routeIn,
  solutionFor,
} from "../../support/instances.js";

function bestPlace(context, route, request, { mayOverload = false, cutoff = Infinity, effort = "quick" } = {}) {
  const insertion = new Insertion(context, paramsWith({ "insertion.blinkRate": 0 }).insertion, new Random(1));
  insertion.setEffort(effort);
  insertion.begin(request, mayOverload, cutoff);
  insertion.consider(route);
  insertion.holdTrials();
  return insertion;
}

/** For each request and each route of a construction that lacks it: the place found, and what each position costs exactly. */
async function* insertionsIn(problem, effort) {
  const instance = await instanceFor(problem);
  const context = new Context(instance);
  for (const { stops, vehicleType } of construct(inputFor(instance, solutionFor(instance, []))).routes) {
    for (const request of instance.wanted.filter((other) => !stops.includes(other + 2))) {
      const route = routeIn(context, stops.slice(1), vehicleType);
      const before = route.evaluate();
      const rest = route.between();
      const exact = [...rest, 0].map(
        (_, at) => routeIn(context, rest.toSpliced(at, 0, request + 2), vehicleType).evaluate() - before,
      );
      if (before < Infinity) yield [bestPlace(context, route, request, { effort }), exact];
    }
  }
}

test.each([
  ["duration", { maxLateSeconds: undefined }],
  ["cost", { maxLateSeconds: 2 * HOUR, lateCostPerHour: 60 }],
])("at constant speeds under %s, the estimate is the exact cost of the best position", async (objective, lateness) => {
  let fitting = 0;
  await forSeeds(15, async (die) => {
    const mixed = mixedOnMatrix(die, 14, 1);
    const vehicles = mixed.vehicles.map((vehicle) => ({
      ...vehicle,
      maxTrips: 1,
      drivingRules: undefined,
      maxDurationSeconds: undefined,
      costs: { fixed: 50, perKm: 1 },
    }));
    const orders = mixed.orders.map((order) => ({ ...order, ...lateness, windows: order.windows.slice(0, 1) }));
    for await (const [{ cost }, exact] of insertionsIn({ ...mixed, objective, vehicles, orders }, "quick")) {
      expect(cost).toBeCloseTo(Math.min(...exact), 4);
      fitting += Number(cost < Infinity);
    }
  });
  expect(fitting).toBeGreaterThan(100);
});

test("under all rules and changing speeds, a thorough search finds a place wherever there is one", () =>
  forSeeds(15, async (die) => {
    for await (const [{ route }, exact] of insertionsIn(mixedOnMatrix(die, 12), "thorough")) {
      if (Math.min(...exact) < Infinity) expect(route).toBeDefined();
    }
  }));

test("a full route takes a request only at the price of its overload, and nothing passes the cutoff", async () => {
  const { context, route } = await routeFor(
    plane({ capacity: 10 }, [
      { at: 2, delivery: 10 },
      { at: 1, delivery: 10 },
    ]),
    [1],
  );
  context.overloadPrice = 100;
  expect(bestPlace(context, route, 1).route).toBeUndefined();
  expect(bestPlace(context, route, 1, { mayOverload: true })).toMatchObject({ cost: 400, overloads: true });
  expect(bestPlace(context, route, 1, { mayOverload: true, cutoff: 399 }).route).toBeUndefined();
});

test.each([
  [during(0, 2), [2, 0, 1]],
  [during(9, 12), [1, 0, 2]],
])("a request that needs a trip of its own gets one where its window %j allows", async (windows, stops) => {
  const { context, route } = await routeFor(
    plane({ capacity: 1, maxTrips: 2 }, [
      { at: 1, delivery: 1, windows: during(5, 6) },
      { at: 1.5, delivery: 1, windows },
    ]),
    [1],
  );
  bestPlace(context, route, 1).applyTo(route);
  expect(route.between()).toEqual(stops);
});

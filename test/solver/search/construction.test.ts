import { expect, test } from "vitest";
import { ordinaryDay } from "../../../bench/generated/days.js";
import { costOf } from "../../../src/solver/index.js";
import { construct, squeeze } from "../../../src/solver/search/construction.js";
import { Context } from "../../../src/solver/state/context.js";
import { forSeeds } from "../../support/generate.js";
import { during, mixedOnMatrix, plane, routeIn, stepFor, stopsOf } from "../../support/instances.js";

test("every route keeps the rules, and a request that is left out fits at no position of any", async () => {
  let leftOut = 0;
  await forSeeds(25, async (die) => {
    const input = await stepFor(mixedOnMatrix(die, 25), []);
    const { routes, unassigned } = construct(input);
    const context = new Context(input.instance);
    leftOut += unassigned.length;
    for (const { stops, vehicleType } of routes) {
      expect(routeIn(context, stops, vehicleType).evaluate()).toBeLessThan(Infinity);
      const longer = unassigned.flatMap((request) =>
        [...stops, 0].map((_, at) => routeIn(context, stops.toSpliced(at, 0, request + 2), vehicleType)),
      );
      expect(longer.filter((route) => route.estimateClosely() < Infinity).map((route) => route.between())).toEqual([]);
    }
  });
  expect(leftOut).toBeGreaterThan(20);
});

test("a squeeze overloads a route and opens none, but gives up where a window keeps a request out", async () => {
  const squeezeIn = async (last) => {
    const orders = [
      { at: 1, delivery: 2, windows: during(1, 1) },
      { delivery: 1, ...last },
    ];
    return squeeze({ ...(await stepFor(plane({ capacity: 2 }, orders), [[1]])), overloadPrice: 1 });
  };
  expect(stopsOf(await squeezeIn({ at: 2 }))).toEqual([[1, 2]]);
  expect(await squeezeIn({ at: -1, windows: during(1, 1) })).toBeUndefined();
});

test("going area by area gives routes that cost less than going by distance from the depot alone", async () => {
  const costs = [0, 0];
  for (const seed of [1, 2, 3]) {
    const day = ordinaryDay(seed, { orderCount: 300, objective: "distance", sizes: ["lorry"], rules: {} });
    for (const [at, params] of [{}, { "neighbours.perArea": 0 }].entries())
      costs[at] += costOf(construct(await stepFor(day, [], { params })));
  }
  expect(costs[0] / costs[1]).toBeLessThan(0.98);
});

test("a request of higher priority gets the last room, though another lies farther out", async () => {
  const orders = [
    { at: 9, delivery: 1 },
    { at: 1, delivery: 1, priority: 5 },
  ];
  expect(stopsOf(construct(await stepFor(plane({ capacity: 1, count: 1 }, orders), [])))).toEqual([[2]]);
});

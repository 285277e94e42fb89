import { expect, test } from "vitest";
import { construct } from "../../../src/solver/search/construction.js";
import { Context } from "../../../src/solver/state/context.js";
import { forSeeds } from "../../support/generate.js";
import { mixedOnMatrix, routeIn, stepFor } from "../../support/instances.js";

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

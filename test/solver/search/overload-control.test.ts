import { expect, test } from "vitest";
import { OverloadControl, overloadPriceAt } from "../../../src/solver/search/overload-control.js";
import { times } from "../../support/generate.js";
import { kitFor, paramsWith, plane } from "../../support/instances.js";

const cooling = { temperatures: [1, 1], unit: 10, iterationsPerRoute: 1000 };

test("the price rises until the clearing begins, and is infinite in a run that allows no overload", () => {
  const params = paramsWith({ "overload.prices": [1, 4], "overload.clearFrom": 0.5, "overload.priceLag": 1 });
  expect([0, 0.25, 0.5, 1].map((progress) => overloadPriceAt(cooling, params, progress))).toEqual([10, 20, 40, 40]);
  expect(overloadPriceAt({ ...cooling, iterationsPerRoute: undefined }, params, 0)).toBe(Infinity);
});

test("an overloaded route gains weight, and late in a run draws the ruins to it", async () => {
  const routes = [[1, 2], ...times(18, (at) => [at + 3])];
  const kit = await kitFor(
    plane(
      { capacity: 1 },
      times(20, (at) => ({ at, delivery: 1 })),
    ),
    routes,
    { overloadPrice: 1 },
  );
  const control = new OverloadControl(kit, cooling);
  const shareOnIt = (progress) => {
    control.advanceTo(progress);
    return times(1000, () => control.pickSeed()).filter((request) => request < 2).length / 1000;
  };
  expect([shareOnIt(0), shareOnIt(0.9)]).toEqual([expect.closeTo(0.1, 1), expect.closeTo(0.37, 1)]);
  const before = kit.state.penalty();
  for (const seed of [0, 5]) control.reweigh(seed);
  expect(kit.state.penalty()).toBeGreaterThan(before);
  expect(kit.state.routes.map(({ overloadWeight }) => overloadWeight > 1)).toEqual(routes.map((_, slot) => slot === 0));
});

test("once the clearing has left no overload, none is allowed again", async () => {
  const day = plane(
    { capacity: 1 },
    times(2, (at) => ({ at, delivery: 1 })),
  );
  const allowsOverload = async (routes, progress) => {
    const kit = await kitFor(day, routes, { overloadPrice: 1 });
    new OverloadControl(kit, cooling).advanceTo(progress);
    return kit.state.context.overloadPrice < Infinity;
  };
  const [apart, together] = [[[1], [2]], [[1, 2]]];
  expect([
    await allowsOverload(apart, 0.1),
    await allowsOverload(together, 0.9),
    await allowsOverload(apart, 0.9),
  ]).toEqual([true, true, false]);
});

import { expect, test } from "vitest";
import { Context } from "../../src/solver/state/context.js";
import { forSeeds, times } from "../support/generate.js";
import { instanceFor, plane, routeFor, routeIn } from "../support/instances.js";

test.each([
  ["a pickup before the delivery that makes room for it", [2, 1], true],
  ["the pickup after it", [1, 2], false],
  ["a reload between the two", [2, 0, 1], false],
])("%s", async (_, stops, isOverloaded) => {
  const { route } = await routeFor(
    plane({ capacity: 10, maxTrips: 2 }, [
      { at: 1, delivery: 8 },
      { at: 2, pickup: 8 },
    ]),
    stops,
  );
  expect(route.load.overload > 0).toBe(isOverloaded);
});

test("tenths that add up to the capacity fit", async () => {
  const { route } = await routeFor(
    plane(
      { capacity: 0.3 },
      times(3, () => ({ at: 1, delivery: 0.1 })),
    ),
    [1, 2, 3],
  );
  expect(route.load.overload).toBe(0);
});

test("one large overload weighs more than the same amount on two routes", async () => {
  const { context } = await routeFor(
    plane({ capacity: 10 }, [
      { at: 1, delivery: 12 },
      { at: 1, delivery: 14 },
    ]),
    [],
  );
  expect(routeIn(context, [2]).load.overload).toBeGreaterThan(2 * routeIn(context, [1]).load.overload);
});

test("what it says that a stop adds is what the route then has", () =>
  forSeeds(60, async (die) => {
    const isPlain = die.chance(0.4);
    const amount = () => [die.between(0, 6), die.between(0, 6)];
    const orders = times(6, () => ({ at: 1, delivery: amount(), pickup: isPlain ? 0 : amount() }));
    const context = new Context(await instanceFor(plane({ capacity: [12, 14], maxTrips: isPlain ? 1 : 2 }, orders)));
    const stops = isPlain ? [1, 2, 3, 4] : [1, 2, 3, 0, 4, 5];
    const { load } = routeIn(context, stops);
    for (let position = 0; position <= stops.length; position++) {
      const added = routeIn(context, stops.toSpliced(position, 0, 6)).load.overload - load.overload;
      expect(load.leastAdded(6) + load.addedAfter(6, position)).toBeCloseTo(added, 9);
    }
  }));

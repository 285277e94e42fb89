import { expect, test } from "vitest";
import { InsertionOrder } from "../../../src/solver/operators/insertion-order.js";
import { Random } from "../../../src/util/random.js";
import { times } from "../../support/generate.js";
import { plane, routeFor } from "../../support/instances.js";

test("the highest priority always comes first, and the rest in every order", async () => {
  const { context } = await routeFor(plane({}, [{ at: 1 }, { at: 2 }, { at: 3, priority: 1 }, { at: 4 }]), []);
  const order = new InsertionOrder(context, new Random(1));
  const sorted = times(200, () => [0, 1, 2, 3]);
  for (const requests of sorted) order.sort(requests);
  expect([new Set(sorted.map(([first]) => first)), new Set(sorted.map(String)).size]).toEqual([new Set([2]), 6]);
});

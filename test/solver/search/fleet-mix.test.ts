import { expect, test } from "vitest";
import { distinctSizes } from "../../../src/solver/search/fleet-mix.js";
import { times } from "../../support/generate.js";
import { instanceFor, plane } from "../../support/instances.js";

const sizesOf = async (vehicles) => distinctSizes(await instanceFor(plane(vehicles, [{ at: 1, delivery: 1 }])));

test("sizes come from large to small, each once, and none without vehicles", async () => {
  expect(await sizesOf([{ capacity: 5 }, { capacity: 9 }, { capacity: 5 }, { capacity: 20, count: 0 }])).toEqual([
    1, 2,
  ]);
});

test("of many sizes, a few are taken from the whole range", async () => {
  expect(await sizesOf(times(12, (at) => ({ capacity: 12 - at })))).toEqual([0, 2, 4, 6, 8, 10]);
});

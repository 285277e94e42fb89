import { expect, test } from "vitest";
import { plane, routeFor } from "../support/instances.js";

test("kilograms and pallets are both measured in average requests", async () => {
  const { context } = await routeFor(
    plane({}, [
      { at: 1, delivery: [100, 1, 0] },
      { at: 2, pickup: [300, 3, 0] },
    ]),
    [],
  );
  expect(context.sizeOf.stop(2) / context.sizeOf.stop(1)).toBeCloseTo(3);
  expect([context.sizeOf.capacity([2000, 100, 0]), context.sizeOf.capacity([2000, 8, 0])]).toEqual([
    expect.closeTo(10),
    expect.closeTo(4),
  ]);
});

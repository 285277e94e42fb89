import { expect, test } from "vitest";
import { emptyLowerBounds, LowerBounds } from "../../src/travel/lower-bounds.js";

test("a leg reads the same from either end, leaves the way back alone, and its time is never rounded up", () => {
  const bounds = new LowerBounds(emptyLowerBounds(3));
  bounds.set(2, 1, 500, 0.1);
  expect([bounds.meters(2, 1), bounds.metersInto(1, 2), bounds.meters(1, 2), bounds.secondsInto(2, 1)]).toEqual([
    500, 500, 0, 0,
  ]);
  for (const seconds of [bounds.seconds(2, 1), bounds.secondsInto(1, 2)])
    expect([seconds <= 0.1, seconds > 0.099999]).toEqual([true, true]);
});

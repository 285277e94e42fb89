import { expect, test } from "vitest";
import { PiecewiseLinear } from "../../src/evaluation/piecewise-linear.js";

test("it keeps any number of breakpoints, and inverts between two of them", () => {
  const square = new PiecewiseLinear();
  for (let start = 0; start < 200; start++) square.push(start, start ** 2);
  expect([square.size, square.times[199], square.startFor(2.5, 2), square.startFor(10_100.5, 101)]).toEqual([
    200, 39_601, 1.5, 100.5,
  ]);
});

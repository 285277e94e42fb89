import { expect, test } from "vitest";
import { RouteCharge } from "../../../src/solver/state/route-charge.js";

const charge = Object.assign(new RouteCharge(), { flat: 5, rising: 16, usualStops: 4 });
const routes = [0, 1, 2, 3, 4, 5].map((stops) => ({ size: stops + 2 }));

test("an empty route pays nothing, and one of the usual length pays in full", () => {
  expect(routes.map((route) => charge.of(route))).toEqual([0, 12, 17, 20, 21, 21]);
});

test("each next stop adds less than the one before", () => {
  expect(routes.map((route) => charge.ofNextStop(route))).toEqual([12, 5, 3, 1, 0, 0]);
});

import { expect, test } from "vitest";
import { readBenchmark } from "../../bench/instances.js";
import { recheck } from "../../bench/solvers/recheck.js";
import { file } from "../support/files.js";

const FLEET = `DIMENSION: 4\nVEHICLES: 3\nVEHICLES_MAX_DURATION: 19
NODE_COORD_SECTION\n1 0 0\n2 0 10\n3 0 3\n4 0 9\nDEMAND_SECTION\n1 0\n2 0\n3 4\n4 5
CAPACITY_SECTION\n1 9\n2 5\n3 9\nVEHICLES_DEPOT_SECTION\n1 1\n2 2\n3 2\nVEHICLES_FIXED_COST_SECTION\n1 700\n2 0\n3 0
VEHICLES_ALLOWED_CLIENTS_SECTION\n1 3 4\n2 3 4\n3 4\nDEPOT_SECTION\n1\n2\nEOF\n`;
const benchmark = readBenchmark("fleets", file("tiny.vrp", FLEET));

test("a plan for a mixed fleet is valued by each route's own vehicle", () =>
  expect(recheck(benchmark, [[2], [3]], [0, 1])).toEqual({ duration: 8, distance: 8, cost: 15 }));

test.each([
  [[[2]], [0], "not every order is served once"],
  [[[2], [3]], [0, 0], "too many routes"],
  [[[2, 3]], [1], "a route is overloaded"],
  [[[2, 3]], [2], "a vehicle serves an order that it may not"],
])("routes %j on the vehicles %j: %s", (routes, kinds, fault) =>
  expect(recheck(benchmark, routes, kinds).fault).toBe(fault),
);

test("a route may not take longer than its vehicle's limit", () =>
  expect(recheck({ ...benchmark, serviceTimes: [0, 0, 2, 0] }, [[2, 3]], [0]).fault).toBe("a route takes too long"));

import { expect, test } from "vitest";
import { searchByAbsences } from "../../../src/solver/search/absence-search.js";
import { costOf } from "../../../src/solver/solution.js";
import { times } from "../../support/generate.js";
import { during, HOUR, plane, stepFor } from "../../support/instances.js";

/** Four vehicles hold these exactly. */
const LOADS = [41, 33, 26, 52, 29, 19, 37, 36, 27, 61, 22, 17];
const orders = LOADS.map((delivery, at) => ({ at: at + 1, delivery }));

test("it takes routes away down to the fewest that are possible", async () => {
  const input = await stepFor(
    plane({ capacity: 100 }, orders),
    LOADS.map((_, at) => [at + 1]),
    { iterations: 20_000 },
  );
  const { found, iterations } = searchByAbsences({ ...input, absences: new Float64Array(12), fewestRoutes: 4 });
  expect([found.routes.length, found.unassigned, iterations < 20_000]).toEqual([4, [], true]);
});

test("it works in requests that were never served, and counts their absences", async () => {
  const input = await stepFor(
    plane({ capacity: 100, count: 4 }, orders),
    [
      [1, 2],
      [3, 4],
      [5, 6, 7],
      [8, 9, 11],
    ],
    { iterations: 20_000 },
  );
  const { found, absences } = searchByAbsences({ ...input, absences: new Float64Array(12) });
  expect([found.unassigned, absences.some((count) => count > 0)]).toEqual([[], true]);
});

test("it starts a route on an idle vehicle, for a request that can go there only behind another", async () => {
  // Order 1 needs v0, which then has no room for order 3. That is released after v1's break, so it can only be v1's second trip.
  const vehicles = [
    { count: 1, capacity: 3, skills: ["cold"] },
    { count: 1, maxTrips: 2, breaks: [{ windows: during(1, 1), seconds: 60, required: true }] },
  ];
  const problem = plane(vehicles, [
    { at: 4, delivery: 2, skills: ["cold"] },
    { at: 3, delivery: 1 },
    { at: 2, delivery: 2, release: 2 * HOUR, priority: 1 },
  ]);
  const input = await stepFor(problem, [[3, 2]], { iterations: 300 });
  const left = times(
    10,
    (seed) => searchByAbsences({ ...input, seed, absences: new Float64Array(3) }).found?.unassigned,
  );
  expect(left).toEqual(times(10, () => []));
});

test("it untangles routes while it serves what was left out, but not while it takes vehicles away", async () => {
  const orders = [...times(12, (at) => ({ at: [1 + (at % 6), at < 6 ? 5 : -5], delivery: 1 })), { at: 1, delivery: 7 }];
  const tangled = [
    [1, 2, 3, 10, 11, 12],
    [7, 8, 9, 4, 5, 6],
  ];
  const costAfter = async (params, fewestRoutes?) => {
    const input = await stepFor(plane({ count: 2, capacity: 6 }, orders), tangled, { iterations: 20, params });
    return costOf(searchByAbsences({ ...input, absences: new Float64Array(13), fewestRoutes }).current);
  };
  const gainOnly = { "absences.crossLegs": 0 };
  expect(await costAfter(gainOnly)).toBeLessThan(await costAfter({ ...gainOnly, "absences.crossRate": 0 }));
  expect(await costAfter(gainOnly, 1)).toBe(await costAfter({ ...gainOnly, "absences.crossRate": 0 }, 1));
});

import { expect, test } from "vitest";
import { decompose } from "../../../src/solver/search/decomposition.js";
import { Random } from "../../../src/util/random.js";
import { times } from "../../support/generate.js";
import { plane, stepFor } from "../../support/instances.js";

test("the parts share out the routes, the spare vehicles and the unassigned, mostly along the map", async () => {
  const { instance, solution } = await stepFor(
    plane(
      { count: 15 },
      times(13, (at) => ({ at: at + 1 })),
    ),
    times(12, (at) => [((5 * at) % 12) + 1]),
  );
  const cuts = times(20, (seed) => decompose(instance, solution, 2, new Random(seed)));
  for (const parts of cuts) {
    expect(parts.flatMap((part) => part.solution.routes.map(({ stops }) => stops[0])).sort((a, b) => a - b)).toEqual(
      times(12, (at) => at + 1),
    );
    expect([parts.flatMap((part) => part.solution.unassigned), parts.map(({ spare }) => spare[0]).sort()]).toEqual([
      [12],
      [1, 2],
    ]);
  }
  const spreads = cuts.map(
    ([
      {
        solution: { routes },
      },
    ]) => Math.max(...routes.map(({ stops }) => stops[0])) - Math.min(...routes.map(({ stops }) => stops[0])),
  );
  expect(spreads.toSorted((a, b) => a - b)[10]).toBeLessThanOrEqual(7);
});

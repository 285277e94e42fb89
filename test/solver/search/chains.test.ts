import { expect, test } from "vitest";
import { plan } from "../../../src/index.js";
import { serveByChains } from "../../../src/solver/search/chains.js";
import { times } from "../../support/generate.js";
import { during, plane, stepFor, stopsOf } from "../../support/instances.js";

/** Only the legs along these walks take ten minutes. All others take `otherwise`. */
function maze(count, otherwise, ...walks) {
  const isLeg = (from, to) => walks.some((walk) => walk.some((stop, at) => stop === from && walk[at + 1] === to));
  const durations = [
    times(count + 1, (from) => times(count + 1, (to) => (from === to ? 0 : isLeg(from, to) ? 600 : otherwise))),
  ];
  return plane(
    { count: 1, shift: during(8, 17)[0] },
    times(count, (at) => ({ at })),
    { travel: { kind: "matrix", zoneStarts: [0], durations } },
  );
}

test.each([100_000, null])(
  "twelve stops that can only be served in one sequence, where other legs are %s",
  async (otherwise) => {
    const chain = [7, 2, 11, 4, 9, 1, 12, 6, 3, 10, 5, 8];
    const { routes, summary } = await plan({ ...maze(12, otherwise, [0, ...chain, 0]), options: { iterations: 100 } });
    expect([routes[0].stops.slice(1, -1).map(({ id }) => Number(id)), summary.durationSeconds]).toEqual([
      chain,
      13 * 600,
    ]);
  },
);

test("a chain takes the only vehicle from a route that serves less, and a stop with no way is hopeless", async () => {
  const { solution, hopeless } = serveByChains(await stepFor(maze(5, null, [0, 1, 0], [0, 2, 3, 4, 0], [4, 1]), [[1]]));
  expect([stopsOf(solution), hopeless]).toEqual([[[2, 3, 4, 1]], [4]]);
});

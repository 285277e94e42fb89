import { expect, test } from "vitest";
import { TAIL_EXCHANGE } from "../../../src/solver/operators/tail-exchange.js";
import { during, gapsIn, kitFor, plane, stopsOf } from "../../support/instances.js";

const crossing = (windows) =>
  [
    [10, 1],
    [20, 1],
    [30, -1],
    [10, -1],
    [20, -1],
    [30, 1],
  ].map((at, index) => ({ at, windows: windows?.[index] }));

test("two routes that cross trade their tails where they do", async () => {
  const kit = await kitFor(
    plane({}, crossing()),
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
    { params: { "strings.cutReach": 0 } },
  );
  expect([TAIL_EXCHANGE.apply(kit, gapsIn(kit, [0, 2], [1, 2])), stopsOf(kit.state)]).toEqual([
    true,
    [
      [1, 2, 6],
      [4, 5, 3],
    ],
  ]);
});

test("they do not where a tail would be late", async () => {
  const kit = await kitFor(
    plane({}, crossing({ 0: during(50, 51), 5: during(0, 35) })),
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
    { params: { "strings.cutReach": 0 } },
  );
  expect([TAIL_EXCHANGE.apply(kit, gapsIn(kit, [0, 2], [1, 2])), stopsOf(kit.state)]).toEqual([
    false,
    [
      [1, 2, 3],
      [4, 5, 6],
    ],
  ]);
});

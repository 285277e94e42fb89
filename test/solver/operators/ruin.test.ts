import { expect, test } from "vitest";
import { Ruin } from "../../../src/solver/operators/ruin.js";
import { times } from "../../support/generate.js";
import { kitFor, plane } from "../../support/instances.js";

test("it draws the operators that suit the fleet at their rates, and counts each iteration once", async () => {
  const params = { "operators.tailExchange": 0, "operators.routeSplit": 0.3, "operators.routeRemoval": 0.1 };
  const kit = await kitFor(
    plane(
      {},
      times(20, (at) => ({ at })),
    ),
    [times(20, (at) => at + 1)],
    { params },
  );
  const ruin = new Ruin(kit);
  for (let turn = 0; turn < 2000; turn++) {
    ruin.around(turn % 20);
    ruin.latest.accepted++;
    kit.state.rollback();
  }
  const each = (key) => Object.values(ruin.statistics).map((counts) => counts[key]);
  expect(Object.keys(ruin.statistics)).toEqual(["strings", "tailExchange", "routeSplit", "routeRemoval"]);
  expect(
    each("drawn")
      .slice(1)
      .map((count) => Math.round(count / 200)),
  ).toEqual([0, 3, 1]);
  expect([each("applied").reduce((a, b) => a + b), each("accepted")]).toEqual([2000, each("applied")]);
});

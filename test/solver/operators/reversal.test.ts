import { expect, test } from "vitest";
import { Reversal } from "../../../src/solver/operators/reversal.js";
import { times } from "../../support/generate.js";
import { during, kitFor, plane, stopsOf } from "../../support/instances.js";

const RING = times(40, (at) => ({ at: [1 - Math.cos((at + 1) / 6.53), Math.sin((at + 1) / 6.53)] }));
const ROUND = times(40, (at) => at + 1);
const WITH_LOOP = [...ROUND.slice(0, 10), ...ROUND.slice(10, 30).reverse(), ...ROUND.slice(30)];

test.each(["distance", "duration"])("it takes the loop out of a long route, by %s", async (objective) => {
  const kit = await kitFor(plane({}, RING, { objective }), [WITH_LOOP]);
  expect([new Reversal(kit).apply(9, 0), stopsOf(kit.state)]).toEqual([true, [ROUND]]);
  expect(kit.state.exactChange()).toBeLessThan(0);
});

test("it leaves a route as it is that has no loop, or whose windows need it", async () => {
  const orders = RING.with(24, { ...RING[24], windows: during(0, 6) }).with(14, {
    ...RING[14],
    windows: during(7, 30),
  });
  for (const [day, stops] of [
    [plane({}, RING), ROUND],
    [plane({}, orders), WITH_LOOP],
  ]) {
    const kit = await kitFor(day, [stops]);
    expect([new Reversal(kit).apply(9, 0), stopsOf(kit.state), kit.state.editedSlots]).toEqual([false, [stops], []]);
  }
});

import { expect, test } from "vitest";
import { CrossExchange } from "../../../src/solver/operators/cross-exchange.js";
import { times } from "../../support/generate.js";
import { kitFor, plane, stopsOf } from "../../support/instances.js";

/** Stops 1 to 6 lie north of the depot and 7 to 12 south. Each route drives its middle on the wrong side. */
const TANGLED = [
  [1, 2, 9, 10, 5, 6],
  [7, 8, 3, 4, 11, 12],
];

/** What forty tries that must gain 10 km make of them. */
async function outcomes(vehicles, more, routes = TANGLED) {
  const orders = times(12, (at) => ({ at: [1 + (at % 6), at < 6 ? 5 : -5], delivery: 1, ...more[at + 1] }));
  const kit = await kitFor(plane(vehicles, orders, { objective: "distance" }), routes);
  const exchange = new CrossExchange(kit);
  const seen = new Set();
  for (let turn = 0; turn < 40; turn++) {
    if (exchange.apply(0, -10_000)) seen.add(stopsOf(kit.state).join(" / "));
    else expect(kit.state.editedSlots).toEqual([]);
    kit.state.rollback();
  }
  return [...seen];
}

const UNTANGLED = "1,2,3,4,5,6 / 7,8,9,10,11,12";

test("two routes swap their middles, or their tails", async () => {
  expect(await outcomes({ capacity: 6 }, {})).toEqual(
    expect.arrayContaining([UNTANGLED, "1,2,3,4,11,12 / 7,8,9,10,5,6"]),
  );
});

test("of those swaps, only one that keeps both loads is made", async () => {
  expect(await outcomes({ capacity: 16 }, { 1: { delivery: 11 }, 11: { delivery: 11 } })).toEqual([UNTANGLED]);
});

test("a swap that breaks a rule leaves the routes as they were", async () => {
  const vehicles = [{ capacity: 6, skills: ["cold"] }, { capacity: 6 }];
  const cold = { skills: ["cold"] };
  expect(await outcomes(vehicles, { 9: cold, 6: cold }, [TANGLED[0], [1, TANGLED[1]]])).toEqual([]);
});

test("after a look at many crossings it skips iterations in proportion", async () => {
  const orders = Array.from({ length: 40 }, (_, at) => ({ at: [1 + (at >> 1), at % 2] }));
  const routes = [1, 2].map((first) => Array.from({ length: 20 }, (_, at) => first + 2 * at));
  const exchange = new CrossExchange(
    await kitFor(plane({}, orders), routes, { params: { "crossExchange.pairs": 100 } }),
  );
  expect(exchange.isDue()).toBe(true);
  exchange.apply(20, -Infinity);
  expect([1, 2, 3, 4, 5].map(() => exchange.isDue())).toEqual([false, false, false, false, true]);
});

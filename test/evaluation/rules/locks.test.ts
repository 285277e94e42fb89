import { expect, test } from "vitest";
import { evaluate, plan } from "../../../src/index.js";
import { plane } from "../../support/instances.js";
import { reasonsIn, routesIn } from "../../support/rules.js";

const ORDERS = [{ at: 1 }, { at: 2 }, { at: 3 }, { at: 4 }];
const VEHICLE = { names: ["Anna", "Bram"], openEnd: true };
const lockedBy = (lock, vehicle = {}, orders = ORDERS) =>
  plane({ ...VEHICLE, ...vehicle }, orders, { locks: [{ vehicle: "Bram", ...lock }] });

test.each([
  ["vehicle", ["Bram: 1 2 3 4"]],
  ["sequence", [expect.stringMatching(/^Bram: (?=.*1)(?=.*4).*3.* 2/)]],
  ["route", ["Anna: 1 4", "Bram: 3 2"]],
])("a lock that keeps the %s", async (keep, routes) => {
  expect(routesIn(await plan(lockedBy({ ids: [3, 2], keep }))).sort()).toEqual(routes);
});

test("a lock that breaks a rule is kept, and shows", async () => {
  const result = await plan(
    lockedBy(
      { ids: [1, 2] },
      { capacity: 1 },
      ORDERS.slice(0, 2).map((order) => ({ ...order, delivery: 1 })),
    ),
  );
  expect([routesIn(result), result.violations]).toMatchObject([["Bram: 1 2"], [{ vehicle: "Bram", code: "capacity" }]]);
});

test.each([
  ["Anna", [3, 2], "vehicle"],
  ["Bram", [2, 3], "sequence"],
  ["Bram", [3, 2, 1], "route"],
])("an evaluation reports %s driving %j against a lock of the %s", async (vehicle, ids, keep) => {
  const routes = [{ vehicle, vehicleType: "v0", stops: ids.map((id) => ({ kind: "order", id })) }];
  const { violations } = await evaluate(lockedBy({ ids: [3, 2], keep }), { routes });
  expect([...new Set(violations.map(({ code }) => code))]).toEqual(["lock"]);
});

test("an order that only a locked route could take has that as its reason", async () => {
  expect(await reasonsIn(lockedBy({ ids: [1], keep: "route" }, { names: ["Bram"] }, ORDERS.slice(0, 2)))).toEqual([
    expect.stringMatching(/^lock: /),
  ]);
});

test.each([
  [{ vehicle: "Bran", ids: [1] }, /locks\[0\].vehicle: .*Bran/],
  [{ ids: [9] }, /locks\[0\].ids\[0\]: .*9/],
  [{ ids: [1, 1] }, /locks\[0\].ids\[1\]: /],
])("the lock %j is refused", (lock, message) => expect(plan(lockedBy(lock))).rejects.toThrow(message));

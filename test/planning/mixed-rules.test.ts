import { expect, test } from "vitest";
import { plan } from "../../src/index.js";
import { faultsAgainstOptimum, faultsInPlanning, faultsInReplanning } from "../support/carrier-checks.js";
import { faultsOf } from "../support/checker.js";
import { forSeeds } from "../support/generate.js";
import { during, HOUR, plane } from "../support/instances.js";

test.each([
  ["plans on matrices", 20, (die) => faultsInPlanning(die, false)],
  ["plans on roads", 4, (die) => faultsInPlanning(die, true)],
  ["replans on matrices", 8, (die) => faultsInReplanning(die, false)],
  ["replans on roads", 2, (die) => faultsInReplanning(die, true)],
])("%s that mix all rules pass the checker", (_, seeds, faultsIn) =>
  forSeeds(seeds, async (die) => {
    expect(await faultsIn(die)).toEqual([]);
  }),
);

test.each(["enumeration", "search"])("the %s reaches the optimum of tiny problems that mix all rules", async (by) => {
  const results = [];
  await forSeeds(12, async (die) => {
    results.push(await faultsAgainstOptimum(die, die.between(3, 5), by));
  });
  const known = results.filter(Boolean);
  expect([known.length > results.length / 2, known.flat()]).toEqual([true, []]);
});

const ORDERS = [
  { at: 1, windows: during(9, 9) },
  { at: 4, windows: during(14, 15) },
];
const SHIPMENTS = [{ from: 2, to: 3, amount: 5 }];

test.each([
  ["maxStops", { vehicle: { maxStops: 3 } }],
  ["maxDistanceMeters", { vehicle: { maxDistanceMeters: 7000 } }],
  ["maxDrivingSeconds", { vehicle: { maxDrivingSeconds: 7 * HOUR } }],
  ["speedFactor", { vehicle: { speedFactor: 0.9 } }],
  ["breaks", { vehicle: { breaks: [{ windows: during(12, 13), seconds: 600 }] } }],
  ["openEnd", { vehicle: { openEnd: true } }],
  ["a shipment's load", { vehicle: { capacity: 4 } }],
  ["setupSeconds", { order: { setupSeconds: 60 } }],
  ["release", { order: { release: 8.5 * HOUR } }],
  ["locks", { more: { locks: [{ vehicle: "v0-1", ids: ["2", "1"], keep: "sequence" }] } }],
])("the checker faults a plan that was made without %s", async (_, { vehicle, order, more }) => {
  const dayWith = (vehicle, order, more) =>
    plane({ count: 1, capacity: 5, ...vehicle }, [{ ...ORDERS[0], ...order }, ORDERS[1]], {
      shipments: SHIPMENTS,
      ...more,
    });
  const result = await plan(dayWith());
  expect(faultsOf(dayWith(), result)).toEqual([]);
  expect(faultsOf(dayWith(vehicle, order, more), result)).not.toEqual([]);
});

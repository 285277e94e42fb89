import { expect, test } from "vitest";
import { evaluate, plan } from "../../../src/index.js";
import { during, HOUR, plane } from "../../support/instances.js";
import { reasonsIn, routesIn } from "../../support/rules.js";

const depots = [{ id: "depot", location: { index: 0 }, loadSeconds: HOUR }];
const ORDERS = [
  { at: 1, windows: during(0, 3) },
  { at: 1.5, release: "06:00" },
];

test("the loading of a trip waits for its release, so an urgent order goes out first", async () => {
  const result = await plan(plane({ count: 1, maxTrips: 2 }, ORDERS, { depots }));
  expect([routesIn(result), result.routes[0].stops[2].start]).toEqual([["v0-1: 1 | 2"], 6 * HOUR]);
});

test("a departure that is kept and comes too soon is reported", async () => {
  const stops = [
    { kind: "depot", id: "depot", departure: "05:00" },
    { kind: "order", id: "2" },
  ];
  const { violations } = await evaluate(plane({}, ORDERS, { depots }), { routes: [{ vehicleType: "v0", stops }] });
  expect(violations.map(({ code, amount }) => [code, amount])).toEqual([["release", 2 * HOUR]]);
});

test("an order that is released too late has that as its reason", async () => {
  expect(await reasonsIn(plane({}, [{ ...ORDERS[0], release: "02:30" }]))).toEqual([
    expect.stringMatching(/^release: .*02:30/),
  ]);
});

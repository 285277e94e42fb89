import { expect, test } from "vitest";
import { bundleRequests } from "../../../src/solver/search/bundling.js";
import { times } from "../../support/generate.js";
import { during, HOUR, instanceFor, plane, solutionFor, stopsOf } from "../../support/instances.js";

const bundlingOf = async (orders, vehicle = {}) => bundleRequests(await instanceFor(plane(vehicle, orders)));

test("a bundle has the sum of its parcels, and a window in which the last of them is still on time", async () => {
  const parcel = { at: 1, delivery: 2, serviceSeconds: HOUR, windows: during(8, 18) };
  const { instance, unbundle } = await bundlingOf([parcel, { at: 2 }, parcel, parcel]);
  const { delivery, serviceSeconds, windowOpens, windowCloses } = instance.stops;
  expect([
    [...instance.wanted],
    delivery[1],
    ...[serviceSeconds, windowOpens, windowCloses].map((values) => values[1] / HOUR),
  ]).toEqual([[0, 1], 6, 3, 8, 16]);
  expect(stopsOf(unbundle(solutionFor(instance, [[2, 1]])))).toEqual([[2, 1, 3, 4]]);
  expect(unbundle(solutionFor(instance, [[2]])).unassigned).toEqual([0, 2, 3]);
});

test("no bundle is larger than a vehicle", async () => {
  const { instance } = await bundlingOf(
    times(7, () => ({ at: 1, delivery: 1 })),
    [{ capacity: 3 }, { count: 0 }],
  );
  expect([...instance.wanted].map((request) => instance.stops.delivery[request + 1])).toEqual([3, 3, 1]);
});

test.each([{ at: 2 }, { windows: during(13, 17) }, { skills: ["cold"] }, { priority: 1 }])(
  "parcels that differ in %j stay apart",
  async (difference) => {
    const parcel = { at: 1, windows: during(8, 14) };
    expect(await bundlingOf([parcel, { ...parcel, ...difference }], { skills: ["cold"] })).toBeUndefined();
  },
);

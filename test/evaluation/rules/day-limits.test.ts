import { expect, test } from "vitest";
import { plan } from "../../../src/index.js";
import { HOUR, plane } from "../../support/instances.js";
import { broken, KEPT, reasonsIn, verdictsOn } from "../../support/rules.js";

const ORDERS = [{ at: 1, serviceSeconds: HOUR }, { at: 2 }, { at: -1 }];

test.each([
  [{ maxStops: 2, maxTrips: 2 }, ["3", "stops", 1]],
  [{ maxDistanceMeters: 5500, maxTrips: 2 }, ["depot", "distance", 500]],
  [{ maxDrivingSeconds: 5.5 * HOUR, maxTrips: 2 }, ["depot", "driving-time", HOUR / 2]],
])("%j holds over all trips of the day", async (vehicle, violation) => {
  const problem = plane(vehicle, ORDERS);
  expect([await verdictsOn(problem, [1, 0, 3]), await verdictsOn(problem, [1, 2, 0, 3])]).toEqual([
    KEPT,
    broken(violation),
  ]);
});

test.each([
  [{ maxStops: 1 }, /^stops: .*2 stops.* 1/],
  [{ maxDistanceMeters: 3000 }, /^distance: .*4.* km.*3.* km/],
  [{ maxDrivingSeconds: 3 * HOUR }, /^driving-time: .*04:00:00.*03:00:00/],
])("a shipment that %j rules out has its reason", async (vehicle, reason) => {
  expect(await reasonsIn(plane(vehicle, [], { shipments: [{ from: 1, to: 2 }] }))).toEqual([
    expect.stringMatching(reason),
  ]);
});

test("a speed factor shortens the driving, and not the way or the service", async () => {
  const { summary } = await plan(plane({ speedFactor: 2 }, [ORDERS[0]]));
  expect(summary).toMatchObject({ drivingSeconds: HOUR, durationSeconds: 2 * HOUR, distanceMeters: 2000 });
});

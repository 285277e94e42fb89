import { expect, test } from "vitest";
import { NO_REQUEST, problemDataOf, requestDataOf } from "../../src/evaluation/problem-data.js";
import { checkProblem } from "../../src/model/check-problem.js";
import { during, HOUR, plane } from "../support/instances.js";

test("two orders at one address are two requests and two stops, but one location", () => {
  const { stops, requests } = problemDataOf(checkProblem(plane({}, [{ at: 1 }, { at: 2 }, { at: 1 }])));
  expect([[...stops.location], [...stops.request], [...requests.stop]]).toEqual([
    [0, 1, 2, 1],
    [NO_REQUEST, 0, 1, 2],
    [1, 2, 3],
  ]);
});

test("a vehicle leaves after loading, within its shift and its depot's hours", () => {
  const depots = [{ id: "depot", location: { index: 0 }, window: during(6, 20)[0], loadSeconds: HOUR }];
  const { vehicles } = problemDataOf(checkProblem(plane([{ shift: during(8, 17)[0] }, {}], [], { depots })));
  expect(
    vehicles.map((vehicle) =>
      [vehicle.earliestDeparture, vehicle.latestDeparture, vehicle.latestReturn].map((time) => time / HOUR),
    ),
  ).toEqual([
    [9, 21, 17],
    [7, 21, 20],
  ]);
});

test("priority ranks first, then a promise, then goods on board", () => {
  const requests = [
    { priority: 0.5 },
    { priority: 0, promise: { isAboard: true, vehicleType: 0 } },
    { priority: 0, promise: { isAboard: false } },
    { priority: 0 },
    { priority: 0 },
  ];
  const problem = checkProblem(
    plane(
      {},
      requests.map(() => ({ at: 1 })),
    ),
  );
  for (const [at, request] of requests.entries()) Object.assign(problem.requests[at], request);
  expect([...requestDataOf(problem).rank]).toEqual([3, 2, 1, 0, 0]);
});

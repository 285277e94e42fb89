import { describe, expect, test } from "vitest";
import { evaluate, InputError, plan, readProblem, replan } from "../../src/index.js";
import { checkProblem } from "../../src/model/check-problem.js";
import { checkRequest } from "../../src/planning/plan-request.js";
import { planOnAverages } from "../../src/planning/studies/compare.js";
import { THIS_THREAD, WorkerPool } from "../../src/planning/workers/pool.js";
import { bytesOf } from "../../src/util/shared-memory.js";
import { file } from "../support/files.js";
import { times } from "../support/generate.js";
import { during, HOUR, instanceFor, plane } from "../support/instances.js";

const onMatrix = (durations, more = {}) =>
  plane(
    {},
    times(durations[0].length - 1, (at) => ({ at })),
    { objective: "vehicles-then-duration", travel: { kind: "matrix", zoneStarts: [0], durations, ...more } },
  );
const apart = (between) => [
  [0, 600, 600],
  [600, 0, between],
  [600, between, 0],
];

describe("where there is no way", () => {
  test.each([
    [null, []],
    [999_999_999, ['the matrix\'s durations of 999999999 s are read as "no way". To say so outright, write null']],
  ])("a duration of %s keeps two orders on two vehicles", async (between, warnings) => {
    expect(await plan(onMatrix([apart(between)]))).toMatchObject({
      summary: { vehicles: 2, durationSeconds: 2400 },
      warnings,
    });
  });

  test("so does a distance of null, and a file keeps its nulls", async () => {
    const problem = await readProblem(file("day.json", onMatrix([apart(60)], { distances: apart(null) })));
    expect([(await plan(problem)).summary.vehicles, JSON.stringify(problem.travel.distances)]).toEqual([
      2,
      JSON.stringify(apart(null)),
    ]);
  });

  test("a smaller placeholder is driven, with a warning", async () => {
    expect((await plan(onMatrix([apart(99_999)]))).warnings).toContainEqual(
      expect.stringMatching(/takes 27.8 hours. If there is no way, write null/),
    );
  });

  test("an order that cannot be reached says so, and a plan that drives there is refused", async () => {
    const problem = onMatrix([
      [
        [0, 600, null],
        [600, 0, null],
        [null, null, 0],
      ],
    ]);
    expect((await plan(problem)).unassigned).toEqual([
      { id: "2", reason: "location", message: "no way in the matrix leads there from the depot and back" },
    ]);
    const routes = [{ vehicleType: "v0", stops: [1, 2].map((id) => ({ kind: "order", id })) }];
    await expect(evaluate(problem, { routes })).rejects.toThrow('no way in the matrix leads from "1" to "2"');
  });

  test("in one zone only, a vehicle goes when the next begins", async () => {
    const { routes } = await plan(
      onMatrix(
        [
          [
            [0, null],
            [600, 0],
          ],
          [
            [0, 600],
            [600, 0],
          ],
        ],
        { zoneStarts: [0, 5 * HOUR] },
      ),
    );
    expect(routes[0].stops.map(({ arrival }) => Math.round(arrival))).toEqual([18_000, 18_600, 19_200]);
  });

  test("from a place to itself, two orders there still share a vehicle", async () => {
    const problem = {
      ...plane({}, [{ at: 1 }, { at: 1 }]),
      travel: {
        kind: "matrix",
        zoneStarts: [0],
        durations: [
          [
            [null, 600],
            [600, null],
          ],
        ],
      },
    };
    expect((await plan(problem)).summary).toMatchObject({ vehicles: 1, durationSeconds: 1200 });
    const distances = [
      [null, 5000],
      [5000, null],
    ];
    const { summary } = await plan({ ...problem, travel: { ...problem.travel, distances } });
    expect([summary.distanceMeters, summary.cost]).toEqual([10_000, 0]);
  });

  test("a duration from a place to itself counts, also where that distance is null", async () => {
    const travel = {
      kind: "matrix",
      zoneStarts: [0],
      durations: [
        [
          [0, 600],
          [600, 45],
        ],
      ],
      distances: [
        [null, 5000],
        [5000, null],
      ],
    };
    const { summary } = await plan({ ...plane({}, [{ at: 1 }, { at: 1 }]), travel });
    expect(summary).toMatchObject({ vehicles: 1, durationSeconds: 1245, distanceMeters: 10_000 });
  });

  test("in the last zone, a plan on average speeds keeps off that leg too", async () => {
    const open = [
      [0, 600],
      [600, 0],
    ];
    const closed = [
      [0, 600],
      [null, 0],
    ];
    const problem = {
      ...plane({}, [{ at: 1, windows: [[11 * HOUR, 11.5 * HOUR]], serviceSeconds: 2 * HOUR }]),
      travel: { kind: "matrix", zoneStarts: [0, 12 * HOUR], durations: [open, closed] },
    };
    const { averageAsDriven } = await planOnAverages(checkProblem(problem), THIS_THREAD, undefined, {});
    expect(averageAsDriven.unassigned.map(({ id }) => id)).toEqual(["1"]);
  });

  test("as a huge number that is the matrix's only duration, the plan warns", async () => {
    const huge = [
      [0, 999_999_999],
      [999_999_999, 0],
    ];
    expect((await plan(onMatrix([huge]))).warnings).toEqual([expect.stringContaining("write null")]);
  });
});

describe("costs", () => {
  const vehicles = [
    { count: 1, costs: { fixed: 500, perKm: 2 } },
    { count: 1, costs: { fixed: 50, perKm: 0.3 } },
  ];

  test.each([1, 12])("break ties under another objective, with a warning: %d orders", async (count) => {
    const { routes, warnings } = await plan(
      plane(
        vehicles,
        times(count, (at) => ({ at: at + 1 })),
        { options: { iterations: 500 } },
      ),
    );
    expect([routes.map(({ vehicle }) => vehicle), warnings]).toEqual([
      ["v1-1"],
      [expect.stringContaining("costs only decide between plans that are equally good")],
    ]);
  });

  test("per kilometre need distances", async () => {
    const problem = { ...onMatrix([apart(60)]), vehicles: [{ id: "van", costs: { perHour: 1, perKm: 1 } }] };
    await expect(plan({ ...problem, objective: "cost" })).rejects.toThrow(
      "travel.distances: is required by vehicles[0].costs.perKm",
    );
    expect((await plan(problem)).warnings).toContain(
      "the matrix has no distances, so the plan's cost leaves perKm out",
    );
  });
});

describe("memory", () => {
  test("a table goes by location, however many orders share them", async () => {
    const travel = {
      kind: "matrix",
      zoneStarts: times(96, (zone) => 900 * zone),
      durations: times(96, (zone) => [
        [0, 600 + zone],
        [600, 0],
      ]),
    };
    const { tables } = await instanceFor({
      ...plane({}, [{ at: 1 }]),
      orders: times(3000, (id) => ({ id, location: { index: 1 } })),
      travel,
    });
    expect(bytesOf(tables)).toBeLessThan(5000);
  });

  test("a problem whose tables would pass the budget is refused before any road is asked for", () => {
    const problem = {
      depots: [{ id: "depot", location: { x: 100_000, y: 450_000 } }],
      vehicles: times(20, (id) => ({ id, maxSpeedKmh: 60 + id })),
      orders: times(20_000, (id) => ({ id, location: { x: 100_001 + id, y: 450_000 } })),
    };
    expect(() => checkRequest(checkProblem(problem), {})).toThrow(
      /would take 15.0 GB, and the limit is 4.0 GB.*same maxSpeedKmh/s,
    );
  });
});

test("even the smallest problem is planned off the event loop", async () => {
  const pool = new WorkerPool(1);
  expect(pool.takeFor(checkProblem(plane({}, [{ at: 1 }])))).not.toBe(THIS_THREAD);
  await pool.close();
});

test("six orders in two trips are done at once, whatever the limit", async () => {
  const orders = times(6, (at) => ({ at: at + 1, delivery: 1 }));
  const { summary } = await plan(plane({ capacity: 3, maxTrips: 2 }, orders, { options: { timeLimitSeconds: 3600 } }));
  expect(summary.durationSeconds).toBe(18 * HOUR);
});

describe("a replan", () => {
  test("counts the drive home of a vehicle that would lose its last order", async () => {
    const orders = [
      { at: 5, delivery: 1, windows: during(5, 5) },
      { at: 1, pickup: 1, windows: during(8, 12) },
      { at: -1, delivery: 1, windows: during(5, 5) },
      { at: -2, delivery: 1, windows: during(6, 6) },
    ];
    const problem = plane({ count: 2 }, orders);
    const before = await plan(problem);
    const after = await replan(problem, before, { now: "04:30" });
    expect([before.summary.durationSeconds, after.summary.durationSeconds, after.changes]).toEqual([
      14 * HOUR,
      14 * HOUR,
      [],
    ]);
  });

  test.each([
    ["08:00", 9, [[4, 8]]],
    [
      "04:20",
      5.9,
      [
        [4, 4.33],
        [4.33, 4.83],
      ],
    ],
  ])("at %s counts the time at the depot as a break", async (now, due, breaks) => {
    const problem = plane({ count: 1, maxTrips: 2, drivingRules: "eu" }, [
      { at: 2, delivery: 1, windows: during(2, 2) },
      { at: 1 },
    ]);
    const first = { ...problem, orders: problem.orders.slice(0, 1) };
    const after = await replan(first, await plan(first), {
      now,
      newOrders: [{ ...problem.orders[1], delivery: 1, windows: during(0, due) }],
    });
    expect(after.unassigned).toEqual([]);
    expect(
      after.routes[0].stops[2].breaks.map(({ start, end }) =>
        [start, end].map((time) => Number((time / HOUR).toFixed(2))),
      ),
    ).toEqual(breaks);
  });

  test("sends a fresh vehicle rather than one that would have to be paid for standing idle", async () => {
    const problem = plane({ count: 2, maxTrips: 2 }, [{ at: 1, delivery: 1, windows: during(1, 1) }]);
    const after = await replan(problem, await plan(problem), {
      now: "09:00",
      newOrders: [{ id: "new", location: { index: 1 }, delivery: 1 }],
    });
    expect(after.summary).toMatchObject({ vehicles: 2, durationSeconds: 4 * HOUR });
  });

  test.each(["00:30", "01:30", "09:00"])("at %s refuses a problem whose depot has another name", async (now) => {
    const problem = plane({}, [{ at: 1 }]);
    const attempt = replan({ ...problem, depots: [{ ...problem.depots[0], id: "renamed" }] }, await plan(problem), {
      now,
    });
    await expect(attempt).rejects.toThrow(InputError);
    await expect(attempt).rejects.toThrow('the problem has no depot "depot"');
  });
});

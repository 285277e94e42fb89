import { describe, expect, test } from "vitest";
import { evaluate, plan, readProblem } from "../../src/index.js";
import { crossover } from "../../src/solver/thesis/evolution.js";
import { subsetsOf } from "../../src/solver/thesis/route-improvement.js";
import { faultsOf } from "../support/checker.js";
import { publicData } from "../support/files.js";
import { dice, randomMatrix, times } from "../support/generate.js";

const SOLUTION_1 = [
  [14, 15, 6, 5, 16, 17, 18],
  [1, 23, 22, 21, 4, 25, 12],
  [2, 24, 9, 20, 3],
  [7, 11, 8, 19],
  [10, 13],
];
const SOLUTION_5 = [
  [14, 15, 6, 5, 16, 17, 18],
  [24, 23, 22, 21, 4, 25, 12],
  [1, 3, 20, 9, 10],
  [7, 19, 11, 8, 2, 13],
];

describe("the thesis' own figures on R103", () => {
  const r103 = (context, options) => readProblem(publicData(context, "benchmarks/solomon/R103.txt"), options);
  const timed = async (context, solution, speedProfile?) => {
    const routes = solution.map((ids) => ({ vehicleType: "truck", stops: ids.map((id) => ({ kind: "order", id })) }));
    const { summary, violations, ...rest } = await evaluate(
      await r103(context, { first: 25, speedProfile }),
      { routes },
      { start: "earliest" },
    );
    const leaves2 = rest.routes
      .flatMap(({ stops }) => stops)
      .find(({ kind, id }) => kind === "order" && id === "2").departure;
    return {
      hours: (summary.durationSeconds / 3600).toFixed(2),
      km: Math.round(summary.distanceMeters / 1000),
      leaves2,
      violations,
    };
  };

  test("Solution 5 takes 13.31 h and 513 km, and leaves order 2 at 2:37:14", async (context) => {
    const { leaves2, ...figures } = await timed(context, SOLUTION_5);
    expect(figures).toEqual({ hours: "13.31", km: 513, violations: [] });
    expect(Math.abs(leaves2 - (2 * 3600 + 37 * 60 + 14))).toBeLessThan(1);
  });

  test("in scenario 4 it leaves at 2:43:17, and order 13 is late", async (context) => {
    const { leaves2, violations } = await timed(context, SOLUTION_5, [1.2, 0.8, 1, 0.8, 1.2]);
    expect(Math.abs(leaves2 - (2 * 3600 + 43 * 60 + 17))).toBeLessThanOrEqual(1);
    expect(violations).toContainEqual(expect.objectContaining({ stop: "13", code: "late" }));
  });

  test("Solution 1 takes 14.86 h and 596 km", async (context) => {
    expect(await timed(context, SOLUTION_1)).toMatchObject({ hours: "14.86", km: 596, violations: [] });
  });

  test.for([
    [1, 4, 12.48, 13.31],
    [0.8, 5, 14.87, 16.16],
    [1.2, 4, 10.98, 12.09],
  ])(
    "on 25 orders at speed %d, auto matches its best and cria its cria",
    async ([speed, routes, best, cria], context) => {
      const problem = await r103(context, { first: 25, speedProfile: [speed] });
      for (const [algorithm, hours] of [
        ["auto", best],
        ["cria", cria],
      ]) {
        const { summary } = await plan({ ...problem, options: { algorithm, iterations: 20_000 } });
        expect(summary.vehicles).toBeLessThanOrEqual(routes);
        expect(summary.durationSeconds / 3600).toBeLessThan(hours + 0.005);
      }
    },
  );

  test("at speed 0.8, exactly orders 36 and 65 cannot be served", async (context) => {
    const { unassigned } = await plan({
      ...(await r103(context, { speedProfile: [0.8] })),
      options: { iterations: 500 },
    });
    expect(unassigned.map(({ id }) => id)).toEqual(["36", "65"]);
    expect(unassigned[0]).toMatchObject({
      reason: "window",
      message: "the earliest arrival is 00:51:45, the window closes at 00:51:00",
    });
  });
});

describe("the thesis' methods", () => {
  const problemWith = (algorithm, zones = 1, vehicle = {}) => {
    const die = dice(11);
    const orders = times(18, () => die.between(0, 40) * 900).map((opens, at) => ({
      id: at + 1,
      location: { index: at + 1 },
      delivery: die.between(1, 9),
      pickup: die.between(0, 3),
      serviceSeconds: 600,
      windows: [[opens, opens + 18_000]],
    }));
    const depots = [{ id: "0", location: { index: 0 }, window: [0, 86_400], loadSeconds: 900 }];
    return {
      depots,
      vehicles: [{ id: "truck", capacity: 25, ...vehicle }],
      orders,
      travel: randomMatrix(die, 19, zones, 4),
      options: { algorithm, iterations: 10 },
    };
  };

  test.each([
    ["ca", 6],
    ["cria", 6],
    ["es", 1],
  ])("%s makes a valid plan with %d zones", async (algorithm, zones) => {
    const problem = problemWith(algorithm, zones);
    const result = await plan(problem);
    expect([faultsOf(problem, result), result.unassigned]).toEqual([[], []]);
  });

  test("cria improves on ca", async () => {
    const [ca, cria] = await Promise.all(
      ["ca", "cria"].map(async (algorithm) => (await plan(problemWith(algorithm))).summary),
    );
    expect(cria.vehicles - ca.vehicles || cria.durationSeconds - ca.durationSeconds).toBeLessThan(0);
  });

  test("es gives a vehicle several routes", async () => {
    const problem = problemWith("es", 1, { capacity: 12, maxTrips: 3 });
    const result = await plan(problem);
    expect([faultsOf(problem, result), result.unassigned]).toEqual([[], []]);
    expect(result.summary.vehicles).toBeLessThan(result.summary.trips);
  });

  test.each([
    ["es", 6, {}, "time-dependent speeds"],
    ["ca", 1, { maxTrips: 2 }, "several trips"],
    ["cria", 1, { drivingRules: "eu" }, "drivingRules"],
  ])("%s refuses by name what it does not support: %#", async (algorithm, zones, vehicle, name) => {
    await expect(plan(problemWith(algorithm, zones, vehicle))).rejects.toThrow(name);
  });

  test("the extended subsets leave the nearest route out", () => {
    expect(subsetsOf("c", [1, 2, 3, 4])).toEqual([
      ["c", 1, 2, 3],
      ["c", 1, 2],
      ["c", 1],
      ["c", 2, 3],
      ["c", 2],
    ]);
  });

  test("uniform order crossover keeps the masked genes in place and takes the order of the rest from the other parent", () => {
    const mask = [true, false, false, true, false, false];
    expect(crossover([1, 2, 3, 1, 2, 3], [3, 3, 1, 2, 2, 1], { chance: () => mask.shift() })).toEqual([
      1, 3, 3, 1, 2, 2,
    ]);
  });
});

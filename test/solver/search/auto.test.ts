/** Each part of the search is shown to earn its place: the same day comes out worse with that part switched off. */
import { describe, expect, test } from "vitest";
import { mixedFleetDay, ordinaryDay, packedDay } from "../../../bench/generated/days.js";
import { withParcels } from "../../../bench/generated/freedoms.js";
import { plantedDay } from "../../../bench/generated/planted.js";
import { THIS_THREAD } from "../../../src/planning/workers/pool.js";
import { costOf } from "../../../src/solver/index.js";
import { addStatistics } from "../../../src/solver/statistics.js";
import { times } from "../../support/generate.js";
import { during, plane, search } from "../../support/instances.js";

const PLAIN = { rules: {}, pickupShare: 0, hasRushHours: false };

/** What the days cost with a part switched off, as a multiple of what they cost with it. */
async function lossWithout(params, days, iterations) {
  const totals = [0, 0];
  for (const day of days) {
    for (const [at, options] of [{ params }, {}].entries())
      totals[at] += costOf((await search(day, iterations, options)).best);
  }
  return totals[0] / totals[1];
}

describe("switched off,", () => {
  test("overload costs a packed fleet of 200 orders", async () => {
    expect(await lossWithout({ "overload.leastFill": 2 }, [packedDay(1, 200)], 40_000)).toBeGreaterThan(1.02);
  });

  test("consolidation costs a lorry on a day of few, long routes", async () => {
    const day = ordinaryDay(43, { hasRushHours: false });
    const fleets = [0, 0];
    for (const seed of [1, 2]) {
      for (const [at, params] of [{}, { "consolidation.weight": 0 }].entries())
        fleets[at] += (await search(day, 5000, { seed, params })).best.routes.length;
    }
    expect(fleets[0]).toBeLessThan(fleets[1]);
  });

  test("bundling costs a day of parcels", async () => {
    const days = [1, 2].map((seed) =>
      withParcels(ordinaryDay(seed, { ...PLAIN, orderCount: 100, objective: "cost", sizes: ["van"] }), seed),
    );
    expect(await lossWithout({ "bundling.share": 0 }, days, 3000)).toBeGreaterThan(1.005);
  });

  test("the fleet mixes cost a day on which the largest vehicle is too dear", async () => {
    const day = ordinaryDay(1, { ...PLAIN, orderCount: 200, objective: "cost", sizes: ["van", "lorry"] });
    const vehicles = day.vehicles.with(1, { ...day.vehicles[1], costs: { fixed: 900, perHour: 40, perKm: 1 } });
    expect(await lossWithout({ "fleet.mixShare": 0 }, [{ ...day, vehicles }], 300)).toBeGreaterThan(1.01);
  });

  test.each([
    ["count first", { objective: "vehicles-then-distance" }],
    [
      "cost much",
      { objective: "cost", vehicles: [{ ...packedDay(2, 320).vehicles[0], costs: { fixed: 100_000, perKm: 1 } }] },
    ],
  ])("the search by absences costs a vehicle where vehicles %s", async (_, change) => {
    const day = { ...packedDay(2, 320), ...change };
    // A squeeze would save the same vehicle, so it is off in both runs.
    const fleetWith = async (params) =>
      (await search(day, 30_000, { params: { ...params, "overload.squeezeFrom": 2 } })).best.routes.length;
    expect([await fleetWith({}), await fleetWith({ "absences.share": 0 })]).toEqual([20, 21]);
  });

  test("the search by absences leaves orders out of a fleet that is known to suffice", async () => {
    const leftOut = [0, 0];
    for (const seed of [1, 2, 3]) {
      for (const [at, params] of [{}, { "absences.share": 0, "annealing.retryRate": 0 }].entries()) {
        leftOut[at] += (
          await search(plantedDay(seed, 160).problem, 15_000, { params: { ...params, "annealing.retryRate": 0 } })
        ).best.unassigned.length;
      }
    }
    expect([leftOut[0], leftOut[1] > 0]).toEqual([0, true]);
  });
});

test("recombination improves on the best of a wave, and the search keeps that", async () => {
  const gains = [];
  let cheapest = Infinity;
  const run = async (name, input) => {
    const output = await THIS_THREAD.run(name, input);
    if (name === "recombine") gains.push(costOf(input.best) - costOf(output));
    if (name === "recombine") cheapest = Math.min(cheapest, costOf(output));
    return output;
  };
  for (const seed of [1, 2]) {
    cheapest = Infinity;
    const day = ordinaryDay(seed, { ...PLAIN, orderCount: 100, objective: "duration", sizes: ["van"], allDayShare: 0 });
    const { best } = await search(day, 12_000, { run, params: { "recombination.share": 0.3 } });
    expect(costOf(best)).toBeLessThanOrEqual(cheapest);
  }
  expect(Math.max(...gains)).toBeGreaterThan(0);
});

test("a small day is recombined by default", async () => {
  const steps = new Set();
  const run = (name, input) => {
    steps.add(name);
    return THIS_THREAD.run(name, input);
  };
  await search(ordinaryDay(1, { ...PLAIN, orderCount: 40, objective: "duration", sizes: ["van"] }), 5000, { run });
  expect(steps).toContain("recombine");
});

test("every operator finds improvements on a mixed fleet", async () => {
  const day = mixedFleetDay(1, 80);
  const [van] = day.vehicles;
  const unequalVans = [0.2, 0.4, 0.6].map((perKm) => ({ ...van, id: perKm, count: 3, costs: { ...van.costs, perKm } }));
  const statistics = {};
  for (const vehicles of [[van, { ...day.vehicles[1], count: 2 }], day.vehicles, unequalVans]) {
    addStatistics(statistics, (await search({ ...day, vehicles }, 8000)).statistics);
  }
  // A construction leaves no routes that are worth merging, but a plan that was made for small vans alone does.
  const smallVans = { ...van, capacity: 150, maxTrips: 1 };
  const { best: start } = await search({ ...day, vehicles: [smallVans] }, 200);
  const withLorries = { ...day, vehicles: [smallVans, day.vehicles[1]] };
  addStatistics(statistics, (await search(withLorries, 2000, { start })).statistics);
  expect(
    Object.keys(statistics)
      .filter((name) => statistics[name].improved > 0)
      .sort(),
  ).toEqual([
    "crossExchange",
    "reloadMove",
    "routeMerge",
    "routeRemoval",
    "routeSplit",
    "strings",
    "tailExchange",
    "vehicleChange",
    "vehicleSwap",
  ]);
});

test("a route that has lost most of its load gets a smaller vehicle without any operator", async () => {
  const vehicles = [
    { capacity: 9, costs: { fixed: 90, perKm: 1 } },
    { capacity: 1, costs: { fixed: 20, perKm: 1 } },
  ];
  const params = {
    "fleet.mixShare": 0,
    "operators.vehicleChange": 0,
    "operators.routeRemoval": 0,
    "operators.routeSplit": 0,
    "strings.longest": 1,
  };
  const day = plane(
    vehicles,
    times(9, (at) => ({ at: 1 + at, delivery: 0.1 })),
    { objective: "cost" },
  );
  const costWith = async (more) => costOf((await search(day, 200, { params: { ...params, ...more } })).best);
  expect([await costWith({}), await costWith({ "fleet.fitsVehicles": false })]).toEqual([38, 108]);
});

test("where vehicles count, it finds what one more would save", async () => {
  const orders = times(10, (at) => ({ at: 1 + at / 100, windows: at < 5 ? during(1, 2) : during(20, 21) }));
  const { best, withExtraVehicle } = await search(plane({}, orders, { objective: "vehicles-then-duration" }), 10_000);
  expect([best.routes.length, withExtraVehicle.routes.length]).toEqual([1, 2]);
  expect(costOf(withExtraVehicle)).toBeLessThan(costOf(best) / 4);
});

test("a small problem ends long before its limit, once nothing more is gained", async () => {
  let iterations = 0;
  const report = (_, count) => {
    iterations = count;
  };
  await search(
    plane(
      {},
      times(8, (at) => ({ at: [at, at % 3] })),
    ),
    1e9,
    { report, params: { "waves.patience": 20 } },
  );
  expect(iterations).toBeGreaterThan(10_000);
  expect(iterations).toBeLessThan(30_000);
});

test("the last request of a full fleet is squeezed in, and if that overload never clears, the fleet stays as it was", async () => {
  // By their sum the loads need four vehicles, but each holds only 50 of the 201 orders.
  const orders = times(201, (at) => ({ at: [at % 15, Math.floor(at / 15)], delivery: 10 }));
  const squeezed = [];
  const run = async (name, input) => {
    const output = await THIS_THREAD.run(name, input);
    if (name === "squeeze") squeezed.push([output.routes.length, output.unassigned.length]);
    return output;
  };
  const { best } = await search(plane({ capacity: 505 }, orders, { objective: "vehicles-then-distance" }), 3000, {
    run,
  });
  expect([squeezed, best.routes.length, best.unassigned]).toEqual([[[4, 0]], 5, []]);
});

test("where only the load holds the fleet back, a whole route is squeezed into the others, with no search by absences", async () => {
  const steps = new Set();
  const run = (name, input) => {
    steps.add(name);
    return THIS_THREAD.run(name, input);
  };
  const { best } = await search(packedDay(2, 320), 30_000, { run });
  expect([best.routes.length, steps.has("squeeze"), steps.has("searchByAbsences")]).toEqual([20, true, false]);
});

test("a run with few iterations for each request starts colder, and ends better for it", async () => {
  const days = [1, 2].map((seed) => ordinaryDay(seed, { ...PLAIN, orderCount: 600, objective: "distance" }));
  expect(await lossWithout({ "annealing.fullHeatFrom": 1e-9 }, days, 2000)).toBeGreaterThan(1.005);
});

import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { evaluate, loadNetwork, plan, replan } from "../../src/index.js";
import { faultsOf } from "../support/checker.js";
import { EXAMPLE } from "../support/files.js";
import {
  DATES,
  dice,
  forSeeds,
  mixedProblem,
  networkOf,
  placeIn,
  randomMatrix,
  randomWorld,
  times,
} from "../support/generate.js";

const OBJECTIVES = ["cost", "cost", "duration", "distance", "vehicles-then-duration", "vehicles-then-distance"];

/** An order that is left out must not fit any vehicle that stayed at home. */
async function expectNoIdleVehicleHelps(problem, { routes, unassigned }, network?) {
  const idle = problem.vehicles.filter(
    ({ id, count }) => routes.filter(({ vehicleType }) => vehicleType === id).length < count,
  );
  for (const { id } of unassigned) {
    for (const type of idle) {
      const alone = await evaluate(
        problem,
        { routes: [{ vehicleType: type.id, stops: [{ kind: "order", id }] }] },
        { start: "best", network },
      );
      expect(alone.violations).not.toEqual([]);
    }
  }
}

describe("random problems that mix all rules", () => {
  test("on matrices, every plan passes the checker", () =>
    forSeeds(40, async (die) => {
      const count = die.between(6, 24);
      const problem = {
        ...mixedProblem(die, count, (index) => ({ index })),
        travel: randomMatrix(die, count + 2, die.pick([1, 6])),
        objective: die.pick(OBJECTIVES),
        options: { iterations: 200 },
      };
      const result = await plan(problem);
      expect(faultsOf(problem, result)).toEqual([]);
      await expectNoIdleVehicleHelps(problem, result);
    }));

  test("on roads, every plan gives its own times when it is replayed link by link", () =>
    forSeeds(20, async (die) => {
      const world = randomWorld(die, { spacing: die.pick([6000, 21_000]), withTolls: die.chance(0.5) });
      const network = await networkOf(world);
      const problem = {
        ...mixedProblem(die, die.between(3, 20), () => placeIn(world, die)),
        date: die.pick(DATES),
        objective: die.pick(OBJECTIVES),
        options: { iterations: 200 },
      };
      const result = await plan(problem, { network });
      expect(faultsOf(problem, result, world)).toEqual([]);
      expect((await evaluate(problem, result, { network })).violations).toEqual([]);
      await expectNoIdleVehicleHelps(problem, result, network);
    }));

  test("long routes with driving hours and soft windows pass it too", () =>
    forSeeds(6, async (die) => {
      const orders = times(40, (id) => {
        const opens = die.between(0, 30_000);
        const windows = [[opens, opens + die.pick([4000, 40_000])]];
        return { id: `o${id}`, location: { index: id + 1 }, windows, maxLateSeconds: 900, lateCostPerHour: 50 };
      });
      const problem = {
        objective: "cost",
        depots: [{ id: "d", location: { index: 0 } }],
        vehicles: [{ id: "truck", drivingRules: "eu", costs: { fixed: 1000, perHour: 30 } }],
        orders,
        travel: randomMatrix(die, 41, 6, 3),
        options: { iterations: 500 },
      };
      const result = await plan(problem);
      expect([faultsOf(problem, result), result.unassigned]).toEqual([[], []]);
      expect(result.routes.some(({ stops }) => stops.length > 8 && stops.some(({ breaks }) => breaks))).toBe(true);
    }));
});

describe("the example day", async () => {
  const network = await loadNetwork(EXAMPLE.network, { speeds: EXAMPLE.speeds });
  const day = JSON.parse(readFileSync(EXAMPLE.day, "utf8"));

  test("one seed with an iteration limit gives one plan, on any number of threads", async () => {
    const [one, two] = await Promise.all(
      [1, 2].map((threads) => plan({ ...day, options: { iterations: 3000, seed: 5, threads } }, { network })),
    );
    expect(one).toEqual(two);
    expect(one.unassigned).toEqual([]);
  });

  test("a first plan comes while the search runs, and a cancel keeps the best so far", async () => {
    const cancel = new AbortController();
    let first: unknown;
    const onPlan = (interim) => {
      first ??= interim;
      cancel.abort();
    };
    const last = await plan(
      { ...day, options: { timeLimitSeconds: 3600 } },
      { network, signal: cancel.signal, onPlan },
    );
    expect([first.unassigned, last.unassigned]).toEqual([[], []]);
    expect(last.summary.vehicles).toBeLessThanOrEqual(first.summary.vehicles);
  });

  test.each(["07:00", "09:00", "11:00", "14:00"])(
    "a replan at %s with no news keeps every order on its vehicle",
    async (now) => {
      const before = await plan({ ...day, options: { iterations: 10_000 } }, { network });
      const { changes } = await replan(day, before, { now, options: { iterations: 500 } }, { network });
      expect(changes.filter(({ change }) => change !== "reordered")).toEqual([]);
    },
  );

  test("a search that starts from an earlier plan needs no iterations to be as good", async () => {
    const good = await plan({ ...day, options: { iterations: 10_000 } }, { network });
    const [cold, warm] = await Promise.all(
      [undefined, good].map((from) => plan({ ...day, options: { iterations: 0 } }, { network, from })),
    );
    expect(warm.summary).toEqual(good.summary);
    expect(cold.summary).not.toEqual(good.summary);
  });
});

test("the units of a problem do not change its plan", async () => {
  const die = dice(7);
  const travel = randomMatrix(die, 31, 1, 40);
  const orders = travel.distances
    .slice(1)
    .map((_, at) => ({ id: at, location: { index: at + 1 }, delivery: die.between(1, 9) }));
  const sequencesAt = async (scale) => {
    const scaled = { ...travel, distances: travel.distances.map((row) => row.map((meters) => meters * scale)) };
    const problem = {
      objective: "distance",
      depots: [{ id: 0, location: { index: 0 } }],
      vehicles: [{ id: "van", capacity: 30 }],
      orders,
      travel: scaled,
      options: { iterations: 2000 },
    };
    return (await plan(problem)).routes.map(({ stops }) => stops.map(({ id }) => id));
  };
  expect(await sequencesAt(2 ** -20)).toEqual(await sequencesAt(1));
});

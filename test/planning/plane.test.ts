import { expect, test } from "vitest";
import { evaluate, plan, readProblem } from "../../src/index.js";
import { checkProblem } from "../../src/model/check-problem.js";
import { openTravel } from "../../src/travel/travel-table.js";
import { arrivalWithPauses } from "../../src/travel/travel-times.js";
import { bytesOf } from "../../src/util/shared-memory.js";
import { faultsOf } from "../support/checker.js";
import { file } from "../support/files.js";
import { forSeeds, mixedProblem, times } from "../support/generate.js";
import { instanceFor } from "../support/instances.js";

const ROUND = {
  nearest: Math.round,
  up: Math.ceil,
  down: Math.floor,
  "down-to-tenths": (km) => Math.floor(10 * km) / 10,
};

/** One day that mixes all rules, on a plane and on the matrices that say the same. */
function twins(die) {
  const points = times(14, () => times(2, () => 60 * die.fraction()));
  const [rounding, zones] = [die.pick([undefined, ...Object.keys(ROUND)]), die.pick([1, 5])];
  const [zoneStarts, speedsKmh] = [times(zones, (zone) => 9000 * zone), times(zones, () => die.pick([30, 45, 70]))];
  const km = points.map(([x, y]) => points.map(([u, v]) => (ROUND[rounding] ?? Number)(Math.hypot(x - u, y - v))));
  const day = { ...mixedProblem(die, 12, (index) => ({ index })), options: { iterations: 200, threads: 1 } };
  Object.assign(day.vehicles[0], { openEnd: die.chance(0.5), endDepot: undefined, speedFactor: 0.8 });
  const durations = speedsKmh.map((speed) => km.map((row) => row.map((each) => (3600 * each) / speed)));
  const travel = { kind: "matrix", zoneStarts, durations, distances: km.map((row) => row.map((each) => 1000 * each)) };
  return [
    { ...day, plane: { points, rounding, zoneStarts, speedsKmh } },
    { ...day, travel },
  ];
}

test("a plane has the travel times of its matrices", () =>
  forSeeds(20, async (die) => {
    const [onPlane, onMatrix] = await Promise.all(twins(die).map((day) => instanceFor(day)));
    const [a, b] = [onPlane, onMatrix].map(({ tables, tableOf }) => openTravel(tables[tableOf[0]]));
    for (const _ of times(50, String)) {
      const leg = [...times(2, () => die.between(0, onPlane.tables[0].locationCount - 1)), 40_000 * die.fraction()];
      const pauses = [{ start: leg[2], end: leg[2] + 2700 }];
      expect(a.arrival(...leg)).toBeCloseTo(b.arrival(...leg), 6);
      expect(a.latestDeparture(...leg)).toBeCloseTo(b.latestDeparture(...leg), 6);
      expect(Math.min(1e9, a.nextBreakpoint(...leg))).toBeCloseTo(Math.min(1e9, b.nextBreakpoint(...leg)), 6);
      expect(arrivalWithPauses(a, ...leg, pauses)).toBeCloseTo(arrivalWithPauses(b, ...leg, pauses), 6);
    }
  }));

test("a plan on a plane is valid on its matrices, and costs the same there", () =>
  forSeeds(8, async (die) => {
    const [onPlane, onMatrix] = twins(die);
    const result = await plan(onPlane);
    expect(faultsOf(onMatrix, result)).toEqual([]);
    expect((await evaluate(onMatrix, result, { start: "keep" })).summary.cost).toBeCloseTo(result.summary.cost, 4);
  }));

test("a benchmark file of 20,000 orders is planned whole without a matrix", async () => {
  const section = (row) => times(20_001, (at) => `${at + 1} ${row(at)}`).join("\n");
  const text = `TYPE : CVRP\nDIMENSION : 20001\nCAPACITY : 50\nNODE_COORD_SECTION\n${section((at) => `${at % 150} ${Math.floor(at / 150)}`)}\nDEMAND_SECTION\n${section((at) => Number(at > 0))}\n`;
  const problem = await readProblem(file("grid.vrp", text));
  expect([problem.travel, problem.plane.rounding]).toEqual([undefined, "nearest"]);
  expect(bytesOf((await instanceFor(problem)).tables)).toBeLessThan(400_000);
  const { summary, unassigned } = await plan({ ...problem, options: { iterations: 100 } });
  expect([unassigned, summary.vehicles < 410]).toEqual([[], true]);
});

test.each([
  [({ plane }) => ({ plane: { ...plane, speedsKmh: [] } }), /plane\.speedsKmh: has 0 speeds for \d zones/],
  [({ plane }) => ({ plane: { ...plane, points: [[0, 0]] } }), /location\.index: the plane has 1 points/],
  [(_, { travel }) => ({ travel }), /plane: takes the place of travel/],
  [({ orders }) => ({ orders: [{ ...orders[0], location: { x: 1, y: 2 } }] }), /with a plane, a location is \{index\}/],
])("a bad plane is refused with the field and the cure: %#", (change, message) =>
  forSeeds(1, (die) => {
    const days = twins(die);
    expect(() => checkProblem({ ...days[0], ...change(...days) })).toThrow(message);
  }),
);

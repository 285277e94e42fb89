import { expect, test } from "vitest";
import { loadNetwork } from "../../src/index.js";
import { checkProblem } from "../../src/model/check-problem.js";
import { compareWithAverages } from "../../src/planning/studies/compare.js";
import { studyDepots } from "../../src/planning/studies/depots.js";
import { THIS_THREAD } from "../../src/planning/workers/pool.js";
import { carrierDay } from "../support/carriers.js";
import { faultsOf } from "../support/checker.js";
import { file } from "../support/files.js";
import { ERRAND, FORK } from "../support/fork.js";
import { forSeeds } from "../support/generate.js";
import { plane } from "../support/instances.js";

test("a plan on average speeds is late in the rush hour, and the time-dependent one is not", async () => {
  const speeds = file(
    "speeds.csv",
    ["link_id,start,end,speed_kmh", ...["a1", "a2", "n1", "n2"].map((id) => `${id},08:00,08:30,20`)].join("\n"),
  );
  const { roads } = await loadNetwork(file("links.csv", FORK), { speeds });
  const { figures } = await compareWithAverages(checkProblem(ERRAND), THIS_THREAD, roads);
  expect(Object.values(figures).map(({ lateOrders, unassigned }) => [lateOrders, unassigned])).toEqual([
    [0, 0],
    [1, 0],
    [0, 0],
  ]);
});

test.each([
  [10, ["west", "east"]],
  [400, ["middle"]],
])("depots at %d a day: the study opens %j", async (fixedCost, open) => {
  const places = [-50, 0, 50, -52, -48, -51, 48, 52, 51];
  const kilometres = places.map((from) => places.map((to) => Math.abs(to - from)));
  const problem = {
    depots: ["west", "middle", "east"].map((id, index) => ({ id, location: { index }, fixedCost })),
    vehicles: [{ id: "van", capacity: 2, costs: { perKm: 1 } }],
    orders: places.slice(3).map((_, at) => ({ id: at, location: { index: at + 3 }, delivery: 1 })),
    travel: {
      kind: "matrix",
      zoneStarts: [0],
      durations: [kilometres],
      distances: kilometres.map((row) => row.map((km) => 1000 * km)),
    },
    options: { iterations: 500 },
  };
  const study = await studyDepots(
    { ...problem, depots: problem.depots.with(1, { ...problem.depots[1], fixedCost: fixedCost * 0.9 }) },
    THIS_THREAD,
  );
  expect(study).toMatchObject({ open, agrees: true, cost: study.fixedCost + study.plan.summary.cost });
  expect(new Set(study.assignments.map(({ depot }) => depot))).toEqual(new Set(open));
});

test("the study of traffic takes days that mix all rules", () =>
  forSeeds(2, async (die) => {
    const { problem, world, network } = await carrierDay(die, 8, true);
    const day = checkProblem({ ...problem, options: { iterations: 100 } });
    const { plans } = await compareWithAverages(day, THIS_THREAD, network.roads);
    expect(faultsOf(problem, plans.timeDependent, world)).toEqual([]);
  }));

test("the study of depots weighs both ends of a shipment, and the vehicle's rules", async () => {
  const problem = plane({ costs: { perKm: 1 }, maxStops: 2 }, [], {
    shipments: [
      { from: 9, to: 10 },
      { from: 11, to: 10 },
    ],
    options: { iterations: 100 },
  });
  const depots = [
    { id: "far", location: { index: 0 }, fixedCost: 1 },
    { id: "near", location: { index: 2 }, fixedCost: 5 },
  ];
  const study = await studyDepots({ ...problem, depots }, THIS_THREAD);
  expect(study).toMatchObject({ open: ["near"], cost: 9, plan: { summary: { vehicles: 2 } } });
});
